// What the operator can ask about alerts: how they stand, and whether they arrive.
import { logAction, readAsAdmin } from "../../core/actions/plan.ts";
import type { Probe } from "../../core/health/probes.ts";
import type { Concern } from "../../core/model/finding.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { invalid, unavailable } from "../../core/model/refusal.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { readBook } from "./book.ts";
import type { Target } from "./call.ts";
import { send, type Sent, sentAlerts } from "./sending.ts";
import { alertSettings, type Channel, CHANNELS, channelsOf, mistakesIn } from "./settings.ts";
import { testMessage } from "./wording.ts";

export interface AlertStatus {
  readonly channels: readonly Channel[];
  readonly heartbeat: boolean;
  /** How long a watched device may be away. */
  readonly quiet_after_seconds: number;
  /** How many wait to be sent, counted for each channel. */
  readonly waiting: number;
  readonly last: Sent | null;
  readonly problems: readonly string[];
}

const REMEDY = "Correct that under [alerts] in wagonet.toml, and run `wagonet alert test`.";

function sentenceOf(target: string, failure: string): string {
  const what = { ntfy: "Alerts cannot be sent to ntfy", smtp: "Alerts cannot be sent by mail" }[target];
  return `${what ?? "The heartbeat cannot be called"}: ${failure}.`;
}

export function alertConcerns(store: FileStore): Concern[] {
  const snapshot = store.current;
  const values = alertSettings(snapshot.settings);
  const isOn = values.heartbeat || channelsOf(snapshot.settings).length > 0;
  const failures = Object.entries(isOn ? readBook(snapshot.settings).failures : {});
  return [
    ...mistakesIn(snapshot).map((problem, at) => ({ name: `alert settings ${at + 1}`, problem })),
    ...failures.filter(([target]) => values[target as Target]).map(([target, failure]) => ({
      name: `undelivered ${target}`,
      problem: sentenceOf(target, failure),
    })),
  ].map((found) => ({ ...found, subject: "alerts", remedy: REMEDY }));
}

/** Only `check` asks. It signs in to the mail server and greets ntfy, and sends nothing. */
export function channelProbes(): Probe[] {
  return CHANNELS.map((channel) => ({
    name: `${channel} for alerts`,
    subject: "alerts",
    every: 86_400_000,
    applies: ({ thorough, settings }) => thorough && channelsOf(settings).includes(channel),
    async ask(situation) {
      const failure = await send(situation, channel);
      if (failure) return { problem: sentenceOf(channel, failure), remedy: REMEDY };
    },
  }));
}

export function alertStatus(store: FileStore, actor: Actor): AlertStatus {
  const { settings } = readAsAdmin(store, actor);
  return {
    channels: channelsOf(settings),
    heartbeat: alertSettings(settings).heartbeat !== undefined,
    quiet_after_seconds: alertSettings(settings).quiet_after / 1000,
    waiting: readBook(settings).waiting.length,
    last: sentAlerts(store.dir).at(-1) ?? null,
    problems: alertConcerns(store).map(({ problem }) => problem),
  };
}

/** Gives where it has arrived. It refuses if anything is wrong, and says what did work. */
export async function testAlerts(store: FileStore, actor: Actor): Promise<Done<Target[]>> {
  const context = readAsAdmin(store, actor);
  const { settings } = context;
  const targets: Target[] = [
    ...channelsOf(settings),
    ...alertSettings(settings).heartbeat ? ["heartbeat" as const] : [],
  ];
  const mistakes = mistakesIn(context);
  if (targets.length === 0) {
    throw invalid(
      mistakes.join(" ") ||
        "Alerts are not set up. Set ntfy, or smtp and to, under [alerts] in wagonet.toml.",
    );
  }
  const failures = await Promise.all(
    targets.map((target) =>
      send(store.current, target, target === "heartbeat" ? undefined : testMessage(settings))
    ),
  );
  const reached = targets.filter((_, at) => !failures[at]);
  const notices = reached.map((target) =>
    ({
      ntfy: "A test was sent to ntfy.",
      smtp: "A test was sent by mail.",
      heartbeat: "The heartbeat was called.",
    })[target]
  );
  const problems = [
    ...mistakes,
    ...failures.flatMap((failure, at) => failure ? sentenceOf(targets[at]!, failure) : []),
  ];
  if (problems.length > 0) throw unavailable([...problems, ...notices].join(" "));
  if (actor !== "operator") logAction(store, context.caller, "sent a test alert");
  return { result: reached, notices, warnings: [] };
}
