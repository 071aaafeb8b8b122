// A live view of the devices on a terminal.
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import type { Feature } from "../../core/feature.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { type Order, ORDERS } from "./figures.ts";

const topCommand = command({
  name: "top",
  args: "[WORD...]",
  summary: "Watch devices, their rates and the server's health, live",
  details:
    "The arrow keys select a device, and the bottom line names the other keys. The words are a first search. " +
    "When its output is not a terminal, it prints once.",
  examples: ["top", "top bob --sort total", "top | head"],
  options: { sort: { value: "ORDER", help: "rate, total, seen or name. Default: rate" }, ...JSON_OPTION },
  async run({ args, flags: { sort = "rate", json }, open }) {
    if (!Object.hasOwn(ORDERS, sort)) throw usage("--sort takes rate, total, seen or name.");
    // Anything else that is written would tear the screen.
    const store = open({ log: () => {}, progress: undefined });
    store.read();
    const { printOnce, runLive } = await unprivileged(() => import("./running.ts"));
    const isLive = Deno.stdout.isTerminal() && Deno.stdin.isTerminal() && Deno.env.get("TERM") !== "dumb";
    await (isLive && !json ? runLive : printOnce)(store, sort as Order, args.join(" "), json);
  },
});

export const topFeature: Feature = { name: "top", commands: [topCommand] };
