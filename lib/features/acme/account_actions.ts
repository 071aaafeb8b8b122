// ACME's operations on accounts (RFC 8555, 7.3). An account grants nothing by itself: the calling device decides what
// may be ordered. So each device has its own records.
import { Queue } from "../../core/system/waiting.ts";
import {
  type Account,
  accountAt,
  type AccountFile,
  accountWithKey,
  isSame,
  keyOf,
  readContact,
  withAccount,
} from "./accounts.ts";
import type { AcmeAnswer, AcmeContext, Operations } from "./context.ts";
import { deactivate, isDeactivated, readAccounts, saveAccounts } from "./jobs.ts";
import { verifyKeyChange } from "./jws.ts";
import { AcmeProblem } from "./problem.ts";

/** Only this process changes the accounts, and one change at a time. */
const changes = new Queue();

async function urlOf({ base, sealer }: AcmeContext, { origin }: Account, kind = "account"): Promise<string> {
  return `${base}/${kind}/${await sealer.seal("account", origin)}`;
}

async function answerWith(context: AcmeContext, account: Account, status = "valid"): Promise<AcmeAnswer> {
  return {
    location: await urlOf(context, account),
    body: { status, contact: account.contact, orders: await urlOf(context, account, "orders") },
  };
}

async function requireOwnAccount(context: AcmeContext): Promise<void> {
  if (!(await urlOf(context, context.account)).endsWith(`/${context.token}`)) {
    throw new AcmeProblem("unauthorized", "This is another account's.", 403);
  }
}

/** Changes the record of the account that signed the request, or only marks it as used. */
export function recordAccount(
  { store, actor, account: { origin }, key }: AcmeContext,
  change: (file: AccountFile) => Partial<Account> | Promise<Partial<Account>> = () => ({}),
): Promise<Account> {
  return changes.run(async () => {
    const file = await readAccounts(store, actor);
    const account = accountAt(file, origin);
    if (!isSame(keyOf(account), key)) {
      throw new AcmeProblem("unauthorized", "This account's key has just been changed.", 401);
    }
    const changed = { ...account, ...await change(file) };
    await saveAccounts(store, actor, withAccount(file, changed));
    return changed;
  });
}

export const ACCOUNT_OPERATIONS = {
  "new-account": (context) => {
    const { store, actor, action: { now }, key, payload } = context;
    if (!payload) throw new AcmeProblem("malformed", "A new account needs a payload.");
    return changes.run(async () => {
      const file = await readAccounts(store, actor);
      const existing = accountWithKey(file, key);
      // The request's fields are ignored for an account that exists (7.3.1).
      if (existing) return answerWith(context, existing);
      const wasReplaced = accountAt(file, key).key !== undefined;
      if (payload.onlyReturnExisting && (wasReplaced || now >= file.unrecorded_until)) {
        throw new AcmeProblem("accountDoesNotExist", "This key has no account on this device. Register it.");
      }
      const origin = wasReplaced ? { ...key, nonce: crypto.randomUUID() } : key;
      const account = { origin, contact: readContact(payload.contact ?? []) };
      await saveAccounts(store, actor, withAccount(file, account));
      return { ...await answerWith(context, account), status: payload.onlyReturnExisting ? 200 : 201 };
    });
  },

  async "account"(context) {
    await requireOwnAccount(context);
    const { status, contact = null } = context.payload ?? {};
    if (status === "deactivated") {
      if (!await deactivate(context.store, context.actor, context.thumbprint)) {
        throw new AcmeProblem("rateLimited", "This device has deactivated 100 accounts.", 429);
      }
      return answerWith(context, context.account, status);
    }
    if (contact === null) return answerWith(context, context.account);
    return answerWith(context, await recordAccount(context, () => ({ contact: readContact(contact) })));
  },

  async "key-change"(context) {
    const { key, thumbprint } = await verifyKeyChange(context, context.url);
    const account = await recordAccount(context, async (file) => {
      const holder = isSame(key, context.key) ? context.account : accountWithKey(file, key);
      if (!holder && !await isDeactivated(context.store, context.actor, thumbprint)) return { key };
      const location = await urlOf(context, holder ?? accountAt(file, key));
      throw new AcmeProblem(
        "malformed",
        "The new key has an account already. Make another key.",
        409,
        {},
        location,
      );
    });
    return answerWith(context, account);
  },

  async "orders"(context) {
    await requireOwnAccount(context);
    return { body: { orders: [] } };
  },
} satisfies Operations;
