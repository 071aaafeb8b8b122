// --if-missing lets a script run an `add` any number of times. Each run says whether it has changed anything.
import { quote } from "../model/refusal.ts";
import type { FileStore } from "../store/file_store.ts";
import type { Command, Invocation } from "./command.ts";
import { addToJson, printJson, say } from "./output.ts";

const OPTION = { "if-missing": { help: "Leave what exists as it is, and say whether anything was changed" } };

type Question = (store: FileStore, call: Invocation) => boolean | Promise<boolean>;

function sayOutcome(isChanged: boolean): void {
  say(isChanged ? "The community was changed." : "Nothing was changed.");
}

async function addMissing(command: Command, isThere: Question, call: Invocation): Promise<number | void> {
  const isList = /^\w+\.\.\.$/.test(command.args ?? "");
  const [store, missing] = [call.open(), [] as (readonly string[])[]];
  for (const args of isList ? [...new Set(call.args)].map((arg) => [arg]) : [call.args]) {
    if (!await isThere(store, { ...call, args })) missing.push(args);
    // Such an argument may be a URL with a token.
    else {say(
        `${
          args[0] && !args[0].includes("://") ? quote(args[0]) : "That"
        } exists already, and was left as it is.`,
      );}
  }
  if (missing.length === 0) {
    if (call.flags.json) printJson({ changed: false, notices: [], warnings: [] });
    return sayOutcome(false);
  }
  addToJson(() => ({ changed: true }));
  const code = await command.run({ ...call, args: missing.flat() });
  sayOutcome(true);
  return code;
}

async function repeat(command: Command, call: Invocation): Promise<number | void> {
  const store = call.open();
  const before = store.read().confBytes;
  const isChanged = () => !store.read().confBytes.equals(before);
  addToJson(() => ({ changed: isChanged() }));
  const code = await command.run(call);
  sayOutcome(isChanged());
  return code;
}

export function withIfMissing(command: Command): Command {
  const { isThere } = command;
  if (!isThere) return command;
  return {
    ...command,
    options: { ...command.options, ...OPTION },
    run({ flags: { "if-missing": isWanted, ...flags }, ...rest }) {
      const call = { ...rest, flags };
      if (!isWanted) return command.run(call);
      return isThere === "safe to repeat" ? repeat(command, call) : addMissing(command, isThere, call);
    },
  };
}
