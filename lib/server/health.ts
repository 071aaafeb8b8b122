import { get } from "node:http";
import { messageOf } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { tunnelIsUp } from "../store/store.ts";

/** Asks the running server what is wrong. It does not use fetch, which would go through a proxy from the environment. */
export async function askHealth(settings: Settings): Promise<readonly string[]> {
  // Without the tunnel, the address would be someone else's.
  if (!tunnelIsUp(settings)) return [`The interface ${settings.interface} is not up.`];
  try {
    const body = await new Promise<string>((resolve, reject) => {
      get({
        host: settings.network.server.ipv4,
        path: "/healthz",
        agent: false,
        signal: AbortSignal.timeout(5000),
      }, (response) => {
        Array.fromAsync(response).then((chunks) => resolve(chunks.join("")), reject);
      }).on("error", reject);
    });
    return JSON.parse(body).problems;
  } catch (error) {
    return [`The dashboard does not answer: ${messageOf(error)}.`];
  }
}
