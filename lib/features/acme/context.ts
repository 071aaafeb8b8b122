// What each ACME operation is given, and what it answers.
import type { ActionContext } from "../../core/actions/draft.ts";
import type { Device } from "../../core/model/community.ts";
import type { Store } from "../../core/store/store.ts";
import type { Account } from "./accounts.ts";
import type { Signed } from "./jws.ts";
import type { Nonces, Sealer } from "./tokens.ts";

export interface AcmeRequest {
  readonly store: Store;
  readonly actor: { readonly address: string };
  readonly nonces: Nonces;
  /** Up to and including /acme. */
  readonly base: string;
  readonly url: string;
  readonly token: string;
  readonly body: unknown;
}

export interface AcmeAnswer {
  readonly status?: number;
  readonly location?: string;
  /** JSON, or a certificate chain. */
  readonly body?: object | string;
}

export interface AcmeContext extends AcmeRequest, Signed {
  readonly action: ActionContext;
  readonly device: Device;
  readonly sealer: Sealer;
  /** The account that signed. For a request that names no account, it stands for the key alone. */
  readonly account: Account;
  /** What the account's orders know it by. It outlasts a key change. */
  readonly accountId: string;
}

export type Operations = Record<string, (context: AcmeContext) => AcmeAnswer | Promise<AcmeAnswer>>;
