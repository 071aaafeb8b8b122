// When the table cannot be replaced, the one in the kernel still holds the old rules. Access then closes by another way:
// WireGuard lets go of the devices that the old table would treat otherwise than the new one.
import { type Clause, policyOf } from "../model/access.ts";
import { type Device, internetFields, newMember } from "../model/community.ts";
import { writtenValue } from "../model/fields.ts";
import { some } from "../model/finding.ts";
import { contains } from "../model/ip.ts";
import { unavailable } from "../model/refusal.ts";
import type { State } from "../state.ts";
import { NO_NOTES } from "../wireguard/device_notes.ts";
import { guardLines } from "./policies.ts";
import type { HasFirewallLines } from "./rules.ts";

/** A policy without its names, which a rename changes, and without the rules for sites, which are not in the table. */
export function meaningOf(policy: readonly Clause[]): unknown[] {
  return policy.filter(({ site }) => !site).map((
    { deny, to, ports, protocol },
  ) => [deny, to, ports, protocol]);
}

const added = new WeakMap<State, { admits: Clause[]; sets: [string, Set<string>][] }>();

/** What features say of this device: the rules by which hosts outside the tunnel reach it, and the sets that it is in. */
function addedFor(state: State, { ipv4 }: Device): { fromOutside: Clause[]; inSets: string[] } {
  const { admits, sets } = added.getOrInsertComputed(state, () => {
    const parts = state.settings.features.flatMap((feature: HasFirewallLines) =>
      feature.firewall?.(state) ?? []
    );
    return {
      admits: parts.flatMap(({ admits }) => admits ?? []),
      sets: parts.flatMap(({ elements = {} }) => Object.entries(elements)).map((
        [name, all],
      ) => [name, new Set(all)]),
    };
  });
  return {
    fromOutside: admits.filter(({ to }) =>
      typeof to === "string" || to.some((range) => contains(range, ipv4))
    ),
    inSets: sets.filter(([, all]) => all.has(ipv4)).map(([name]) => name),
  };
}

/** All that the table says about one device. */
function treatmentOf(state: State, device: Device, isPresent = true): string {
  const { settings, community } = state;
  const member = isPresent
    ? community.members.get(device.user)
    : community.members.values().find(({ number }) => number === device.memberNumber);
  const policy = policyOf(community, settings.access.default, member, device);
  const { fromOutside, inSets } = addedFor(state, device);
  return JSON.stringify([
    meaningOf(policy),
    isPresent ? guardLines(community, device) : ["accept"],
    isPresent ? inSets : [],
    meaningOf(fromOutside),
    internetFields(device).map((field) => writtenValue(device, field)),
    device.routes,
  ]);
}

function treatmentBefore(loaded: State, device: Device): string {
  const old = loaded.community.byAddress.get(device.ipv4);
  return old ? treatmentOf(loaded, old) : treatmentOf(loaded, { ...device, ...NO_NOTES, routes: [] }, false);
}

/** Without knowing what is loaded, everyone who has any rule or audience is taken to be treated wrongly. */
function withoutRules({ settings, community }: State): State {
  const members = [...community.members.values()].map(({ name, number }) => newMember(name, number, null));
  return {
    settings,
    community: {
      ...community,
      members: new Map(members.map((member) => [member.name, member])),
      byAddress: new Map(),
    },
  };
}

/** The devices to keep out. `loaded` is what the kernel's table was made from. */
export function withheldDevices(wanted: State, loaded = withoutRules(wanted)): Device[] {
  return wanted.community.devices.filter((device) =>
    device.enabled && treatmentOf(wanted, device) !== treatmentBefore(loaded, device)
  );
}

/** Throwing keeps the step among the problems, and so has it run again once the firewall works. */
export function reportWithheld(names: readonly string[]): void {
  if (names.length === 0) return;
  throw unavailable(`These are kept out until the firewall has their rules: ${some(names)}.`);
}
