// The account and the daemon of the web process.
import { childDaemon } from "../processes/child.ts";

export const WEB_ID = 60_901;

export const WEB_DAEMON = childDaemon("web", true);
