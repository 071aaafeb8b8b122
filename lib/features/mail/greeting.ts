// Probes a mail daemon, which speaks first, over TLS.
import { type Asking, converse } from "../../core/health/probing.ts";
import { gatewayOf } from "../gateway/mod.ts";

export function expectGreeting(
  { settings: { network }, root }: Asking,
  service: string,
  port: number,
  greeting: RegExp,
  farewell: string,
): Promise<string> {
  const tls = { name: `${service}.${network.tld}`, root };
  return converse({ address: gatewayOf(network).ipv4, port, tls }, "", greeting, `${farewell}\r\n`);
}
