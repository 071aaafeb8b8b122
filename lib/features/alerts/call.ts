// All that the process which makes a call is told.
import type { Destination } from "../../core/system/outgoing.ts";
import type { Channel } from "./settings.ts";
import type { Message } from "./wording.ts";

export type Target = Channel | "heartbeat";

export interface Call {
  readonly target: Target;
  readonly url: string;
  readonly to?: Destination;
  /** ntfy's token, or the mail server's password. */
  readonly secret?: string;
  readonly mail: { readonly to: readonly string[]; readonly from?: string; readonly server: string };
  readonly message?: Message;
}
