// Tunes the machine, and undoes that. One systemd unit sets the values again at each boot, and its comments hold what
// they were before. It is written before anything is changed, so that an undo is possible whenever this is cut off.
import { join } from "node:path";
import { brokenFile, notFound, quote, unavailable } from "../../core/model/refusal.ts";
import { attempt } from "../../core/system/command.ts";
import { readTextIfThere, statIfThere } from "../../core/system/files.ts";
import { ipList } from "../../core/system/host.ts";
import { findProgram } from "../../core/system/versions.ts";
import { installPackages, Machine, UNITS } from "../setup/mod.ts";
import { bootCommand, commandFor, isPlainSetting, type Knob, knobName, readKnob, wishes } from "./knobs.ts";

const UNIT = "wagonet-tune.service";
const PATH = join(UNITS, UNIT);

interface Tuned {
  readonly knob: Knob;
  readonly original: string;
  readonly value: string;
}

export interface TuneOutcome {
  readonly setting: string;
  /** Null if this machine does not have it, or cannot change it. */
  readonly before: string | null;
  readonly after: string | null;
  readonly problem: string | null;
}

function readUnit(): Tuned[] {
  return (readTextIfThere(PATH) ?? "").split("\n").flatMap((line, at) => {
    if (!line.startsWith("# was ")) return [];
    const [knob = "", original = "", value = ""] = line.split(" ").slice(2).filter((word) => word !== "->");
    if (isPlainSetting(knob, original) && isPlainSetting(knob, value)) return [{ knob, original, value }];
    throw brokenFile(PATH, at + 1, 'write this line like "# was eth0:rx-gro off -> on".');
  });
}

function renderUnit(all: readonly Tuned[]): string {
  const cards = new Set(
    all.filter(({ knob }) => !knob.startsWith("/")).map(({ knob }) => knob.split(":")[0]!),
  );
  const devices = [...cards].map((card) =>
    ` sys-subsystem-net-devices-${card.replaceAll("-", "\\x2d")}.device`
  ).join("");
  const lines = all.map(({ knob, original, value }) =>
    `# was ${knob} ${original} -> ${value}\nExecStart=-/usr/bin/env ${
      bootCommand(knob, value).map((word) => `"${word.replaceAll("$", "$$$$")}"`).join(" ")
    }\n`
  );
  return `# Made by \`wagonet tune\`. \`wagonet tune --undo\` puts back the values in the comments, and removes this file.
[Unit]
Description=wagonet's tuning for throughput
After=systemd-sysctl.service network-online.target${devices}
Wants=network-online.target
# A socket gets its buffers when it is opened.
Before=wagonet-firewall.service

[Service]
Type=oneshot
RemainAfterExit=yes
${lines.join("")}
[Install]
WantedBy=multi-user.target
`;
}

/** Sets a value, and reads back what it has become. */
async function set(
  knob: Knob,
  before: string | undefined,
  wanted: string,
  dryRun: boolean,
): Promise<TuneOutcome> {
  const setting = knobName(knob);
  if (before === undefined) return { setting, before: null, after: null, problem: null };
  if (dryRun || before === wanted) return { setting, before, after: wanted, problem: null };
  const [program, ...args] = commandFor(knob, wanted);
  const { stderr } = await attempt(program!, args);
  const after = await readKnob(knob) ?? null;
  return {
    setting,
    before,
    after,
    problem: after === wanted
      ? null
      : `It could not be set to ${wanted}. ${stderr.trim().split("\n").at(-1)}`.trim(),
  };
}

function requireOwnMachine(): void {
  if (!statIfThere("/run/systemd/system")) {
    throw unavailable(
      "tune needs systemd, to set the values again at each boot. In a container, tune the host instead.",
    );
  }
  if (Deno.uid() !== 0) throw unavailable("tune changes this machine: run it with sudo.");
}

async function chooseCard(typed: string | undefined, machine: Machine): Promise<string | undefined> {
  const card = typed ?? (await ipList("route", "show", "default"))[0]?.dev ??
    (await ipList("-6", "route", "show", "default"))[0]?.dev;
  if (card === undefined) {
    return void machine.say(
      "There is no default route, so no network card is tuned. Name one with --interface.",
    );
  }
  if (
    !isPlainSetting(`${card}:x`, "x") || !(await ipList("link", "show")).some(({ ifname }) => ifname === card)
  ) {
    throw notFound(`There is no network interface ${quote(card)}.`);
  }
  if (!findProgram("ethtool")) await installPackages(machine, { ethtool: [] });
  return findProgram("ethtool") ? card : undefined;
}

export async function tune(
  machine: Machine,
  options: { interface?: string; governor?: boolean },
): Promise<TuneOutcome[]> {
  if (!machine.dryRun) requireOwnMachine();
  const all = await wishes(await chooseCard(options.interface, machine), options.governor ?? false);
  // A value that was tuned earlier keeps its first original.
  const tuned = new Map(readUnit().map((one) => [one.knob, one]));
  for (const { knob, present, wanted } of all) {
    if (present !== undefined && present !== wanted) {
      tuned.set(knob, { knob, original: tuned.get(knob)?.original ?? present, value: wanted });
    }
  }
  if (tuned.size > 0 && await machine.write(PATH, renderUnit([...tuned.values()]))) {
    await machine.run("systemctl", "daemon-reload");
  }
  if (tuned.size > 0) await machine.run("systemctl", "enable", UNIT);
  const outcomes = [];
  for (const { knob, present, wanted } of all) {
    outcomes.push(await set(knob, present, wanted, machine.dryRun));
  }
  return outcomes;
}

/** The unit stays while any value could not be put back, so that the undo can be repeated. */
export async function undoTuning(machine: Machine): Promise<TuneOutcome[]> {
  if (!statIfThere(PATH)) throw notFound("tune has changed nothing here, so there is nothing to undo.");
  if (!machine.dryRun) requireOwnMachine();
  const outcomes = [];
  for (const { knob, original } of readUnit().reverse()) {
    outcomes.unshift(await set(knob, await readKnob(knob), original, machine.dryRun));
  }
  await machine.run("systemctl", "disable", "--now", UNIT);
  if (outcomes.some(({ problem }) => problem)) return outcomes;
  await machine.remove(PATH);
  await machine.run("systemctl", "daemon-reload");
  return outcomes;
}
