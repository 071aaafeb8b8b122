// Who is calling, and what they may do. Every check that guards an action is in this file.
import { type Community, type Device, isLimited, type Member, stateOf } from "./community.ts";
import { isAtOrBelow } from "./names.ts";
import { type Phrase, phrase } from "./phrases.ts";
import { conflict, forbidden } from "./refusal.ts";
import { formatTime } from "./time.ts";

/** What a request proves: its source address. The operator at the command line needs no proof. */
export type Actor = "operator" | {
  readonly address: string;
  /** A page asks its reader first. This is given what the change would end or open, and throws if they have not agreed. */
  approve?(consequences: readonly (Phrase | string)[]): void;
  /** How the page has read what was typed, if that needs their agreement too. */
  readonly reading?: string;
};

export interface Caller {
  /** Absent for the operator. */
  readonly device?: Device;
  readonly admin: boolean;
  readonly limited: boolean;
}

export interface DeviceCaller extends Caller {
  readonly device: Device;
}

export function identify(community: Community, address: string, now: number): DeviceCaller {
  const { tld } = community.network;
  const device = community.byAddress.get(address);
  if (!device) {
    const isServer = community.serverAddresses.includes(address) || address.startsWith("127.") ||
      address === "::1";
    throw forbidden(
      isServer
        ? `${address} is the server itself, which is nobody: proxies and NAT come from there. ` +
          "Connect from a device, or use the wagonet command on the server."
        : phrase(
          "{address} is not a device of {tld}. Turn on your {tld} tunnel in WireGuard, or ask an admin for a config.",
          { address, tld },
        ),
    );
  }
  const { enabled, admin } = community.members.get(device.user)!;
  if (!enabled) {
    throw forbidden(
      phrase("An admin has disabled {user}, with all their devices. Ask an admin.", { user: device.user }),
    );
  }
  const state = stateOf(device, now);
  if (state !== "active") {
    const { domain, user } = device;
    throw forbidden(
      state === "expired"
        ? phrase("{domain} expired at {time}. Ask {user} or an admin to bring it back.", {
          domain,
          user,
          time: { time: formatTime(device.expires!) },
        })
        : phrase("{domain} is disabled. Ask {user} or an admin to bring it back.", { domain, user }),
    );
  }
  const limited = isLimited(device);
  return { device, limited, admin: !limited && admin };
}

export function callerOf(community: Community, actor: Actor, now: number): Caller {
  return actor === "operator" ? { admin: true, limited: false } : identify(community, actor.address, now);
}

export function requireUnlimited(caller: Caller): void {
  if (caller.limited) {
    throw forbidden(
      phrase(
        "{domain} is a limited device: guests and shared devices cannot do this. Use one of your personal devices.",
        { domain: caller.device!.domain },
      ),
    );
  }
}

export function requireAdmin(caller: Caller): void {
  requireUnlimited(caller);
  if (!caller.admin) {
    throw forbidden(
      phrase("Only an admin may do this. Ask one of the admins, who are marked in the directory."),
    );
  }
}

/** Adding, changing and deleting a member's devices. */
export function requireManager(caller: Caller, user: string): void {
  requireUnlimited(caller);
  if (!caller.admin && caller.device?.user !== user) {
    throw forbidden(phrase("Only {user} or an admin may manage {user}'s devices.", { user }));
  }
}

/** A device's details and certificates: the one thing that a limited device gets, for itself. */
export function maySee(caller: Caller, device: Device): boolean {
  return caller.admin ||
    (caller.limited ? caller.device?.domain === device.domain : caller.device?.user === device.user);
}

export function requireSight(caller: Caller, device: Device): void {
  if (!maySee(caller, device)) requireManager(caller, device.user);
}

/** Nobody can cut off the device that they are using, since they could not undo it from there. */
export function requireOtherDevice(caller: Caller, { domain }: Device): void {
  if (caller.device?.domain !== domain) return;
  throw forbidden(
    phrase(
      "You cannot cut off or limit {domain} while calling from it. Use another device, or ask an admin.",
      { domain },
    ),
  );
}

export function canAdminister(device: Device, now: number): boolean {
  return stateOf(device, now) === "active" && !isLimited(device);
}

/** Refuses to take the role from these members if no admin would be left who can act. */
export function requireAnotherAdmin(
  community: Community,
  caller: Caller,
  leaving: readonly Member[],
  now: number,
): void {
  const admin = leaving.find((member) => member.admin);
  if (!admin) return;
  const others = [...community.members.values()].filter((member) =>
    member.admin && member.enabled && !leaving.includes(member)
  );
  // The operator can always add a device for the admin who remains. Over HTTP, nobody could.
  if (
    others.some((member) => !caller.device || member.devices.some((device) => canAdminister(device, now)))
  ) return;
  throw conflict(`${admin.name} is the last admin. Make another member an admin first.`);
}

export function requireEnabled({ name, enabled }: Member, field = "user"): void {
  if (!enabled) throw conflict(phrase("{name} is disabled. Enable that member first.", { name }), field);
}

export function ownsName(community: Community, caller: Caller, name: string): boolean {
  return caller.admin ||
    (!caller.limited && isAtOrBelow(name, `${caller.device?.user}.${community.network.tld}`));
}

export function requireOwnName(community: Community, caller: Caller, name: string): void {
  requireUnlimited(caller);
  if (ownsName(community, caller, name)) return;
  throw forbidden(
    phrase("Your names end in {user}.{tld}. Only an admin can add a name for the whole community.", {
      user: caller.device!.user,
      tld: community.network.tld,
    }),
    "name",
  );
}

/** A member who is no admin has only the names below their own, so `blog` from bob means `blog.bob`. */
export function belowOwnName({ network }: Community, { admin, device }: Caller, typed: string): string {
  const name = typed.trim();
  const isWhole = name.includes(".") || ["", "@", network.tld, device?.user].includes(name.toLowerCase());
  return admin || isWhole ? typed : `${name}.${device!.user}`;
}
