// Asks an app whether it is well, along the way that its visitors take.
import { get } from "node:http";
import { shownName } from "../../core/server/trusted_names.ts";
import type { State } from "../../core/state.ts";
import { gatewayOf } from "../gateway/mod.ts";
import { type App, domainOf, sitePort } from "./app.ts";
import type { Manifest } from "./manifest.ts";

/** Says what is wrong, or nothing. */
export function askHealth(
  state: State,
  app: App,
  { health: { path } }: Manifest,
): Promise<string | undefined> {
  const { network } = state.settings;
  const options = {
    host: network.server.ipv4,
    port: sitePort(app),
    localAddress: gatewayOf(network).ipv4,
    path,
    headers: { "host": shownName(state, domainOf(state.settings, app.name)), "x-forwarded-proto": "https" },
    agent: false,
    signal: AbortSignal.timeout(4000),
  };
  return new Promise((resolve) =>
    get(options, (response) => {
      response.destroy();
      resolve(
        response.statusCode! < 400 ? undefined : `It answers ${path} with the status ${response.statusCode}.`,
      );
    }).on("error", () => resolve(`It does not answer at ${path}.`))
  );
}
