// Commands that found a community and run it. The server's modules load only here, to keep the other commands quick.
import { join, relative } from "node:path";
import { formatTime } from "../../model/time.ts";
import { parseWhole } from "../../model/values.ts";
import type { Serving } from "../../server/serve.ts";
import { SETTINGS_FILE } from "../../settings/settings.ts";
import type { Store } from "../../store/store.ts";
import { statIfThere } from "../../system/files.ts";
import { command, type Invocation, usage } from "../command.ts";
import { completeFounding, FOUNDING_OPTIONS } from "../founding.ts";
import { agreesTo, IMPORT_OPTIONS, readImport } from "../importing.ts";
import { handOver, HANDOVER_OPTIONS, prepareHandover, say } from "../output.ts";

const LOCAL_OPTIONS = {
  as: { value: "DEVICE", help: "Act as this device. Default: the first admin's first" },
  port: { value: "PORT", help: "Listen on this port of 127.0.0.1. Default: 8080" },
} as const;

function openForServer(open: Invocation["open"], filesOnly: boolean): Store {
  return open({ filesOnly, longLived: true, log: (line) => say(`${formatTime(Date.now())} ${line}`) });
}

async function serving(store: Store, localAddress?: string): Promise<Serving> {
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"] as const) Deno.addSignalListener(signal, () => stop.abort());
  const { createHandler } = await import("../../../routes/app.ts");
  await (await import("../../../routes/assets.ts")).loadScripts(store.log);
  return { store, handler: createHandler(store, localAddress), signal: stop.signal };
}

async function serveLocally(open: Invocation["open"], flags: { as?: string; port?: string }): Promise<void> {
  const { localDevice, serveLocal } = await import("../../server/serve.ts");
  const store = openForServer(open, true);
  const device = localDevice(store, flags.as);
  await serveLocal(
    await serving(store, device.ipv4),
    parseWhole(flags.port ?? 8080, "port", 0, 65535),
    device.domain,
  );
}

export const runningCommands = [
  command({
    name: "init",
    summary: "Create a community, and print its first device's config",
    details: "On a terminal, it asks for what is missing. It never overwrites.",
    examples: [
      "init --tld mynet --number 11 --endpoint vpn.example.org:51820 --admin alice --device pc > mynet.conf",
    ],
    options: {
      ...FOUNDING_OPTIONS,
      ...HANDOVER_OPTIONS,
      "listen-port": { value: "PORT", help: "Listen here, if a router forwards the endpoint's port to it" },
      from: { value: "PATH", help: "Take over another product's server: its key, port, addresses and peers" },
      ...IMPORT_OPTIONS,
    },
    async run({ flags, open }) {
      const { init, planFounding, requireEmpty } = await import("../../actions/init.ts");
      const store = open({ filesOnly: true });
      requireEmpty(store.dir);
      if (!flags.from && Object.keys(IMPORT_OPTIONS).some((name) => name in flags)) {
        throw usage("The options for importing go with --from.");
      }
      const from = flags.from ? await readImport(flags.from, flags) : undefined;
      const founding = await completeFounding({ endpoint: from?.source.endpoint, ...flags }, from);
      const preview = from && (await planFounding(store.dir, founding, store.now())).takeover;
      if (preview && !agreesTo(from.source, preview, flags)) return;
      prepareHandover(flags, 1);
      const done = await init(store, founding);
      if (from) say("Stop the old server before this one starts: they have the same port and addresses.");
      const code = await handOver({ ...done, result: [done.result] }, flags);
      const { settings, conf } = store.read();
      say(`Created ${settings.tld} (${settings.network.ipv4Range}) in ${store.dir}.`);
      say(
        `Give this config to ${done.result.device.domain} as ${done.result.filename}: it is not shown again.`,
      );
      say(
        `Next: open UDP port ${conf.interface.port}, and run \`wagonet setup\` (with systemd) or \`wagonet up\` as root.`,
      );
      return code;
    },
  }),
  command({
    name: "start",
    summary: "Try wagonet: create a community in ./etc if none is there, and serve it locally",
    details:
      "It needs no root and no system package. The keys, zones and certificates are real, but no tunnel is raised.",
    dir: "etc",
    options: {
      ...FOUNDING_OPTIONS,
      ...LOCAL_OPTIONS,
      dir: { value: "DIR", help: "The community's folder. Default: ./etc" },
    },
    async run({ flags, open }) {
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
        await handOver({ ...done, result: [done.result] }, {});
        say("");
      }
      say(`No tunnel is up. To raise one: sudo deno task up --dir ${folder}`);
      await serveLocally(open, flags);
    },
  }),
  command({
    name: "up",
    summary: "Raise the interface, start named, and serve, in the foreground",
    details: "It turns forwarding on, starts again whatever dies, and takes all down on Ctrl-C or SIGTERM.",
    async run({ open }) {
      await (await import("../../server/up.ts")).up(await serving(openForServer(open, false)));
    },
  }),
  command({
    name: "down",
    summary: "Stop `up`, named and the interface, and remove the firewall table",
    async run({ open }) {
      say(
        await (await import("../../server/up.ts")).down(open())
          ? "The tunnel is down."
          : "The tunnel was not up.",
      );
    },
  }),
  command({
    name: "serve",
    summary: "Serve the dashboard alone, on the tunnel's addresses, ports 80 and 443",
    details:
      "The interface and named must be running. With --local neither is needed, and neither is touched.",
    options: { local: { help: "Serve on 127.0.0.1, and change files only" }, ...LOCAL_OPTIONS },
    async run({ flags, open }) {
      if (flags.local) return await serveLocally(open, flags);
      if (flags.as || flags.port) throw usage("--as and --port go with --local.");
      await (await import("../../server/serve.ts")).serveTunnel(await serving(openForServer(open, false)));
    },
  }),
];
