// What people do with devices. A batch is one change: all of it happens, or none.
import { type Community, type Device, isActive, settled, stateOf } from "../model/community.ts";
import type { LogEntry } from "../model/log_entries.ts";
import { changedByAdmin, changedByOwner } from "../model/grants.ts";
import { parseAddress, unpadded } from "../model/ip.ts";
import { completeName, findDevice, findMember } from "../model/lookup.ts";
import { splitDeviceName, tidy } from "../model/names.ts";
import {
  type Actor,
  identify,
  maySee,
  requireManager,
  requireOtherDevice,
  requireSight,
  requireUnlimited,
} from "../model/permissions.ts";
import { type Phrase, phrase } from "../model/phrases.ts";
import { conflict, invalid, notFound, quote, withNextStep } from "../model/refusal.ts";
import { reworded, toDevice } from "../model/remarks.ts";
import { wholeSeconds } from "../model/time.ts";
import type { FileStore } from "../store/file_store.ts";
import type { Done, Store } from "../store/store.ts";
import { type ActionContext, type Draft, putMember } from "./draft.ts";
import { type Handover, type NewDevice, planDevices, planRekey } from "./new_devices.ts";
import { change, readAs, readAsAdmin } from "./plan.ts";
import { type DeviceView, deviceView, keptDeviceView, type PublicDevice, publicDevice } from "./views.ts";

export function whoAmI(store: Store, address: string): { user: string; admin: boolean; device: DeviceView } {
  const [{ community }, now] = [store.current, store.now()];
  const { device, admin } = identify(community, address, now);
  return { user: device.user, admin, device: keptDeviceView(device, { community, now }) };
}

export function whoIs(store: Store, actor: Actor, typed: string): { user: string; device: PublicDevice } {
  const { community, caller, now } = readAs(store, actor);
  const address = parseAddress(unpadded(typed).replace(/^\[(.*)\]$/, "$1"));
  if (!address) throw invalid(`${quote(typed)} is not an IP address.`, "address");
  const device = community.byAddress.get(address);
  if (device?.domain !== caller.device?.domain) requireUnlimited(caller);
  if (!device || !isActive(community, device, now)) {
    throw notFound(`${address} is not an enabled device of ${community.network.tld}.`);
  }
  return { user: device.user, device: publicDevice(device, now) };
}

export function listOwnDevices(store: Store, actor: Actor): DeviceView[] {
  const { community, caller, now } = readAs(store, actor);
  const own = community.members.get(caller.device?.user ?? "")?.devices ?? [];
  return own.filter((device) => maySee(caller, device)).map((device) =>
    keptDeviceView(device, { community, now })
  );
}

/** Every device, or those of the members named. */
export function listDevices(store: Store, actor: Actor, users: readonly string[] = []): DeviceView[] {
  const { community, now } = readAsAdmin(store, actor);
  const members = users.length > 0
    ? users.map((user) => findMember(community, user))
    : [...community.members.values()];
  return members.flatMap((member) => member.devices.map((device) => deviceView(device, { community, now })));
}

/** The same as `listDevices`, but one at a time, so that a long list is never in memory as a whole. */
export function* eachDevice(store: Store, actor: Actor): Generator<DeviceView> {
  const { community, now } = readAsAdmin(store, actor);
  for (const { devices } of community.members.values()) {
    for (const device of devices) yield deviceView(device, { community, now });
  }
}

/** All that the list of every device depends on: the file, and how many devices have expired. */
export function devicesVersion(store: Store, actor: Actor): readonly unknown[] {
  const { community, now } = readAsAdmin(store, actor);
  return [community, community.devices.filter((device) => stateOf(device, now) === "expired").length];
}

/** All that the caller may see, or one member's of these. */
export function listVisibleDevices(store: Store, actor: Actor, user: string | undefined): DeviceView[] {
  const { caller } = readAs(store, actor);
  if (caller.admin) return listDevices(store, actor, user ? [user] : []);
  if (user && tidy(user) !== caller.device?.user) requireManager(caller, tidy(user));
  return listOwnDevices(store, actor);
}

/** Finds a device that the caller may see. A limited caller does not learn which other names exist. */
export function visibleDevice({ community, caller }: ActionContext, given: string): Device {
  const mayComplete = !caller.limited || tidy(given) === caller.device?.name;
  const typed = mayComplete ? completeName(community, given, caller.device?.user) : given;
  const { name, user } = splitDeviceName(typed, community.network.tld);
  if (tidy(name) !== caller.device?.name || tidy(user) !== caller.device.user) {
    requireManager(caller, tidy(user));
  }
  const device = findDevice(community, typed);
  requireSight(caller, device);
  return device;
}

export function showDevice(store: Store, actor: Actor, typed: string): DeviceView {
  const context = readAs(store, actor);
  return deviceView(visibleDevice(context, typed), context);
}

export function managedDevices(draft: Draft, typed: readonly string[]): Device[] {
  requireUnlimited(draft.caller);
  return [...new Set(typed.map((name) => visibleDevice(draft, name)))];
}

