// One device's ACME accounts. An account's URL holds its first key, sealed, so it works without a record here. The
// record adds what a URL cannot say: that the key was registered, its contacts, and a later key.
import type { JWK } from "jose";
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

/** The file, with this account as the one that was used last. */
export function withAccount(file: AccountFile, account: Account): AccountFile {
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
  return { ...file, accounts: [...others.filter((other) => other !== dropped), account] };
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
