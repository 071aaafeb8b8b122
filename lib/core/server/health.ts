import { messageOf } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { tunnelIsUp } from "../store/store.ts";
import { ask } from "../system/http.ts";

/** What the running server knows to be wrong. */
export async function askServer(settings: Settings): Promise<{ problems: string[]; subjects?: string[] }> {
  return JSON.parse((await ask(settings.network.server.ipv4, "/healthz")).body);
}

/** The same, with the reason if there is no server to ask. */
export async function askHealth(settings: Settings): Promise<readonly string[]> {
  // Without the tunnel, the address would be someone else's.
  if (!tunnelIsUp(settings)) return [`The interface ${settings.interface} is not up.`];
  try {
    return (await askServer(settings)).problems;
  } catch (error) {
    return [`The dashboard does not answer: ${messageOf(error)}.`];
  }
}
