// Who is online, and their traffic. Only a device's owner and admins are shown it.
import type { Device } from "../model/community.ts";
import { type Actor, maySee } from "../model/permissions.ts";
import type { Store } from "../store/store.ts";
import type { LivePeer } from "../wireguard/live.ts";
import type { Sample } from "../wireguard/monitor.ts";
import type { ActionContext } from "./draft.ts";
import { readAs } from "./plan.ts";
import { type DeviceView, deviceView, type Moment, timeView } from "./views.ts";

/** A tunnel in use shakes hands every two minutes, and WireGuard gives a session up after three. */
const ONLINE_MS = 180_000;

export interface Activity {
  readonly online: boolean;
  readonly last_seen: string | null;
  readonly endpoint: string | null;
  /** As the device counts them. */
  readonly sent_bytes: number;
  readonly received_bytes: number;
}

export interface LiveActivity extends Activity {
  readonly pubkey: string;
  /** Bytes a second, oldest first. */
  readonly rates: readonly number[];
}

export type LiveDevice = DeviceView & LiveActivity;

export interface Totals {
  readonly online: number;
  readonly inbound: readonly number[];
  readonly outbound: readonly number[];
}

export interface Figures {
  /** The server's clock, against which `last_seen` is to be read. */
  readonly now: string;
  /** By IPv4 address. */
  readonly devices: Readonly<Record<string, LiveActivity>>;
  /** For admins. */
  readonly totals?: Totals;
}

export function isOnline(peer: LivePeer | undefined, now: number): boolean {
  return (peer?.handshake ?? 0) > now - ONLINE_MS;
}

export function seenAt(
  device: Device,
  { peers, lastSeen }: Pick<Sample, "peers" | "lastSeen">,
): number | undefined {
  return peers?.get(device.pubkey)?.handshake ?? lastSeen?.(device);
}

export function activityOf(
  device: Device,
  sample: Pick<Sample, "peers" | "lastSeen">,
  now: number,
): Activity {
  const peer = sample.peers?.get(device.pubkey);
  return {
    online: isOnline(peer, now),
    last_seen: timeView(seenAt(device, sample)),
    endpoint: peer?.endpoint ?? null,
    sent_bytes: peer?.received ?? 0,
    received_bytes: peer?.sent ?? 0,
  };
}

function liveActivity(device: Device, sample: Sample, now: number): LiveActivity {
  return {
    ...activityOf(device, sample, now),
    pubkey: device.pubkey,
    rates: sample.rates.get(device.pubkey) ?? [],
  };
}

export function liveDevice(device: Device, sample: Sample, { community, now }: Moment): LiveDevice {
  return { ...deviceView(device, { community, now }), ...liveActivity(device, sample, now) };
}

export function totalsOf({ community, now }: ActionContext, { peers, inbound, outbound }: Sample): Totals {
  return {
    online: community.devices.filter((device) => isOnline(peers?.get(device.pubkey), now)).length,
    inbound,
    outbound,
  };
}

/** Figures for the caller's own devices, or for those at these addresses that the caller may see. */
function figures(context: ActionContext, sample: Sample, addresses: readonly string[] | undefined): Figures {
  const { community, caller, now } = context;
  const wanted = addresses?.flatMap((address) => community.byAddress.get(address) ?? []) ??
    community.members.get(caller.device?.user ?? "")?.devices ?? [];
  const entries = wanted.filter((device) => maySee(caller, device))
    .map((d) => [d.ipv4, liveActivity(d, sample, now)]);
  return {
    now: timeView(now)!,
    devices: Object.fromEntries(entries),
    totals: caller.admin ? totalsOf(context, sample) : undefined,
  };
}

/** Sends figures until the returned function is called. The caller is identified anew each time, and `end` is called once that fails. */
export function watchActivity(
  store: Store,
  actor: Actor,
  addresses: readonly string[] | undefined,
  send: (figures: Figures) => void,
  end: () => void,
): () => void {
  const viewer = (sample: Sample) => {
    try {
      send(figures(readAs(store, actor), sample, addresses));
    } catch {
      end();
    }
  };
  store.monitor.sample().then(viewer);
  return store.monitor.watch(viewer);
}
