// Results go to standard output, and messages to standard error.
import { fchmodSync, fstatSync } from "node:fs";
import { join } from "node:path";
import type { Handover } from "../actions/new_devices.ts";
import { formatTable } from "../model/format.ts";
import { commandsIn } from "../model/handover.ts";
import { messageOf, notFound } from "../model/refusal.ts";
import { describeAudience } from "../model/visitors.ts";
import type { Done } from "../store/store.ts";
import { makeFolder, statIfThere, writeAtomic } from "../system/files.ts";
import { unprivileged } from "../system/privilege.ts";
import { decodeText } from "../system/text.ts";
import { type Invocation, JSON_OPTION, usage } from "./command.ts";
import { endProgress } from "./progress.ts";

export function print(text: string): void {
  endProgress();
  const bytes = new TextEncoder().encode(text);
  for (let done = 0; done < bytes.length;) done += Deno.stdout.writeSync(bytes.subarray(done));
}

let moreJson: (() => object) | undefined;

/** Adds fields to the JSON that this command prints. */
export function addToJson(fields: () => object): void {
  moreJson = fields;
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(moreJson ? { ...value as object, ...moreJson() } : value, null, 2)}\n`);
}

export function printTable(rows: readonly (readonly string[])[]): void {
  print(formatTable(rows));
}

export function say(message: string): void {
  endProgress();
  console.error("%s", message);
}

/** Says the remarks, and gives the exit code: 1 if the change is saved but not in force everywhere. */
export function conclude({ notices, warnings }: Done<unknown>): number {
  notices.map(String).forEach(say);
  for (const warning of warnings) say(`warning: ${warning}`);
  if (warnings.length > 0) {
    say("Once the cause is gone, a running server catches up by itself; so does `wagonet sync`.");
  }
  return warnings.length > 0 ? 1 : 0;
}

/** With --json, it prints the remarks, and the result under the name `field` if that is given. */
export function concludeChange(
  field: string | undefined,
  done: Done<unknown>,
  flags: { json?: boolean },
): number {
  if (flags.json) {
    printJson({ ...field && { [field]: done.result }, notices: done.notices, warnings: done.warnings });
  }
  return conclude(done);
}

function plainValue(value: unknown): string {
  if (Array.isArray(value)) return value.map(plainValue).join(" ") || "-";
  if (typeof value === "boolean") return value ? "yes" : "no";
  return value === null || value === undefined
    ? "-"
    : typeof value === "object"
    ? JSON.stringify(value)
    : String(value);
}

/** One line for each field. */
export function printFields(given: object): void {
  // Here, null and an empty list do not mean that there is nothing.
  const fields = "audience" in given
    ? { ...given, audience: describeAudience(given.audience as string[] | null) }
    : given;
  printTable(Object.entries(fields).map(([name, value]) => [name.replaceAll("_", " "), plainValue(value)]));
}

export const HANDOVER_OPTIONS = {
  pubkey: { value: "KEY", help: "The device's own public key; its private key then never leaves it" },
  qr: { help: "Also show the config as a QR code, for the phone apps" },
  out: { value: "DIR", help: "Write each config to DIR/DEVICE/ in place of printing it" },
  ...JSON_OPTION,
} as const;

export type HandoverFlags = Invocation<typeof HANDOVER_OPTIONS>["flags"];

/** Refuses beforehand what would spoil a handover: a config is shown only once. */
export function prepareHandover(flags: HandoverFlags, count: number): void {
  if (flags.pubkey !== undefined && count > 1) throw usage("--pubkey is for one device at a time.");
  if (flags.pubkey === "") throw usage("--pubkey is empty. Give the key, or leave the option out.");
  if (flags.pubkey && flags.qr) {
    throw usage("--qr needs a whole config, and with --pubkey it lacks the private key.");
  }
  if (flags.out) makeFolder(flags.out, 0o700, false);
}

export async function showConfigs(done: Done<readonly Handover[]>, flags: HandoverFlags): Promise<number> {
  const { result, notices, warnings } = done;
  const unsaved = [];
  for (const handover of result) {
    if (!flags.out || !await save(handover, flags.out)) unsaved.push(handover);
    if (flags.qr && commandsIn(handover.config).length > 0) {
      say("Phone apps take no hooks, so there is no QR code. Use the file.");
    } else if (flags.qr) say(`${handover.device.domain}\n${await terminalQr(handover.config)}`);
  }
  try {
    keepOutputPrivate();
    if (flags.json) {
      printJson({ ...result.length === 1 ? result[0] : {}, configs: result, notices, warnings });
    } else print(unsaved.map(({ config }) => config).join("\n"));
  } catch (error) {
    const names = result.map(({ device }) => device.domain).join(" ");
    const remedy = `For a new config: wagonet device rekey ${names}`;
    say(`warning: The change is saved, but printing failed: ${messageOf(error)}. ${remedy}`);
    return 1;
  }
  return conclude(done);
}

/** A shell makes the file in `> mynet.conf` readable to everyone, and it is about to hold a private key. */
export function keepOutputPrivate(): void {
  try {
    if (fstatSync(1).isFile()) fchmodSync(1, 0o600);
  } catch {
    // Someone else's file, or a file system without modes.
  }
}

async function save({ device, config, filename }: Handover, out: string): Promise<boolean> {
  const path = join(out, device.domain, filename);
  try {
    makeFolder(join(out, device.domain), 0o700);
    await writeAtomic(path, config, { mode: 0o600 });
    say(`Wrote ${path}. Delete it once the device has it.`);
    return true;
  } catch (error) {
    say(`warning: ${messageOf(error)} The config is printed instead.`);
    return false;
  }
}

export async function terminalQr(text: string, isPainted = Deno.stderr.isTerminal()): Promise<string> {
  const { renderUnicodeCompact } = await unprivileged(() => import("uqr"));
  if (text.length > 1500) return "This config is too long for a QR code. Use the file.";
  // White on black whatever the terminal's theme, since scanners expect dark modules on a light ground.
  const paint = (line: string) => isPainted ? `\x1b[97;40m${line}\x1b[0m` : line;
  return renderUnicodeCompact(text, { border: 2 }).split("\n").map(paint).join("\n");
}

/** `-` is standard input. */
export async function readFileArgument(path: string): Promise<string> {
  if (path === "-") return decodeText(await new Response(Deno.stdin.readable).bytes());
  if (!statIfThere(path) || statIfThere(path)!.isDirectory) throw notFound(`There is no file ${path}.`);
  return decodeText(Deno.readFileSync(path));
}

export const CARRIED_JSON = { json: { help: "What it prints is JSON anyway" } } as const;

/** Prints JSON that the operator carries to another machine, and says what to do with it there. */
export function printForCarrying(done: Done<object | null>, next: string, flags: { json?: boolean }): number {
  if (done.result) print(`${JSON.stringify(done.result, null, 2)}\n`);
  const code = done.result ? conclude(done) : concludeChange(undefined, done, flags);
  if (done.result) say(next);
  return code;
}
