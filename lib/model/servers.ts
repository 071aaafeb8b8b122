// The community's other servers. The first one writes; the others follow it, and each of them knows only the first.
import type { Community } from "./community.ts";
import { type Host, makeNetwork } from "./network.ts";

export interface OtherServer {
  readonly name: string;
  readonly number: number;
  readonly endpoint: string;
  readonly pubkey: string;
}

export function serverHosts(
  { network, entries }: Pick<Community, "network" | "entries">,
): (OtherServer & Host & { ipv6: string })[] {
  return entries.server.map((other) => ({
    ...other,
    ...makeNetwork(network.tld, network.number, network.ipv6Range, other.name, other.number).server,
  }));
}
