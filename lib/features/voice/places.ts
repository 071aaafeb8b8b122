// Where Kamailio listens, and where it asks the web process.
import type { State } from "../../core/state.ts";
import { isEnabled } from "../services/mod.ts";

/** The port by which the access rules decide whether a call may ring. */
export const SIP_PORT = 5060;

export const QUESTIONS_SOCKET = {
  name: "voice",
  account: "kamailio",
  isWanted: ({ community }: State) => isEnabled(community, "voice"),
};