/** Without `user`, a device is the caller's own. */
export function addDevices(
  store: Store,
  actor: Actor,
  requests: readonly (NewDevice & { readonly user?: string })[],
): Promise<Done<Handover[]>> {
  return change(store, actor, (draft) => {
    const byMember = Map.groupBy(requests, ({ user = draft.caller.device?.user ?? "" }) => {
      if (!draft.caller.admin) requireManager(draft.caller, tidy(user));
      return findMember(draft.community, user);
    });
    const handovers = [];
    for (const [member, group] of byMember) handovers.push(...planDevices(draft, member, group));
    return handovers;
  });
}

/** One that has expired, or whose member is disabled, stays out. */
function enabledAgain({ community, caller, now }: Draft, before: Device): Device {
  const after = settled(
    { ...before, enabled: true, lapsed: false },
    community.members.get(before.user)!,
    now,
  );
  return caller.admin ? changedByAdmin(before, after, ["disabled"]) : changedByOwner(before, after);
}

export function rekeyDevices(
  store: Store,
  actor: Actor,
  typed: readonly string[],
  pubkey?: string,
  /** The key that the caller saw. It keeps a form that is sent twice from voiding the config it has just shown. */
  replaces?: string,
  /** For the replacement of a lost device, which was disabled while it was missing. */
  enable = false,
): Promise<Done<Handover[]>> {
  return change(store, actor, (draft) => {
    const handovers = [];
    draft.urgent = true;
    for (const before of managedDevices(draft, typed)) {
      requireOtherDevice(draft.caller, before);
      if (replaces !== undefined && replaces !== before.pubkey) {
        throw conflict(
          phrase("{domain} got a new config a moment ago, and that one is still valid.", {
            domain: before.domain,
          }),
        );
      }
      const device = enable ? enabledAgain(draft, before) : before;
      if (!isActive(draft.community, device, draft.now)) {
        const { domain, expires } = device;
        const cause = phrase("{domain} is disabled or has expired, so a new config would not connect.", {
          domain,
        });
        const next = toDevice(device, expires !== null && expires <= draft.now ? "/access" : "/settings");
        // Only a page says which key it saw. A command may well replace the key of a device that is to stay out.
        if (replaces !== undefined) throw withNextStep(conflict(cause), next);
        draft.notices.push(`${domain} is disabled or has expired, so this config does not connect yet.`);
      }
      handovers.push(planRekey(draft, before, pubkey, device));
    }
    return handovers;
  });
}

export function planDeviceRemoval(draft: Draft, before: Device): void {
  requireOtherDevice(draft.caller, before);
  const retired = { member: before.memberNumber, device: before.number, at: wholeSeconds(draft.now) };
  // A member who was only ever typed in by hand gets a line now, so that they outlive their last device.
  const member = draft.community.members.get(before.user)!;
  draft.edits.push(
    { kind: "device", before },
    ...before.imported ? [] : [{ kind: "retire", retired } as const],
  );
  putMember(draft, member);
  draft.did(
    reworded(
      `removed device ${before.domain} (${before.ipv4})`,
      phrase("The device {name} was removed.", { name: before.name }),
    ),
    before.user,
  );
}

export function removeDevices(
  store: Store,
  actor: Actor,
  typed: readonly string[],
): Promise<Done<DeviceView[]>> {
  return change(store, actor, (draft) => {
    draft.urgent = true;
    return managedDevices(draft, typed).map((before) => {
      planDeviceRemoval(draft, before);
      return deviceView(before, draft);
    });
  });
}

/**
 * The devices that are to be commented out or back in. One does not come back at a time before its own creation,
 * which is what a machine without a clock battery believes after a boot.
 */
export function unsettledDevices(community: Community, now: number): Device[] {
  return [...community.members.values()].flatMap((member) =>
    member.devices.filter((device) =>
      settled(device, member, now) !== device && (device.enabled || now >= (device.created ?? 0))
    )
  );
}

/** Comments out the devices that may not connect, so that they stay out even where only stock wg-quick runs, and back in. */
export function settleDevices(store: FileStore): Promise<Done<void>> {
  return store.change(({ community }, now) => {
    const edits = unsettledDevices(community, now).map((before) =>
      ({ kind: "device", before, after: settled(before, community.members.get(before.user)!, now) }) as const
    );
    const whatOf = (device: Device): [string, Phrase] =>
      device.enabled
        ? ["is let in again", phrase("{name} was enabled, and can connect again.", { name: device.name })]
        : stateOf(device, now) === "expired"
        ? ["expired", phrase("The visit of {name} has ended.", { name: device.name })]
        : [
          "is shut out with its member",
          phrase("{name} was disabled, and is shut out.", { name: device.name }),
        ];
    const logEntries = edits.map(({ after }): LogEntry => ({
      text: `device ${after.domain} (${after.ipv4}) ${whatOf(after)[0]}`,
      onPage: [whatOf(after)[1]],
      source: "expiry",
      about: community.members.get(after.user),
    }));
    return { result: undefined, edits, logEntries, urgent: true };
  });
}
