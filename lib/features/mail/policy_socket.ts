// Where Postfix asks the web process whether there is room for the copies of a message.
import type { AskedSocket } from "../../core/processes/sockets.ts";
import { isEnabled } from "../services/mod.ts";

export const POLICY_SOCKET: Omit<AskedSocket, "handler"> = {
  name: "mail-copies",
  account: "postfix",
  isWanted: ({ community }) => isEnabled(community, "mail"),
};
