// Finds the device that a peer's section describes.
import type { Device } from "../model/community.ts";
import { hostOf, isIpv6, overlap, prefixLength } from "../model/ip.ts";
import { isLabel } from "../model/names.ts";
import { inIpv6Range, type Network, numbersOf } from "../model/network.ts";
import { quote } from "../model/refusal.ts";
import { type DeviceNotes, NO_NOTES } from "./device_notes.ts";
import { LineFault } from "./lines.ts";
import type { Peer, Section } from "./shapes.ts";

export function hasOnlyOwnAddresses(
  { ipv4, ipv6 }: Device,
  { allowedIps, endpoint, keepalive }: Peer,
): boolean {
  return String(allowedIps) === `${ipv4}/32,${ipv6}/128` && endpoint === null && keepalive === 0;
}

/** The section of a usual device. There may be 64,516 of them, so it keeps nothing twice. */
export class PlainSection implements Section {
  readonly device: Device;

  constructor(readonly text: string, device: Device) {
    // A slice shares the memory of the text.
    const shared = (value: string) => {
      const at = text.indexOf(value);
      return at < 0 ? value : text.slice(at, at + value.length);
    };
    const { domain, ipv6, pubkey, presharedKey } = device;
    this.device = Object.assign(device, {
      domain: shared(domain),
      ipv6: shared(ipv6!),
      pubkey: shared(pubkey),
      presharedKey: presharedKey && shared(presharedKey),
    });
  }

  get notes(): Section["notes"] {
    return NONE;
  }

  get peer(): Peer {
    const { pubkey, presharedKey, ipv4, ipv6 } = this.device;
    return { pubkey, presharedKey, allowedIps: [`${ipv4}/32`, `${ipv6}/128`], endpoint: null, keepalive: 0 };
  }
}

/** What else is in a device's AllowedIPs is the operator's business: a default route, or more of the community's range. */
function isRoute(range: string, own: readonly (string | null)[], network: Network): boolean {
  return !own.includes(hostOf(range) ?? "") && prefixLength(range) >= 8 &&
    !overlap(range, isIpv6(range) ? network.ipv6Range : network.ipv4Range);
}

export function readDevice(
  header: { label: string; off: boolean },
  peer: Peer,
  notes: DeviceNotes | undefined,
  network: Network,
): Device | undefined {
  const domain = header.label.toLowerCase().replace(/\.$/, "");
  const labels = domain.endsWith(`.${network.tld}`)
    ? domain.slice(0, -network.tld.length - 1).split(".")
    : [];
  if (labels.length < 2 && !notes) return undefined;
  const [name = "", user = ""] = labels;
  if (labels.length !== 2 || !isLabel(name) || !isLabel(user)) {
    throw new LineFault(
      0,
      `${quote(header.label)} is not a device's name. Write it like "[Peer] # phone.bob.${network.tld}", ` +
        "in letters, digits and hyphens.",
    );
  }
  const hosts = peer.allowedIps.flatMap((range) => hostOf(range) ?? []);
  const ipv4 = hosts.find((address) => notes?.imported ? !isIpv6(address) : numbersOf(network, address));
  if (!ipv4) {
    throw new LineFault(0, `${domain} needs an address like 10.${network.number}.2.1/32 in its AllowedIPs.`);
  }
  const numbers = notes?.imported ? { member: 0, device: 0 } : numbersOf(network, ipv4)!;
  const ipv6 =
    hosts.find((address) => isIpv6(address) && (notes?.imported || inIpv6Range(network, address))) ?? null;
  const isPlain = peer.allowedIps.length === (ipv6 ? 2 : 1);
  return {
    domain,
    name,
    user,
    ipv4,
    ipv6,
    routes: isPlain ? NONE : peer.allowedIps.filter((range) => isRoute(range, [ipv4, ipv6], network)),
    memberNumber: numbers.member,
    number: numbers.device,
    pubkey: peer.pubkey,
    presharedKey: peer.presharedKey,
    enabled: !header.off,
    ...notes ?? NO_NOTES,
  };
}

export const NONE: readonly never[] = [];
