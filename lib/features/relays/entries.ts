// A relay's line in wg0.conf. The relay's own private key is printed once, and never kept.
import * as v from "valibot";
import { entryKind } from "../../core/model/entries.ts";
import { parseAddress } from "../../core/model/ip.ts";
import type { AddressPair, Network } from "../../core/model/network.ts";
import { quoteValue, unquoteValue } from "../../core/model/quoting.ts";
import { conforming, exactly, Key, upTo, wholeNumber } from "../../core/model/schemas.ts";
import { parseEndpoint, ZERO_KEY } from "../../core/model/values.ts";
import type { State } from "../../core/state.ts";
import { HIGHEST_SLOT, interfaceOfSlot } from "../extra_tunnels/mod.ts";

/** What WireGuard adds to a packet over IPv6, and the least that IPv6 must carry. */
export const [OVERHEAD, LEAST_MTU] = [80, 1280];
export const USUAL_MTU = 1420;

const Port = wholeNumber(1, 65535);

const Schema = v.object({
  slot: wholeNumber(1, HIGHEST_SLOT),
  host: exactly((text) => parseEndpoint(text).host),
  /** What the host resolved to when the relay was added, for when it has no public address here. */
  address: v.nullable(exactly(parseAddress)),
  /** Where the relay listens for this server. */
  port: Port,
  mtu: wholeNumber(LEAST_MTU + OVERHEAD, USUAL_MTU),
  /** The TCP ports that its config passes on. */
  tcp: upTo(10, Port),
  pubkey: Key,
  private_key: Key,
  preshared_key: Key,
});

export type Relay = v.InferOutput<typeof Schema>;

export const RELAY = entryKind<Relay>({
  word: "relay",
  web: "reads",
  isLocal: true,
  read: (words) => conforming(Schema, unquoteValue(words), "this relay"),
  write: (relay) => [quoteValue(relay)],
  key: ({ slot }) => String(slot),
  describe: ({ host }) => `relay ${host}, without which the devices that call it do not connect`,
  withoutSecrets: (relay) => ({ ...relay, private_key: ZERO_KEY, preshared_key: ZERO_KEY }),
});

/** This server's addresses on the tunnel to a relay. They belong to no community. */
export function homeAddresses({ number }: Network, { slot }: Relay): AddressPair {
  return {
    ipv4: `169.254.${number}.${100 + slot}`,
    ipv6: parseAddress(`fd77:6167:6f6e:${number}::1:${slot}`)!,
  };
}

/** Where a relay refuses a call from this server, which shows that it is there. */
export function signOfLife({ number }: Network): { address: string; port: number } {
  return { address: `169.254.${number}.200`, port: 9 };
}

export function interfaceOf({ settings }: State, { slot }: Relay): string {
  return interfaceOfSlot(settings.interface, slot);
}

export function isEndpoint({ settings }: State, { host }: Relay): boolean {
  return parseEndpoint(settings.endpoint).host === host;
}

export function relaysOf({ settings, community }: State): readonly Relay[] {
  return settings.copyOf ? [] : RELAY.of(community);
}

/** WireGuard pads a packet to a multiple of 16 bytes. */
export function mtuWithin(outer: number): number {
  return (outer - OVERHEAD) & ~15;
}

/** The largest packet of a member's that passes every relay in one piece. */
export function fittingMtu(state: State): number | undefined {
  const relays = relaysOf(state);
  return relays.length > 0 ? mtuWithin(Math.min(...relays.map(({ mtu }) => mtu))) : undefined;
}
