// The machine's settings that `tune` knows: how each is read and set, and what it should be.
import { attempt } from "../../core/system/command.ts";
import { listIfThere, readTextIfThere } from "../../core/system/files.ts";

/** A file under /proc/sys or /sys, or a feature of a network card, written like eth0:rx-gro-list. */
export type Knob = string;

export interface Wish {
  readonly knob: Knob;
  /** Missing if this machine does not have it, or cannot change it. */
  readonly present?: string;
  readonly wanted: string;
}

/** wireguard-go asks for buffers of 7 MiB, and gets no more than these allow. The backlog holds packets that wait for the CPU. */
const AT_LEAST = {
  "/proc/sys/net/core/rmem_max": 7 << 20,
  "/proc/sys/net/core/wmem_max": 7 << 20,
  "/proc/sys/net/core/netdev_max_backlog": 5000,
};

/** These let the card's driver join forwarded UDP packets. Joining them into lists would take precedence, and is slower. */
const OFFLOADS = { "rx-gro": "on", "rx-udp-gro-forwarding": "on", "rx-gro-list": "off" };

const CPUFREQ = "/sys/devices/system/cpu/cpufreq";

const isFile = (knob: Knob) => knob.startsWith("/");

/** Both kinds go into a unit file and a command, so they are held to plain characters. */
export function isPlainSetting(knob: Knob, value: string): boolean {
  return /^(\/(proc\/sys|sys)(\/\w+)+|\w[\w.-]{0,14}:[a-z-]+)$/.test(knob) && /^\w+$/.test(value);
}

export function knobName(knob: Knob): string {
  return knob.replace(/^\/proc\/sys\/(.*)/, (_, rest) => rest.replaceAll("/", ".")).replace(`${CPUFREQ}/`, "")
    .replace(/[:/]/, " ");
}

export async function readKnob(knob: Knob): Promise<string | undefined> {
  if (isFile(knob)) return readTextIfThere(knob)?.trim();
  const [card, feature] = knob.split(":") as [string, string];
  const { stdout } = await attempt("ethtool", ["--show-features", card]);
  // ethtool lists the oldest features under longer names. One that cannot be changed is followed by [fixed].
  return new RegExp(`^\\s*${feature === "rx-gro" ? "generic-receive-offload" : feature}: (on|off)$`, "m")
    .exec(stdout)?.[1];
}

export function commandFor(knob: Knob, value: string): string[] {
  return isFile(knob)
    ? ["sh", "-c", `echo ${value} > ${knob}`]
    : ["ethtool", "--features", ...knob.split(":"), value];
}

/** At boot, a limit that something else has set higher stays as it is. */
export function bootCommand(knob: Knob, value: string): string[] {
  const command = commandFor(knob, value);
  return knob in AT_LEAST
    ? command.with(-1, `[ $(cat ${knob}) -ge ${value} ] || ${command.at(-1)}`)
    : command;
}

/** A limit that is higher already stays as it is. */
export async function wishes(card: string | undefined, withGovernor: boolean): Promise<Wish[]> {
  const policies = withGovernor
    ? listIfThere(CPUFREQ).map(({ name }) => name).filter((name) => /^policy\d+$/.test(name)).sort()
    : [];
  const wanted = [
    ...Object.entries(AT_LEAST),
    ...card ? Object.entries(OFFLOADS).map(([feature, value]) => [`${card}:${feature}`, value] as const) : [],
    ...(withGovernor && policies.length === 0 ? ["policy0"] : policies).map((name) =>
      [`${CPUFREQ}/${name}/scaling_governor`, "performance"] as const
    ),
  ];
  return await Promise.all(wanted.map(async ([knob, value]) => {
    const present = await readKnob(knob);
    return {
      knob,
      present,
      wanted: String(typeof value === "number" ? Math.max(value, Number(present ?? 0)) : value),
    };
  }));
}
