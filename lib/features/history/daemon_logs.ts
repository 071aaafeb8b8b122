// Searches what the daemons have said. Under systemd, wagonet and named write to the journal. All else is in files under /run.
import { timeView } from "../../core/actions/views.ts";
import { isUnitInstalled, logLines, logPath } from "../../core/daemons/daemon.ts";
import { isAboutNamedItself } from "../../core/dns/named.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { notFound, quote, withoutKeys } from "../../core/model/refusal.ts";
import { DAY } from "../../core/model/time.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { attempt } from "../../core/system/command.ts";
import { listIfThere, statIfThere } from "../../core/system/files.ts";
import { allDaemons, type GatewayFeature } from "../gateway/mod.ts";
import { BACKUP_UNIT } from "../setup/mod.ts";
import { type Filter, hasWords, readHistoryAs, type Sieve, sieveOf } from "./filters.ts";

export interface LogLine {
  /** Null for a daemon that gives no time. */
  readonly time: string | null;
  readonly service: string;
  readonly text: string;
}

interface Said {
  readonly at?: number;
  readonly text: string;
}

const UNITS: Readonly<Record<string, string>> = {
  wagonet: "wagonet.service",
  named: "named.service",
  backup: BACKUP_UNIT,
};

const hasJournal = () => isUnitInstalled(UNITS.wagonet!);

export function loggedServices({ settings }: State): string[] {
  const instances = listIfThere(runtimeFolder(settings)).flatMap(({ name }) =>
    /^(\w+@\d+)\.log$/.exec(name)?.[1] ?? []
  );
  const running = allDaemons(settings.features).filter((daemon) => statIfThere(logPath(settings, daemon)));
  return [
    ...hasJournal() ? Object.keys(UNITS) : ["wagonet", "named"],
    ...running.map(({ name }) => name),
    ...instances,
  ];
}

/** Each daemon writes the time in its own way, and most in the machine's zone. */
const STAMPS: readonly [RegExp, (found: RegExpExecArray, year: number) => string][] = [
  // wagonet and chrony.
  [/^(\d{4}-\d\d-\d\dT[\d:]{8}Z) /, ([, time]) => time!],
  // nginx and gunicorn.
  [
    /^\[?(\d{4})[-/](\d\d)[-/](\d\d) ([\d:]{8})( [+-]\d{4})?\]? /,
    ([, year, month, day, clock, zone = ""]) => `${year}/${month}/${day} ${clock}${zone}`,
  ],
  // named.
  [
    /^(\d\d)-(\w{3})-(\d{4}) ([\d:]{8})\.\d+ /,
    ([, day, month, year, clock]) => `${day} ${month} ${year} ${clock}`,
  ],
  // Apache.
  [/^\[\w{3} (\w{3} \d\d) ([\d:]{8})\.\d+ (\d{4})\] /, ([, day, clock, year]) => `${day} ${year} ${clock}`],
  // Postfix and Dovecot give no year.
  [/^(\w{3} [ \d]\d) ([\d:]{8}) /, ([, day, clock], year) => `${day} ${year} ${clock}`],
];

export function readStamp(line: string, now: number): Said {
  for (const [pattern, spell] of STAMPS) {
    const found = pattern.exec(line);
    const year = new Date(now).getFullYear();
    const at = found &&
      [year, year - 1].map((year) => Date.parse(spell(found, year))).find((at, index) =>
        at <= now + DAY || index > 0
      );
    if (at) return { at, text: line.slice(found![0].length) };
  }
  return { text: line };
}

/** A line without a time belongs to the one before it. */
function fromFile(settings: Settings, service: string, now: number): Said[] {
  let last: number | undefined;
  return logLines(settings, service).map((line) => {
    const { at, text } = readStamp(line, now);
    return { at: last = at ?? last, text };
  });
}

async function fromJournal(unit: string, { since, until }: Sieve, now: number): Promise<Said[]> {
  const span = [
    `--since=@${Math.max(0, Math.floor(since / 1000))}`,
    `--until=@${Math.ceil(Math.min(until, now + DAY) / 1000)}`,
  ];
  const { stdout } = await attempt("journalctl", [
    "-q",
    "-r",
    "-n",
    "20000",
    "-o",
    "short-unix",
    "--no-hostname",
    "-u",
    unit,
    ...span,
  ]);
  return [...stdout.matchAll(/^(\d+\.\d+) [^:\n]*: (.*)$/gm)].reverse()
    .map(([, time, text]) => ({ at: Number(time) * 1000, text: readStamp(text!, now).text }));
}

/** The newest first. Without a service, all are searched. */
export async function searchDaemonLogs(
  store: FileStore,
  actor: Actor,
  filter: Filter & { service?: string },
): Promise<LogLine[]> {
  const { settings, community, now } = readHistoryAs(store, actor);
  const [sieve, all] = [sieveOf(filter, { settings, now }), loggedServices({ settings, community })];
  const wanted = filter.service?.trim().toLowerCase() || "all";
  const feature: GatewayFeature | undefined = settings.features.find(({ name }) => name === wanted);
  const services = all.filter((name) =>
    wanted === "all" || name === wanted || feature?.daemons?.some((daemon) => daemon.name === name)
  );
  if (services.length === 0) {
    throw notFound(`There is no log of ${quote(wanted)}. Choose from: all, ${all.join(", ")}.`, "service");
  }
  const lists = await Promise.all(services.map(async (service) => {
    const said = hasJournal() && UNITS[service]
      ? await fromJournal(UNITS[service], sieve, now)
      : fromFile(settings, service, now);
    return said.reverse().filter(({ at, text }) =>
      (at ?? 0) >= sieve.since && (at ?? 0) <= sieve.until && hasWords(sieve, text) &&
      (service !== "named" || isAboutNamedItself(text))
    ).slice(0, sieve.limit).map((line) => ({ ...line, service }));
  }));
  return lists.flat().sort((a, b) => (b.at ?? 0) - (a.at ?? 0)).slice(0, sieve.limit)
    .map(({ at, service, text }) => ({
      time: timeView(at),
      service,
      text: withoutKeys(text).slice(0, 1000).replace(/[\p{Cc}\p{Cf}]/gu, " "),
    }));
}
