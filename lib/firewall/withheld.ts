// When the table cannot be replaced, the one in the kernel still holds the old rules. Access then closes by another way:
// WireGuard lets go of the devices and links that the old table would treat otherwise than the new one.
import { type Clause, mayUseServices, policyOf, sharePolicy } from "../model/access.ts";
import { type Community, type Device, newMember } from "../model/community.ts";
import { neighboursOf } from "../model/links.ts";
import { servicePorts } from "../services/all.ts";
import type { Settings } from "../settings/settings.ts";
import { NO_NOTES } from "../wireguard/notes.ts";
import { guardLines } from "./rules.ts";

interface State {
  readonly settings: Settings;
  readonly community: Community;
}

/** A policy without its names, which a rename changes. */
function meaningOf(policy: readonly Clause[]): unknown[] {
  return policy.map(({ deny, to, ports, protocol }) => [deny, to, ports, protocol]);
}

/** All that the table says about one device. */
function treatmentOf({ settings, community }: State, device: Device, isPresent = true): string {
  const member = isPresent
    ? community.members.get(device.user)
    : community.members.values().find(({ number }) => number === device.memberNumber);
  const policy = policyOf(community, settings.access.default, member, device);
  return JSON.stringify([
    meaningOf(policy),
    isPresent ? guardLines(community, device) : ["accept"],
    isPresent && servicePorts(community).length > 0 && !mayUseServices(community, device),
    device.exit,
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
      entries: { ...community.entries, link: [], provider: [] },
    },
  };
}

/** The public keys of the devices, links and exits to keep out. `loaded` is what the kernel's table was made from. */
export function withheldKeys(wanted: State, loaded = withoutRules(wanted)): Set<string> {
  const devices = wanted.community.devices.filter((device) =>
    device.enabled && treatmentOf(wanted, device) !== treatmentBefore(loaded, device)
  );
  const sharesOf = ({ community }: State, pubkey: string) => {
    const link = neighboursOf(community).find(({ far }) => far.pubkey === pubkey);
    return JSON.stringify(link && [link.routes, meaningOf(sharePolicy(community, link))]);
  };
  const links = neighboursOf(wanted.community).map(({ far }) => far.pubkey)
    .filter((pubkey) => sharesOf(wanted, pubkey) !== sharesOf(loaded, pubkey));
  // The old table has no lines at all for a new exit's interface.
  const exits = wanted.community.entries.provider.filter(({ slot }) =>
    !loaded.community.entries.provider.some((old) => old.slot === slot)
  );
  return new Set([...[...devices, ...exits].map(({ pubkey }) => pubkey), ...links]);
}
