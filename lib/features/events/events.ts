// Finds the events in a change, and delivers them with a time limit. A failure is logged, and undoes nothing.
import { type Device, type Edit, stateOf } from "../../core/model/community.ts";
import { messageOf } from "../../core/model/refusal.ts";
import { formatTime } from "../../core/model/time.ts";
import { destinationOf } from "../../core/server/destinations.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { Store } from "../../core/store/store.ts";
import { run } from "../../core/system/command.ts";
import { callUrl } from "../../core/system/outgoing.ts";
import { Queue } from "../../core/system/waiting.ts";
import { type EventHook, eventHooks } from "./settings.ts";

export interface Event {
  readonly event: EventHook["on"][number];
  readonly user?: string;
  readonly device?: string;
  readonly ipv4?: string;
  readonly ipv6?: string | null;
  /** For a problem: the part of the server that found it, and its words. */
  readonly subject?: string;
  readonly problem?: string;
}

export function deviceEvent(event: Event["event"], { user, domain, ipv4, ipv6 }: Device): Event {
  return { event, user, device: domain, ipv4, ipv6 };
}

export function eventsOf(
  edits: readonly Edit[],
  isMember: (number: number) => boolean,
  now: number,
): Event[] {
  const joined = new Map(
    edits.flatMap((e) =>
      e.kind === "member" && e.after && !isMember(e.after.number) ? [[e.after.number, e.after.name]] : []
    ),
  );
  const rest = edits.flatMap((edit): Event[] => {
    if (edit.kind === "member" && !edit.after) return [{ event: "member.removed", user: edit.before!.name }];
    if (edit.kind !== "device") return [];
    const { before, after } = edit;
    if (!before || !after) {
      return [deviceEvent(after ? "device.added" : "device.removed", (after ?? before)!)];
    }
    return after.lapsed && !before.lapsed && stateOf(after, now) === "expired"
      ? [deviceEvent("device.expired", after)]
      : [];
  });
  return [...[...joined.values()].map((user): Event => ({ event: "member.added", user })), ...rest];
}

async function deliver(store: Store, { command, webhook, timeout }: EventHook, facts: object): Promise<void> {
  const body = JSON.stringify(facts);
  if (command) {
    const env = Object.fromEntries(
      Object.entries(facts).map(([name, value]) => [`WAGONET_${name.toUpperCase()}`, String(value ?? "")]),
    );
    await run(command[0]!, command.slice(1), { env, input: `${body}\n`, timeout: timeout * 1000 });
  }
  if (!webhook) return;
  const headers = { "content-type": "application/json" };
  const to = await destinationOf(store.current, webhook);
  await callUrl(webhook, { method: "POST", body, headers, timeout: timeout * 1000 }, to);
}

const queues = new WeakMap<Store, Queue>();

/** One after another, and after those that are waiting, so that hooks see events in their order. */
export function announce(store: Store, settings: Settings, events: readonly Event[]): Promise<void> {
  const time = formatTime(store.now());
  return queues.getOrInsertComputed(store, () => new Queue()).run(async () => {
    for (const event of events) {
      const facts = { ...event, tld: settings.tld, time };
      const logFailure = (error: unknown) =>
        store.log(`a hook for ${event.event} failed: ${messageOf(error)}`);
      const hooks = eventHooks(settings).filter(({ on }) => on.includes(event.event));
      await Promise.all(hooks.map((hook) => deliver(store, hook, facts).catch(logFailure)));
    }
  });
}
