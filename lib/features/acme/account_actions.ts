// ACME's operations on accounts (RFC 8555, 7.3). An account grants nothing by itself: the calling device decides what
// may be ordered. So each device has its own records.
import { dirname, join } from "node:path";
import { listIfThere, makeFolder, statIfThere, writeAtomic } from "../../core/system/files.ts";
import {
  type Account,
  accountAt,
  type AccountFile,
  accountWithKey,
  isSame,
  keyOf,
  readAccounts,
  readContact,
  saveAccount,
} from "./accounts.ts";
import type { AcmeAnswer, AcmeContext, Operations } from "./context.ts";
import { verifyKeyChange } from "./jws.ts";
import { AcmeProblem } from "./problem.ts";

function deactivationPath({ action, device }: AcmeContext, thumbprint: string): string {
  return join(action.authority.folder, "acme-deactivated", device.ipv4, thumbprint);
}

export function isDeactivated(context: AcmeContext, thumbprint: string): boolean {
  return statIfThere(deactivationPath(context, thumbprint)) !== undefined;
}

function deactivate(context: AcmeContext): Promise<void> {
  const path = deactivationPath(context, context.thumbprint);
  const folder = dirname(path);
  return context.store.locked(() => {
    if (listIfThere(folder).length >= 100) {
      throw new AcmeProblem("rateLimited", "This device has deactivated 100 accounts.", 429);
    }
    for (const each of [dirname(folder), folder]) makeFolder(each, 0o700);
    return writeAtomic(path, "", { mode: 0o644 });
  });
}

function urlOf({ base, sealer }: AcmeContext, { origin }: Account, kind = "account"): string {
  return `${base}/${kind}/${sealer.seal("account", origin)}`;
}

function answerWith(context: AcmeContext, account: Account, status = "valid"): AcmeAnswer {
  return {
    location: urlOf(context, account),
    body: { status, contact: account.contact, orders: urlOf(context, account, "orders") },
  };
}

function requireOwnAccount(context: AcmeContext): void {
  if (!urlOf(context, context.account).endsWith(`/${context.token}`)) {
    throw new AcmeProblem("unauthorized", "This is another account's.", 403);
  }
}

/** Changes the record of the account that signed the request, or only marks it as used. */
export function recordAccount(
  { store, action: { authority }, device, account: { origin }, key }: AcmeContext,
  change: (file: AccountFile) => Partial<Account> = () => ({}),
): Promise<Account> {
  return store.locked(async () => {
    const file = readAccounts(authority, device);
    const account = accountAt(file, origin);
    if (!isSame(keyOf(account), key)) {
      throw new AcmeProblem("unauthorized", "This account's key has just been changed.", 401);
    }
    const changed = { ...account, ...change(file) };
    await saveAccount(authority, device, file, changed);
    return changed;
  });
}

export const ACCOUNT_OPERATIONS = {
  "new-account": (context) => {
    const { store, action: { authority, now }, device, key, payload } = context;
    if (!payload) throw new AcmeProblem("malformed", "A new account needs a payload.");
    return store.locked(async () => {
      const file = readAccounts(authority, device);
      const existing = accountWithKey(file, key);
      // The request's fields are ignored for an account that exists (7.3.1).
      if (existing) return answerWith(context, existing);
      const wasReplaced = accountAt(file, key).key !== undefined;
      if (payload.onlyReturnExisting && (wasReplaced || now >= file.unrecorded_until)) {
        throw new AcmeProblem("accountDoesNotExist", "This key has no account on this device. Register it.");
      }
      const origin = wasReplaced ? { ...key, nonce: crypto.randomUUID() } : key;
      const account = { origin, contact: readContact(payload.contact ?? []) };
      await saveAccount(authority, device, file, account);
      return { ...answerWith(context, account), status: payload.onlyReturnExisting ? 200 : 201 };
    });
  },

  async "account"(context) {
    requireOwnAccount(context);
    const { status, contact = null } = context.payload ?? {};
    if (status === "deactivated") {
      await deactivate(context);
      return answerWith(context, context.account, status);
    }
    if (contact === null) return answerWith(context, context.account);
    return answerWith(context, await recordAccount(context, () => ({ contact: readContact(contact) })));
  },

  async "key-change"(context) {
    const { key, thumbprint } = await verifyKeyChange(context, context.url);
    const account = await recordAccount(context, (file) => {
      const holder = isSame(key, context.key) ? context.account : accountWithKey(file, key);
      if (!holder && !isDeactivated(context, thumbprint)) return { key };
      const location = urlOf(context, holder ?? accountAt(file, key));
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

  "orders": (context) => {
    requireOwnAccount(context);
    return { body: { orders: [] } };
  },
} satisfies Operations;
