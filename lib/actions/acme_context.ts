// What each ACME operation is given, and what it answers.
import type { Account } from "../acme/accounts.ts";
import type { Signed } from "../acme/jws.ts";
import type { Nonces, Sealer } from "../acme/tokens.ts";
import type { Device } from "../model/community.ts";
import type { Store } from "../store/store.ts";
import type { Scene } from "./plan.ts";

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

export interface Context extends AcmeRequest, Signed {
  readonly scene: Scene;
  readonly device: Device;
  readonly sealer: Sealer;
  /** The account that signed. For a request that names no account, it stands for the key alone. */
  readonly account: Account;
  /** What the account's orders know it by. It outlasts a key change. */
  readonly accountId: string;
}

export type Operations = Record<string, (context: Context) => AcmeAnswer | Promise<AcmeAnswer>>;
