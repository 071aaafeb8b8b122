// One device's ACME accounts. An account's URL holds its first key, sealed, so it works without a record here. The
// record adds what a URL cannot say: that the key was registered, its contacts, and a later key.
import { dirname, join } from "node:path";
import type { JWK } from "jose";
import * as v from "valibot";
import type { Host } from "../../core/model/network.ts";
import { Refusal } from "../../core/model/refusal.ts";
import { DAY } from "../../core/model/time.ts";
import type { Authority } from "../../core/pki/authority.ts";
import { parseCertificate } from "../../core/pki/certificates.ts";
import { listIfThere, makeFolder, readTextIfThere, writeIfChanged } from "../../core/system/files.ts";
import { AcmeProblem } from "./problem.ts";

/** Clients renew by themselves, so their certificates need not last. */
export const CERTIFICATE_DAYS = 90;
export const MAX_ACCOUNTS = 100;

/** What is sealed into an account's URL. `nonce` sets it apart from an earlier account that began with the same key. */
export type Origin = JWK & { readonly nonce?: string };

export interface Account {
  readonly origin: Origin;
  /** The key since the last key change. */
  readonly key?: JWK;
  readonly contact: readonly string[];
}

export interface AccountFile {
  /** Until this time, a key without a record may belong to an account from before there were records. */
  readonly unrecorded_until: number;
  /** The one that was used last comes last. */
  readonly accounts: readonly Account[];
}

const Members = v.record(v.string(), v.string());
const FileSchema = v.object({
  unrecorded_until: v.number(),
  accounts: v.array(v.object({ origin: Members, key: v.optional(Members), contact: v.array(v.string()) })),
});

export function isSame(one: Origin, other: Origin): boolean {
  return (["crv", "e", "kty", "n", "x", "y", "nonce"] as const).every((name) => one[name] === other[name]);
}

export function keyOf({ key, origin: { nonce: _, ...first } }: Account): JWK {
  return key ?? first;
}

export function accountAt({ accounts }: AccountFile, origin: Origin): Account {
  return accounts.find((account) => isSame(account.origin, origin)) ?? { origin, contact: [] };
}

export function accountWithKey({ accounts }: AccountFile, key: JWK): Account | undefined {
  return accounts.findLast((account) => isSame(keyOf(account), key));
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

export function readAccounts(authority: Authority, host: Host): AccountFile {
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

/** Records an account as the one that was used last. Callers hold the lock, and have read `file` under it. */
export async function saveAccount(
  authority: Authority,
  host: Host,
  file: AccountFile,
  account: Account,
): Promise<void> {
  const others = file.accounts.filter(({ origin }) => !isSame(origin, account.origin));
  if (account.key && others.filter(({ key }) => key).length >= MAX_ACCOUNTS / 2) {
    throw new AcmeProblem(
      "rateLimited",
      `This device has changed the keys of ${MAX_ACCOUNTS / 2} accounts. Register a new account instead.`,
      429,
    );
  }
  // Some clients register at every start, so the longest unused record makes room. One with a changed key must stay,
  // or the first key would work again.
  const dropped = others.length >= MAX_ACCOUNTS ? others.find(({ key }) => !key) : undefined;
  const accounts = [...others.filter((other) => other !== dropped), account];
  const path = pathOf(authority, host);
  makeFolder(dirname(path), 0o700);
  await writeIfChanged(path, `${JSON.stringify({ ...file, accounts }, null, 2)}\n`, { mode: 0o600 });
}

/** wagonet never writes to a contact, so a URL of any scheme will do. */
export function readContact(typed: unknown): string[] {
  if (!Array.isArray(typed) || typed.length > 10 || JSON.stringify(typed).length > 1000) {
    throw new AcmeProblem(
      "invalidContact",
      "contact must be a list of at most 10 URLs, of 1,000 characters in all.",
    );
  }
  if (!typed.every((url) => typeof url === "string" && !/\p{Cc}/u.test(url) && URL.canParse(url))) {
    throw new AcmeProblem("invalidContact", "Each contact must be a URL, like mailto:alice@example.org.");
  }
  return typed;
}
