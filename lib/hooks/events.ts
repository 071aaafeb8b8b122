// Event hooks from the settings: a command or a webhook, with a time limit. A failure is logged, and undoes nothing.
import { type Device, type Edit, stateOf } from "../model/community.ts";
import { messageOf } from "../model/refusal.ts";
import { formatTime } from "../model/time.ts";
import type { Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";

export interface Event {
  readonly event: Settings["events"][number]["on"][number];
  readonly user: string;
  readonly device?: string;
  readonly ipv4?: string;
  readonly ipv6?: string | null;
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

async function deliver(
  { command, webhook, timeout }: Settings["events"][number],
  facts: object,
): Promise<void> {
  const body = JSON.stringify(facts);
  if (command) {
    const env = Object.fromEntries(
      Object.entries(facts).map(([name, value]) => [`WAGONET_${name.toUpperCase()}`, String(value ?? "")]),
    );
    await run(command[0]!, command.slice(1), { env, input: `${body}\n`, timeout: timeout * 1000 });
  }
  if (!webhook) return;
  const request = {
    method: "POST",
    body,
    headers: { "content-type": "application/json" },
    redirect: "manual",
  } as const;
  // A webhook's URL is often its secret, and fetch's errors repeat it.
  const response = await fetch(webhook, { ...request, signal: AbortSignal.timeout(timeout * 1000) }).catch(
    (error) => {
      throw new Error(`${new URL(webhook).host} could not be reached (${error.name})`);
    },
  );
  await response.body?.cancel();
  if (!response.ok) throw new Error(`${new URL(webhook).host} answered ${response.status}`);
}

/** One after another, so that hooks see events in their order. */
export async function announce(
  settings: Settings,
  events: readonly Event[],
  now: number,
  log: (line: string) => void,
): Promise<void> {
  for (const event of events) {
    const facts = { ...event, tld: settings.tld, time: formatTime(now) };
    await Promise.all(
      settings.events.filter(({ on }) => on.includes(event.event)).map((hook) =>
        deliver(hook, facts).catch((error) => log(`a hook for ${event.event} failed: ${messageOf(error)}`))
      ),
    );
  }
}
