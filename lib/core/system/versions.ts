// What an installed program says about itself. The answer is kept until the program's file changes, as in an upgrade.
import { join } from "node:path";
import { attempt } from "./command.ts";
import { statIfThere } from "./files.ts";

const answers = new Map<string, { file: string; said: string }>();

export function findProgram(program: string): Deno.FileInfo | undefined {
  // A task with narrow permissions may not read the environment.
  const mayAsk = Deno.permissions.querySync({ name: "env", variable: "PATH" }).state === "granted";
  const folders = [...(mayAsk && Deno.env.get("PATH") || "/usr/bin").split(":"), "/usr/sbin"];
  return folders.values().map((folder) => statIfThere(join(folder, program))).find(Boolean);
}

/** A word that changes when the program's file does. It is nothing where the program is missing. */
export function programStamp(program: string): string | undefined {
  const info = findProgram(program);
  return info && `${info.ino} ${info.size} ${info.mtime?.getTime()}`;
}

/** Empty where the program is missing or may not be run. */
export async function askProgram([program, ...args]: readonly string[]): Promise<string> {
  if (Deno.permissions.querySync({ name: "run", command: program }).state !== "granted") return "";
  const [question, file] = [[program, ...args].join(" "), programStamp(program!)];
  if (!file) return "";
  if (answers.get(question)?.file === file) return answers.get(question)!.said;
  const outcome = await attempt(program!, args).catch(() => undefined);
  if (!outcome?.ok) return "";
  return answers.set(question, { file, said: outcome.stdout + outcome.stderr }).get(question)!.said;
}
