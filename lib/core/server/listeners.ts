// The dashboard's sockets.
import { dashboardCredentials } from "../jobs.ts";
import { WEB_PORTS } from "../model/network.ts";
import { messageOf, unavailable } from "../model/refusal.ts";
import type { Store } from "../store/store.ts";
import type { Handler } from "../system/http.ts";
import { eventually } from "../system/waiting.ts";
import type { Chore } from "./schedule.ts";

export async function listen(
  handler: Handler,
  hostname: string,
  port: number,
  tls?: Deno.TlsCertifiedKeyPem,
) {
  let server: Deno.HttpServer<Deno.NetAddr> | undefined;
  let failure;
  // The port may be a moment from being free, or the address from being usable.
  await eventually(() => {
    try {
      server = Deno.serve({ hostname, port, ...tls, onListen: () => {} }, handler);
    } catch (error) {
      failure = error;
    }
    return server !== undefined;
  }, 1000);
  if (server) return server;
  const remedy = failure! instanceof Deno.errors.AddrInUse
    ? "Stop what listens there, or bind it to its own addresses only"
    : "Ports below 1024 need the capability NET_BIND_SERVICE";
  throw unavailable(`Cannot listen on ${hostname} port ${port}: ${messageOf(failure)}. ${remedy}.`);
}

/** Opens HTTPS, and opens it again after a renewal: a TLS listener holds one certificate for life. */
export class HttpsListeners {
  #open: { certificate?: string; servers: Deno.HttpServer[] } = { servers: [] };

  constructor(readonly handler: Handler) {}

  /** Without a certificate, it closes. */
  async keep(addresses: readonly string[], tls: Deno.TlsCertifiedKeyPem | undefined): Promise<void> {
    if (tls?.cert === this.#open.certificate && (tls || this.#open.servers.length === 0)) return;
    // Not awaited: it frees the port at once, and then lets running requests finish.
    for (const server of this.#open.servers) server.shutdown();
    const open = this.#open = {
      certificate: undefined as string | undefined,
      servers: [] as Deno.HttpServer[],
    };
    for (const address of tls ? addresses : []) {
      open.servers.push(await listen(this.handler, address, WEB_PORTS[443], tls));
    }
    open.certificate = tls?.cert;
  }
}

export function keepHttps(store: Store, handler: Handler): Chore {
  const listeners = new HttpsListeners(handler);
  return {
    name: "https",
    every: 60_000,
    async run() {
      const { certificate: cert, key } = await dashboardCredentials(store);
      await listeners.keep(store.current.community.serverAddresses, { cert, key });
    },
  };
}
