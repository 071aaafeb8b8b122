import { invalid, notFound } from "../model/refusal.ts";
import { statIfThere } from "../system/files.ts";
import { decodeText } from "../system/text.ts";
import { usage } from "./command.ts";
import { askSecret } from "./terminal.ts";

// There is no option for the passphrase itself: a command line is public.
export const PASSPHRASE_OPTION = {
  "passphrase-file": {
    value: "FILE",
    help: "Read the passphrase from this file's first line, in place of asking",
  },
} as const;

export function readLines(path: string): string[] {
  if (!statIfThere(path)) throw notFound(`There is no file ${path}.`);
  return decodeText(Deno.readFileSync(path)).split(/\r?\n/);
}

export function readPassphrase(file: string | undefined, question: string, { twice = false } = {}): string {
  if (!file && !Deno.stdin.isTerminal()) {
    throw usage("Without a terminal to ask on, give --passphrase-file or a key.");
  }
  const passphrase = file ? readLines(file)[0]! : askSecret(`${question}: `);
  if (passphrase === "") throw invalid("The passphrase is empty.");
  if (twice && !file && askSecret("Once more: ") !== passphrase) throw invalid("The two differ. Try again.");
  return passphrase;
}
