// The community at a glance: its health, its totals, and how its addresses are used.
import { concernNames, problems } from "../jobs.ts";
import { stateOf } from "../model/community.ts";
import { contains } from "../model/ip.ts";
import { findMember } from "../model/lookup.ts";
import { type Actor, requireAdmin } from "../model/permissions.ts";
import { messageOf } from "../model/refusal.ts";
import { formatTime } from "../model/time.ts";
import { permittedNames } from "../pki/x509.ts";
import type { Snapshot, Store } from "../store/store.ts";
import { isOnline, type LiveDevice, liveDevice, type Totals, totalsOf } from "./activity.ts";
import { type LiveUser, liveUser } from "./browse.ts";
import { readAs, readAsAdmin } from "./plan.ts";

export interface Health {
  readonly name: string;
  /** "off" is for what is not meant to run, as under `serve --local`. */
  readonly state: "ok" | "bad" | "off";
  readonly detail: string;
}

/** One of the 254 numbers of the community, or of a member. */
export interface Slot {
  readonly number: number;
  readonly state: "used" | "online" | "retired";
  readonly label: string;
}

export interface Overview {
  readonly members: number;
  readonly devices: number;
  readonly totals: Totals;
  readonly health: readonly Health[];
  readonly slots: readonly Slot[];
}

export interface RootFacts {
  readonly name: string;
  /** False for an adopted root that could sign for any name. */
  readonly constrained: boolean;
  readonly fingerprint: string;
  readonly expires: string;
}

function rootOf(snapshot: Snapshot): RootFacts {
  const root = snapshot.root();
  const name = /^CN=(.*)$/m.exec(root.subject)?.[1] ?? root.subject;
  return {
    name,
    constrained: permittedNames(root.raw) !== undefined,
    fingerprint: root.fingerprint256,
    expires: formatTime(root.validToDate.getTime()),
  };
}

export function rootFacts(store: Store, actor: Actor): RootFacts {
  return rootOf(readAs(store, actor));
}

async function health(store: Store, snapshot: Snapshot): Promise<Health[]> {
  const { settings, conf } = snapshot;
  const all = await problems(store);
  const unplaced = new Set(all.map(({ problem }) => problem));
  const row = (name: string, subjects: readonly string[], isOn: boolean, describe: () => string): Health => {
    const found = all.filter(({ subject }) => subjects.includes(subject)).map(({ problem }) => problem);
    found.forEach((problem) => unplaced.delete(problem));
    if (found.length > 0) return { name, state: "bad", detail: found.join(" ") };
    if (!isOn) return { name, state: "off", detail: "Not running: this server changes files only." };
    try {
      return { name, state: "ok", detail: describe() };
    } catch (error) {
      return { name, state: "bad", detail: messageOf(error) };
    }
  };
  const live = !store.isFilesOnly;
  const rows = [
    row(
      "Tunnel",
      ["tunnel", "wireguard", "firewall"],
      live,
      () => `${settings.interface} is up on UDP port ${conf.interface.port}.`,
    ),
    row("DNS", ["dns", "resolver"], live, () => `named answers for ${settings.tld}.`),
    row(
      "Certificates",
      ["certificates", "https", "root"],
      true,
      () => `The root is valid until ${rootOf(snapshot).expires.slice(0, 10)}.`,
    ),
  ];
  return [...rows, ...[...unplaced].map((detail) => ({ name: "Server", state: "bad" as const, detail }))];
}

export async function overview(store: Store, actor: Actor): Promise<Overview> {
  const context = readAs(store, actor);
  const { community, caller, now } = context;
  requireAdmin(caller);
  const sample = await store.monitor.sample();
  const used = [...community.members.values()].map((member): Slot => {
    const { name, number, online, device_count } = liveUser(community, member, sample, now);
    return {
      number,
      state: online > 0 ? "online" : "used",
      label: `${name}: ${online} of ${device_count} online`,
    };
  });
  const retired = community.retired.filter(({ device }) => device === 0).map(({ member }) =>
    retiredSlot(member)
  );
  return {
    members: community.members.size,
    devices: community.devices.length,
    totals: totalsOf(context, sample),
    health: await health(store, context),
    slots: [...retired, ...used],
  };
}

function retiredSlot(number: number): Slot {
  return { number, state: "retired", label: "retired" };
}

export async function memberOverview(
  store: Store,
  actor: Actor,
  typed: string,
): Promise<{ user: LiveUser; slots: Slot[] }> {
  const { community, now } = readAsAdmin(store, actor);
  const member = findMember(community, typed);
  const sample = await store.monitor.sample();
  const used = member.devices.filter(({ imported }) => !imported).map(({ number, pubkey, name }): Slot => (
    { number, state: isOnline(sample.peers?.get(pubkey), now) ? "online" : "used", label: name }
  ));
  const retired = community.retired.filter((r) => r.member === member.number && r.device > 0).map((r) =>
    retiredSlot(r.device)
  );
  return { user: liveUser(community, member, sample, now), slots: [...retired, ...used] };
}

export interface Measurements {
  /** The part of the server that has found each problem. */
  readonly problems: readonly string[];
  readonly concerns: readonly string[];
  readonly members: number;
  readonly states: Readonly<Record<string, number>>;
  readonly devices: readonly LiveDevice[];
  readonly rootExpires: number;
}

/** For admins, and for the addresses in `metrics_from`, which need not be devices. */
export async function measurements(store: Store, address: string): Promise<Measurements> {
  const { settings, community, root } = store.current;
  if (!settings.metrics_from.some((range) => contains(range, address))) {
    requireAdmin(readAs(store, { address }).caller);
  }
  const [sample, now] = [await store.monitor.sample(), store.now()];
  const states = { active: 0, disabled: 0, expired: 0 };
  for (const device of community.devices) states[stateOf(device, now)]++;
  return {
    problems: (await problems(store)).map(({ subject }) => subject),
    concerns: await concernNames(store),
    members: community.members.size,
    states,
    // A device that was never seen has only zeros to report.
    devices: community.devices.filter((d) => sample.peers?.get(d.pubkey)?.handshake).map((d) =>
      liveDevice(d, sample, { community, now })
    ),
    rootExpires: root().validToDate.getTime(),
  };
}
