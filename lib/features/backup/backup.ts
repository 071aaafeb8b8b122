// One file that holds a community: a tar archive, encrypted with age. Stock `age` and `tar` open it.
import { Buffer } from "node:buffer";
import * as age from "age-encryption";
import { logAction } from "../../core/actions/plan.ts";
import { callerOf } from "../../core/model/permissions.ts";
import { conflict, invalid, notFound } from "../../core/model/refusal.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import type { Done } from "../../core/store/store.ts";
import { statIfThere, writeAtomic } from "../../core/system/files.ts";
import { counted } from "../../core/system/long_work.ts";
import { notInBackup, packState, restoreState } from "./archive.ts";

/** A passphrase, or age's keys: recipients to encrypt, identities to decrypt. */
export type Secret = { readonly passphrase: string } | { readonly keys: readonly string[] };

export async function backup(
  store: FileStore,
  path: string,
  secret: Secret,
): Promise<{ members: number; devices: number; lacks: string[] }> {
  const encrypter = new age.Encrypter();
  if ("passphrase" in secret) encrypter.setPassphrase(secret.passphrase);
  for (const key of "keys" in secret ? secret.keys : []) {
    try {
      encrypter.addRecipient(key);
    } catch {
      throw invalid("A recipient is an age public key, which starts with age1. `age-keygen` makes one.");
    }
  }
  const start = statIfThere(path)?.size
    ? Buffer.from(Deno.readFileSync(path)).toString("latin1", 0, 18)
    : undefined;
  if (start !== undefined && start !== "age-encryption.org") {
    throw conflict(`${path} exists and is not a backup, so it is not overwritten. Choose another name.`);
  }
  const { settings, community, tar } = await packState(store);
  store.progress(`Encrypting ${counted(Math.ceil(tar.length / 1000))} kB`);
  await writeAtomic(path, await encrypter.encrypt(tar), { mode: 0o600 });
  logAction(
    store,
    callerOf(community, "operator", store.now()),
    `made a backup of the state, with its keys`,
  );
  return {
    members: community.members.size,
    devices: community.devices.length,
    lacks: notInBackup({ settings, community }, false),
  };
}

async function decrypt(path: string, secret: Secret): Promise<Uint8Array> {
  if (!statIfThere(path)) throw notFound(`There is no file ${path}.`);
  try {
    const decrypter = new age.Decrypter();
    if ("passphrase" in secret) decrypter.addPassphrase(secret.passphrase);
    else secret.keys.forEach((key) => decrypter.addIdentity(key));
    const bytes = Deno.readFileSync(path);
    const isArmored = Buffer.from(bytes.subarray(0, 64)).includes("-----BEGIN AGE");
    return await decrypter.decrypt(isArmored ? age.armor.decode(new TextDecoder().decode(bytes)) : bytes);
  } catch {
    const wrong = "passphrase" in secret
      ? "the passphrase is wrong, it needs --identity"
      : "the key is not its key";
    throw invalid(`${path} does not open: ${wrong}, or it is damaged or no backup.`);
  }
}

export async function restore(
  store: FileStore,
  path: string,
  secret: Secret,
  second?: FileSnapshot,
): Promise<Done<void>> {
  store.progress("Decrypting the backup");
  return await restoreState(store, path, await decrypt(path, secret), { second });
}
