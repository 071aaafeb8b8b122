import { messageOf } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { tunnelIsUp } from "../store/store.ts";
import { ask } from "../system/http.ts";

/** Asks the running server what is wrong. */
export async function askHealth(settings: Settings): Promise<readonly string[]> {
  // Without the tunnel, the address would be someone else's.
  if (!tunnelIsUp(settings)) return [`The interface ${settings.interface} is not up.`];
  try {
    return JSON.parse((await ask(settings.network.server.ipv4, "/healthz")).body).problems;
  } catch (error) {
    return [`The dashboard does not answer: ${messageOf(error)}.`];
  }
}
