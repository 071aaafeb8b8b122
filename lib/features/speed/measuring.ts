// One test of the server's own connection.
import { quote, unavailable } from "../../core/model/refusal.ts";
import { attempt } from "../../core/system/command.ts";
import { pause } from "../../core/system/waiting.ts";
import { type SpeedPlan, targetOf } from "./settings.ts";

/** In bits a second. A download tells nothing of the other direction. */
export interface Speeds {
  readonly down: number;
  readonly up: number | null;
}

async function iperf({ iperf3, seconds }: SpeedPlan, ...more: string[]): Promise<number> {
  const args = [
    "--json",
    "--connect-timeout",
    "5000",
    "-t",
    `${seconds}`,
    "-p",
    `${iperf3!.port}`,
    ...more,
    "-c",
    iperf3!.host,
  ];
  for (let tries = 1;; tries++) {
    const { stdout } = await attempt("iperf3", args, { timeout: seconds * 1000 + 30_000 });
    const { error, end } = JSON.parse(stdout || "{}");
    const speed = end?.sum_received?.bits_per_second;
    if (!error && typeof speed === "number") return Math.round(speed);
    // A server takes one client at a time, and needs a moment between two.
    if (tries === 3) throw unavailable(`iperf3 failed: ${quote(String(error ?? "no reason given"))}.`);
    await pause(1000);
  }
}

/** The time counts from the answer's first byte, and the download ends when the time is up. */
async function download(plan: SpeedPlan): Promise<number> {
  const [stop, target] = [new AbortController(), targetOf(plan)];
  let timer = setTimeout(() => stop.abort(), 15_000);
  try {
    // fetch's errors repeat the URL.
    const { ok, status, body } = await fetch(plan.url!, {
      signal: stop.signal,
      headers: { "accept-encoding": "identity" },
    })
      .catch((error) => Promise.reject(unavailable(`${target} could not be reached (${error.name}).`)));
    if (!ok) throw unavailable(`${target} answered ${status}.`);
    clearTimeout(timer);
    timer = setTimeout(() => stop.abort(), plan.seconds * 1000);
    const start = performance.now();
    let bytes = 0;
    try {
      for await (const chunk of body ?? []) bytes += chunk.length;
    } catch {
      if (!stop.signal.aborted) throw unavailable(`${target} broke the download off.`);
    }
    if (bytes < 1_000_000 && !stop.signal.aborted) {
      throw unavailable(`The file at ${target} is too small to time. Name one of many megabytes.`);
    }
    return Math.round(bytes * 8000 / (performance.now() - start));
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}

export async function measureSpeed(plan: SpeedPlan): Promise<Speeds> {
  return plan.iperf3
    ? { down: await iperf(plan, "--reverse"), up: await iperf(plan) }
    : { down: await download(plan), up: null };
}
