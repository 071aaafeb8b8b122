// Commands that found a community and run it. The server's modules load only here, to keep the other commands quick.
import { join, relative } from "node:path";
import type { Founding, Predecessor } from "../../actions/init.ts";
import { conflict } from "../../model/refusal.ts";
import { formatTime } from "../../model/time.ts";
import { parseWhole } from "../../model/values.ts";
import type { Serving } from "../../server/serve.ts";
import { runtimeFolder, SETTINGS_FILE } from "../../settings/settings.ts";
import type { FileStore } from "../../store/file_store.ts";
import { statIfThere } from "../../system/files.ts";
import { keepLogLines } from "../../system/log_files.ts";
import { logUnhandledFaults } from "../../system/waiting.ts";
import { command, type Invocation, usage } from "../command.ts";
import { takeCommands } from "../delegation.ts";
import { completeFounding, FOUNDING_OPTIONS, type FoundingFlags } from "../founding.ts";
import { HANDOVER_OPTIONS, type HandoverFlags, prepareHandover, say, showConfigs } from "../output.ts";

export const loadUp = () => import("../../server/up.ts");

const LOCAL_OPTIONS = {
  as: { value: "DEVICE", help: "Act as this device. Default: the first admin's first" },
  port: { value: "PORT", help: "Listen on this port of 127.0.0.1. Default: 8080" },
} as const;

function openForServer({ open }: Invocation, filesOnly: boolean): FileStore {
  const log = (text: string) => {
    const line = `${formatTime(Date.now())} ${text}`;
    say(line);
    // Admins can search this copy where there is no journal.
    if (store.knownSettings && !filesOnly) {
      keepLogLines(runtimeFolder(store.knownSettings, "wagonet.log"), [line]);
    }
  };
  const store: FileStore = open({ filesOnly, longLived: true, progress: undefined, log });
  return store;
}

function serving({ commands }: Invocation, store: FileStore): Serving {
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"] as const) Deno.addSignalListener(signal, () => stop.abort());
  logUnhandledFaults(store.log);
  return { store, signal: stop.signal, chores: [takeCommands(store, commands)] };
}

async function serveLocally(call: Invocation, flags: { as?: string; port?: string }): Promise<void> {
  const { localDevice, serveLocal } = await import("../../server/serve.ts");
  const store = openForServer(call, true);
  const device = localDevice(store, flags.as);
  await serveLocal(
    serving(call, store),
    await call.loadHandler(store, device.ipv4),
    parseWhole(flags.port ?? 8080, "port", 0, 65535),
    device.domain,
  );
}

export const INIT_OPTIONS = {
  ...FOUNDING_OPTIONS,
  ...HANDOVER_OPTIONS,
  "listen-port": { value: "PORT", help: "Listen here, if a router forwards the endpoint's port to it" },
} as const;

/** Creates the community, and says what comes next. */
export async function foundCommunity(
  store: FileStore,
  founding: Founding,
  flags: HandoverFlags,
  old?: Predecessor,
): Promise<number> {
  prepareHandover(flags, 1);
  const done = await (await import("../../actions/init.ts")).init(store, founding, old);
  if (old) say("Stop the old server before this one starts: they have the same port and addresses.");
  const code = await showConfigs({ ...done, result: [done.result] }, flags);
  const { settings, conf } = store.read();
  say(`Created ${settings.tld} (${settings.network.ipv4Range}) in ${store.dir}.`);
  say(`Give this config to ${done.result.device.domain} as ${done.result.filename}: it is not shown again.`);
  say(
    `Next: open UDP port ${conf.interface.port}, and run \`wagonet setup\` (with systemd) or \`wagonet up\` as root.`,
  );
  return code;
}

export function isFounded(store: FileStore, { flags }: { flags: FoundingFlags }): boolean {
  if (!statIfThere(join(store.dir, SETTINGS_FILE))) return false;
  const { tld, number } = store.read().settings;
  const isOther = (flags.tld !== undefined && flags.tld.toLowerCase().replace(/^\.|\.$/g, "") !== tld) ||
    (flags.number !== undefined && Number(flags.number) !== number);
  if (isOther) throw conflict(`${store.dir} holds another community: ${tld}, with the number ${number}.`);
  return true;
}

export const initCommand = command({
  name: "init",
  summary: "Create a community, and print its first device's config",
  details: "On a terminal, it asks for what is missing. It never overwrites.",
  examples: [
    "init --tld mynet --number 11 --endpoint vpn.example.org:51820 --admin alice --device pc > mynet.conf",
  ],
  options: INIT_OPTIONS,
  isThere: isFounded,
  async run({ flags, open }) {
    const store = open({ filesOnly: true });
    (await import("../../actions/init.ts")).requireEmpty(store.dir);
    return await foundCommunity(store, await completeFounding(flags), flags);
  },
});

export const runningCommands = [
  initCommand,
  command({
    name: "start",
    summary: "Try wagonet on this machine, without root or a tunnel",
    details:
      "It creates a community in ./etc if none is there, and serves it on 127.0.0.1. The keys, zones and certificates are real, but no tunnel is started.",
    dir: "etc",
    options: {
      ...FOUNDING_OPTIONS,
      ...LOCAL_OPTIONS,
      dir: { value: "DIR", help: "The community's folder. Default: ./etc" },
    },
    async run(call) {
      const { flags, open } = call;
      const store = open({ filesOnly: true });
      const folder = relative(".", store.dir) || ".";
      if (!statIfThere(join(store.dir, SETTINGS_FILE))) {
        const { init, suggestNumber } = await import("../../actions/init.ts");
        const own = Deno.networkInterfaces().find(({ family, address }) =>
          family === "IPv4" && !address.startsWith("127.")
        );
        const example = { tld: "mynet", number: await suggestNumber(), admin: "alice", device: "pc" };
        const done = await init(store, { ...example, endpoint: own?.address ?? "127.0.0.1", ...flags });
        say(
          `Created a community in ${folder}. This is ${done.result.device.domain}'s config, shown only this once:\n`,
        );
        await showConfigs({ ...done, result: [done.result] }, {});
        say("");
      }
      say(`No tunnel is up. To start one: sudo deno task up --dir ${folder}`);
      await serveLocally(call, flags);
    },
  }),
  command({
    name: "up",
    summary: "Run the tunnel, DNS and the pages in the foreground",
    details: "It turns forwarding on, starts again whatever dies, and takes all down on Ctrl-C or SIGTERM.",
    async run(call) {
      await (await loadUp()).up(serving(call, openForServer(call, false)));
    },
  }),
  command({
    name: "down",
    summary: "Stop all that `up` started",
    async run({ open }) {
      say(await (await loadUp()).down(open()) ? "The tunnel is down." : "The tunnel was not up.");
    },
  }),
  command({
    name: "serve",
    summary: "Serve the pages and the API alone",
    details:
      "The interface and named must be running. With --local neither is needed, and neither is touched.",
    options: { local: { help: "Serve on 127.0.0.1, and change files only" }, ...LOCAL_OPTIONS },
    async run(call) {
      const { flags } = call;
      if (flags.local) return await serveLocally(call, flags);
      if (flags.as || flags.port) throw usage("--as and --port go with --local.");
      await (await import("../../server/serve.ts")).serveTunnel(
        serving(call, openForServer(call, false)),
      );
    },
  }),
];
