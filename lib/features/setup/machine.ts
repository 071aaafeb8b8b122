// Changes to the machine, each said aloud, and in a dry run only said.
import { dirname, join } from "node:path";
import { formatTime } from "../../core/model/time.ts";
import { attempt, run } from "../../core/system/command.ts";
import { makeFolder, readTextIfThere, statIfThere, writeAtomic } from "../../core/system/files.ts";
import type { Progress } from "../../core/system/long_work.ts";

export class Machine {
  readonly #backups = join("/var/backups/wagonet", formatTime(Date.now()).replaceAll(":", ""));

  constructor(readonly dryRun: boolean, readonly say: (line: string) => void, readonly progress?: Progress) {}

  /** `intent` completes "would …". */
  async step(intent: string, work: () => unknown): Promise<void> {
    this.say(this.dryRun ? `would ${intent}` : intent);
    if (this.dryRun) return;
    // Installing packages can take minutes.
    this.progress?.("Working on this step");
    await work();
  }

  run(program: string, ...args: string[]): Promise<void> {
    const options = { timeout: 1_800_000, env: { DEBIAN_FRONTEND: "noninteractive" } };
    return this.step(`run ${program} ${args.join(" ")}`, () => run(program, args, options));
  }

  /** For questions, which a dry run asks too. A missing program answers no. */
  async ask(program: string, ...args: string[]): Promise<string | undefined> {
    const outcome = await attempt(program, args, { env: { LC_ALL: "C" } }).catch(() => undefined);
    return outcome?.ok ? outcome.stdout : undefined;
  }

  async backUp(path: string): Promise<void> {
    const copy = join(this.#backups, path);
    await this.step(`back up ${path} to ${copy}`, () => {
      makeFolder(this.#backups, 0o700, false);
      Deno.mkdirSync(dirname(copy), { recursive: true });
      Deno.copyFileSync(path, copy);
    });
  }

  /** Tells whether the file was different. */
  async write(path: string, text: string, mode = 0o644): Promise<boolean> {
    const old = readTextIfThere(path);
    if (old === text) return false;
    if (old !== undefined) await this.backUp(path);
    await this.step(`write ${path}`, () => {
      makeFolder(dirname(path), 0o755, false);
      return writeAtomic(path, text, { mode });
    });
    return true;
  }

  async remove(path: string): Promise<void> {
    if (statIfThere(path)) {
      await this.step(`remove ${path}`, () => Deno.removeSync(path, { recursive: true }));
    }
  }
}
