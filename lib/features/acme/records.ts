// What ACME keeps in the folder of certificates. Only the privileged process can open that.
import { createHmac } from "node:crypto";
import { dirname, join } from "node:path";
import * as v from "valibot";
import { issueLogEntry, signing } from "../../core/actions/certificates.ts";
import { logAction, readAs } from "../../core/actions/plan.ts";
import type { Device } from "../../core/model/community.ts";
import type { Host } from "../../core/model/network.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { forbidden, quote, Refusal } from "../../core/model/refusal.ts";
import { reworded } from "../../core/model/remarks.ts";
import { upTo } from "../../core/model/schemas.ts";
import { DAY } from "../../core/model/time.ts";
import type { Authority } from "../../core/pki/authority.ts";
import { certify, parseCertificate } from "../../core/pki/certificates.ts";
import { encodePublicKey, type PublicKey } from "../../core/pki/public_key.ts";
import { isRevoked, revokeOne } from "../../core/pki/revocation.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  statIfThere,
  writeAtomic,
  writeIfChanged,
} from "../../core/system/files.ts";
import { type AccountFile, CERTIFICATE_DAYS, MAX_ACCOUNTS } from "./accounts.ts";
import { isOwnName } from "./identifiers.ts";

const Members = v.record(
  v.picklist(["crv", "e", "kty", "n", "x", "y", "nonce"]),
  v.pipe(v.string(), v.maxLength(1400)),
);

export const FileSchema = v.object({
  unrecorded_until: v.number(),
  accounts: upTo(
    MAX_ACCOUNTS,
    v.object({
      origin: Members,
      key: v.optional(Members),
      contact: upTo(10, v.pipe(v.string(), v.maxLength(1000))),
    }),
  ),
});

export const PURPOSES = ["account", "order", "serial"] as const;
export type Purpose = typeof PURPOSES[number];

export function sealingMac(store: FileStore, purpose: Purpose, text: string): Uint8Array {
  const { privateKey } = store.current.conf.interface;
  return createHmac("sha256", privateKey).update(`wagonet acme ${purpose}\n${text}`).digest().subarray(0, 16);
}

function callerAt(store: FileStore, actor: Actor): { authority: Authority; device: Device } {
  const { authority, caller } = readAs(store, actor);
  return { authority, device: caller.device! };
}

/** The address outlasts a rename, which the device's own folder does not. */
function pathOf(authority: Authority, host: Host): string {
  return join(authority.folder, "acme-accounts", `${host.ipv4}.json`);
}

/**
 * The first release recorded no accounts, and uacme keeps no URL: it asks for its account by key before every renewal.
 * The only trace of such an account is a short-lived certificate for a key that the server does not hold. A year after
 * the last of them has expired, its client is taken to be gone.
 */
function unrecordedUntil(authority: Authority, host: Host): number {
  const folder = join(authority.folder, host.domain);
  const read = (name: string) => parseCertificate(readTextIfThere(join(folder, name))) ?? [];
  const held = ["server.crt", "server-rsa.crt"].flatMap(read);
  const ends = listIfThere(folder).map(({ name }) => name).filter((name) => name.endsWith(".crt")).flatMap(
    read,
  )
    .filter(({ validFromDate, validToDate, publicKey }) =>
      validToDate.getTime() - validFromDate.getTime() < (CERTIFICATE_DAYS + 1) * DAY &&
      !held.some((certificate) => certificate.publicKey.equals(publicKey))
    )
    .map(({ validToDate }) => validToDate.getTime() + 365 * DAY);
  return Math.max(0, ...ends);
}

export function readAccounts(store: FileStore, actor: Actor): AccountFile {
  const { authority, device: host } = callerAt(store, actor);
  const path = pathOf(authority, host);
  const text = readTextIfThere(path);
  // Every order makes the file, so without one, all certificates on file are from before there were records.
  if (text === undefined) return { unrecorded_until: unrecordedUntil(authority, host), accounts: [] };
  try {
    return v.parse(FileSchema, JSON.parse(text));
  } catch {
    // Going on without it would let a replaced key back in.
    throw new Refusal(
      "broken-file",
      `${path} cannot be read. Restore it from a backup, or delete it and register the device's ACME clients again.`,
    );
  }
}

export async function saveAccounts(store: FileStore, actor: Actor, file: AccountFile): Promise<void> {
  await store.locked(() => {
    const { authority, device } = callerAt(store, actor);
    makeFolder(dirname(pathOf(authority, device)), 0o700);
    return writeIfChanged(pathOf(authority, device), `${JSON.stringify(file, null, 2)}\n`, { mode: 0o600 });
  });
}

function deactivationPath(store: FileStore, actor: Actor, thumbprint: string): string {
  const { authority, device } = callerAt(store, actor);
  return join(authority.folder, "acme-deactivated", device.ipv4, thumbprint);
}

export function isDeactivated(store: FileStore, actor: Actor, thumbprint: string): boolean {
  return statIfThere(deactivationPath(store, actor, thumbprint)) !== undefined;
}

/** It is false if the device has deactivated too many. */
export function deactivate(store: FileStore, actor: Actor, thumbprint: string): Promise<boolean> {
  return store.locked(async () => {
    const path = deactivationPath(store, actor, thumbprint);
    if (listIfThere(dirname(path)).length >= MAX_ACCOUNTS) return false;
    for (const folder of [dirname(dirname(path)), dirname(path)]) makeFolder(folder, 0o700);
    await writeAtomic(path, "", { mode: 0o644 });
    return true;
  });
}

/** The caller's certificate with this serial number, if there is one. */
export function findCertificate(
  store: FileStore,
  actor: Actor,
  serial: string,
): { certificate?: string; isRevoked: boolean } {
  const { authority, device } = callerAt(store, actor);
  return {
    certificate: readTextIfThere(join(authority.folder, device.domain, `${serial}.crt`)),
    isRevoked: isRevoked(authority, serial),
  };
}

/** It is false if there is, or was, a certificate with this serial number. */
export function issueCertificate(
  store: FileStore,
  actor: Actor,
  key: PublicKey,
  names: readonly string[],
  serial: string,
): Promise<boolean> {
  return signing(
    store,
    actor,
    callerAt(store, actor).device.domain,
    async ({ authority, settings, caller, now }, host) => {
      const foreign = names.find((name) => !isOwnName(host, name));
      if (foreign !== undefined) throw forbidden(`${quote(foreign)} is not this device's.`);
      const earlier = findCertificate(store, actor, serial);
      if (earlier.certificate || earlier.isRevoked) return false;
      const days = Math.min(CERTIFICATE_DAYS, settings.certificates.days);
      await certify(authority, settings, host, encodePublicKey(key), now, { names, serial, days });
      logAction(store, caller, issueLogEntry("was issued a certificate by ACME", names.join(", ")), names[0]);
      return true;
    },
  );
}

/** It is false if no such certificate is the caller's, or with `ofAnyDevice` any device's. */
export async function revokeCertificate(
  store: FileStore,
  actor: Actor,
  serial: string,
  reason: number,
  ofAnyDevice: boolean,
): Promise<boolean> {
  const { authority, community, caller, now } = readAs(store, actor);
  const { domain } = (ofAnyDevice ? community.devices : [caller.device!])
    .find(({ domain }) => statIfThere(join(authority.folder, domain, `${serial}.crt`))) ?? {};
  if (!domain) return false;
  await store.locked(() => revokeOne(authority, domain, serial, reason, now));
  const said = phrase("A certificate of {name} was revoked.", { name: domain });
  logAction(store, caller, reworded(`revoked a certificate of ${domain}`, said), domain);
  return true;
}
