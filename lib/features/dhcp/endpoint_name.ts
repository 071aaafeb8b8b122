// For the LAN's hosts, the endpoint's name leads straight to the server: through no relay, and without the router's help.
import type { NamedPart } from "../../core/dns/named_conf.ts";
import { exemption, stampOf, writePolicy } from "../../core/dns/policy_zone.ts";
import { knownRanges } from "../../core/model/access.ts";
import {
  addressBytes,
  addressFrom,
  isIpv6,
  parseAddress,
  parseRange,
  prefixLength,
} from "../../core/model/ip.ts";
import { parseEndpoint } from "../../core/model/values.ts";
import { settingsOf } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { answeredPorts } from "../endpoint/mod.ts";
import type { Lan } from "./lan.ts";
import { DHCP_SETTINGS } from "./settings.ts";

const ZONE = "endpoint.rpz";

/** All IPv4 addresses outside the subnet: for each of its bits, the range that first differs there. */
export function rangesOutside(subnet: string): string[] {
  return Array.from({ length: prefixLength(subnet) }, (_, bit) => {
    const bytes = addressBytes(subnet.split("/")[0]!);
    bytes[bit >> 3]! ^= 0x80 >> (bit & 7);
    return parseRange(`${addressFrom(bytes)}/${bit + 1}`)!;
  });
}

/** Members who are away ask the same named, and must get the true answer. */
export function endpointZones(state: State, lan: Lan, now: number): NamedPart["zones"] {
  const { settings } = state;
  const { host, port } = parseEndpoint(settings.endpoint);
  // A port that only the router leads to the tunnel's would be closed at the LAN's address.
  if (
    !settingsOf(settings, DHCP_SETTINGS).local_endpoint || parseAddress(host) ||
    !answeredPorts(state).includes(port)
  ) return [];
  // named counts IPv4 addresses among the IPv6 ones, so not all of those can be exempt.
  const lines = [
    ...[...rangesOutside(lan.subnet), ...knownRanges(state.community).filter(isIpv6)].map(exemption),
    `${host} A ${lan.address}\n`,
  ];
  return [{
    name: ZONE,
    write: () => writePolicy(settings, ZONE, stampOf(lines.join("")), () => lines, now),
  }];
}
