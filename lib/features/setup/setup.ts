// From a bare Debian or Ubuntu server to a running community, and back. Every step can be run again.
import { Buffer } from "node:buffer";
import { dirname, join } from "node:path";
import { type Founding, type FoundingPlan, init, planFounding } from "../../core/actions/init.ts";
import type { Handover } from "../../core/actions/new_devices.ts";
import { unitName } from "../../core/daemons/daemon.ts";
import { letNamedReadKeys } from "../../core/dns/named_conf.ts";
import type { Feature } from "../../core/feature.ts";
import { removeTable } from "../../core/firewall/firewall.ts";
import { restoreForwarding } from "../../core/firewall/forwarding.ts";
import { closeHostFirewall, ufwDeletion, ufwRules } from "../../core/firewall/host.ts";
import { conflict, messageOf, notFound, unavailable } from "../../core/model/refusal.ts";
import { adjustAppArmor } from "../../core/server/apparmor.ts";
import { stopFeatures } from "../../core/server/up.ts";
import { childrenOf } from "../../core/server/web.ts";
import { withSetting } from "../../core/settings/edit.ts";
import {
  parseSettings,
  runningFeatures,
  type Settings,
  SETTINGS_FILE,
} from "../../core/settings/settings.ts";
import { FileStore } from "../../core/store/file_store.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { bundleApp, copyFolder } from "../../core/system/bundle.ts";
import { linkTarget, makeFolder, readTextIfThere, statIfThere } from "../../core/system/files.ts";
import { accounts } from "../../core/system/processes.ts";
import { decodeText } from "../../core/system/text.ts";
import { VERSION } from "../../core/version.ts";
import { tunnelIsUp } from "../../core/wireguard/live.ts";
import { allDaemons, NGINX, wantedDaemons } from "../gateway/mod.ts";
import { publicOf, publicPorts } from "../public/mod.ts";
import { type PublicChoices, saveChoices, withChoices } from "./going_public.ts";
import { awaitHealth, presentProblems, TRIAL_MS } from "./health.ts";
import type { Machine } from "./machine.ts";
import {
  differsFromInstalled,
  isWorthSaving,
  type Previous,
  readPrevious,
  savePrevious,
  writePrevious,
} from "./previous.ts";
import { rollBack } from "./rollback.ts";
import {
  installApp,
  installPackages,
  kernelHasWireGuard,
  maskUnused,
  removeApp,
  requireSystemdOnDebian,
} from "./software.ts";
import { APP, APP_UNIT, BIND_FOLDER, renderUnits, tunnelUnit, UNITS } from "./units.ts";

const COMPLETIONS = "/usr/local/share/bash-completion/completions/wagonet";

/** Where the stock wg-quick unit looks. */
function quickPath(settings: Settings): string {
  return `/etc/wireguard/${settings.interface}.conf`;
}

/** What setup will not push aside: it is someone's running network or name server. */
async function requireNoRival(machine: Machine, settings: Settings): Promise<void> {
  const path = quickPath(settings);
  if (
    path !== settings.paths.wireguard && statIfThere(path) && linkTarget(path) !== settings.paths.wireguard
  ) {
    throw conflict(
      `${path} is another WireGuard network. Move it away, or take it over first: see docs/migrating.md.`,
    );
  }
  if (/^[ \t]*zone\s/m.test(readTextIfThere("/etc/bind/named.conf.local") ?? "")) {
    throw conflict(
      "BIND serves zones from /etc/bind/named.conf.local here, and setup would end that. Move them away first.",
    );
  }
  if (
    tunnelIsUp(settings) && await machine.ask("systemctl", "is-active", tunnelUnit(settings)) === undefined
  ) {
    throw conflict(`${settings.interface} was not started by systemd. Run \`wagonet down\` first.`);
  }
}

/** Moves named's files to where AppArmor lets it read. Returns the settings as they are afterwards. */
async function placeBindFiles(machine: Machine, settings: Settings, text: string): Promise<Settings> {
  const { dir, zones, named } = settings.paths;
  const isAllowed = /^\/(etc|var\/lib|var\/cache)\/bind\//.test(zones);
  if (named && isAllowed) return settings;
  let wanted = withSetting(text, "paths", "named", BIND_FOLDER);
  if (!isAllowed) wanted = withSetting(wanted, "paths", "zones", join(BIND_FOLDER, "zones"));
  const after = parseSettings(Buffer.from(wanted), dir, settings.features);
  await machine.step(`put named's files into ${BIND_FOLDER}`, () => {
    makeFolder(BIND_FOLDER, 0o755);
    if (!isAllowed && statIfThere(zones)) copyFolder(zones, after.paths.zones);
  });
  await machine.write(join(dir, SETTINGS_FILE), wanted);
  if (!isAllowed) {
    await machine.step(`leave a link to the zones at ${zones}`, () => {
      if (statIfThere(zones)) Deno.removeSync(zones, { recursive: true });
      Deno.symlinkSync(after.paths.zones, zones);
    });
  }
  return after;
}

async function startUnits(machine: Machine, settings: Settings): Promise<void> {
  const changed: string[] = [];
  for (const [path, text] of Object.entries(renderUnits(settings))) {
    if (await machine.write(path, text)) changed.push(path);
  }
  if (!statIfThere(quickPath(settings))) {
    await machine.step(`link ${quickPath(settings)}`, () => {
      makeFolder("/etc/wireguard", 0o700, false);
      Deno.symlinkSync(settings.paths.wireguard, quickPath(settings));
    });
  }
  await machine.run("systemctl", "daemon-reload");
  await machine.run("systemctl", "enable", "wagonet-firewall", tunnelUnit(settings), "named", "wagonet");
  await machine.run("systemctl", "restart", "wagonet-firewall");
  await machine.run("systemctl", "start", tunnelUnit(settings));
  // The tunnel and named go on running through an upgrade, unless named has yet to be pointed at our config.
  await machine.run(
    "systemctl",
    changed.some((path) => path.includes("named.service")) ? "restart" : "start",
    "named",
  );
  await machine.run("systemctl", "restart", "wagonet");
  const reconfined = allDaemons(settings.features).map(unitName).filter((unit) =>
    changed.some((path) => path.endsWith(unit))
  );
  if (reconfined.length > 0) await machine.run("systemctl", "try-restart", ...reconfined);
}

export interface SetupOptions {
  /** Needed unless the folder holds a community. */
  readonly founding?: Founding;
  readonly choices: PublicChoices;
  readonly bashCompletions: string;
  /** Called as soon as there is a first config, which a later failure must not lose. */
  founded(done: Done<Handover>): void;
}

export async function setup(
  store: FileStore,
  machine: Machine,
  options: SetupOptions,
): Promise<{ port: number }> {
  if (!machine.dryRun) requireSystemdOnDebian();
  const { founding } = options;
  const planned = founding && await planFounding(store, founding);
  const chosen = parseSettings(
    Buffer.from(
      withChoices(store, planned?.settingsText ?? decodeText(store.read().settingsBytes), options.choices),
    ),
    store.dir,
    store.features,
  );
  await requireNoRival(machine, planned?.settings ?? store.read().settings);

  const userspace: Record<string, string[]> = await kernelHasWireGuard(machine) ? {} : { "wireguard-go": [] };
  await installPackages(machine, {
    "wireguard-tools": [],
    ...userspace,
    "bind9": ["named"],
    ...publicOf(chosen)?.dns_provider === "rfc2136" && { "bind9-dnsutils": [] },
    ...publicOf(chosen) && { "ca-certificates": [] },
    "nftables": [],
    "iproute2": [],
    ...NGINX.packages,
  });
  const state = founding ? undefined : store.read();
  const features: readonly Feature[] = state ? runningFeatures(state.settings) : [];
  for (const feature of features) {
    for (const { units, displaces } of feature.packages?.(state!) ?? []) {
      await installPackages(machine, units, displaces);
    }
  }

  let bundled: Promise<string> | undefined;
  const bundle = () => bundled ??= bundleApp();
  const isInstalled = state && statIfThere(APP) && statIfThere(join(UNITS, "wagonet.service"));
  if (
    isInstalled && (machine.dryRun || differsFromInstalled(await bundle())) &&
    await isWorthSaving(state.settings, machine)
  ) {
    await savePrevious(store, machine, await presentProblems(state.settings));
  }
  const install = async () => {
    await installApp(machine, bundle);
    return await configure(store, machine, options, planned, chosen);
  };
  const previous = isInstalled && !machine.dryRun ? readPrevious() : undefined;
  const port =
    await (previous?.isReplaced === false ? upgrade(store, machine, previous, install) : install());
  await machine.step("wait until the dashboard answers", async () => {
    const problems = await awaitHealth(store.read().settings);
    if (problems.length > 0) {
      throw unavailable(`All is installed, but: ${problems.join(" ")} See: journalctl -u wagonet -u named`);
    }
  });
  return { port };
}

async function upgrade<T>(
  store: FileStore,
  machine: Machine,
  previous: Previous,
  install: () => Promise<T>,
): Promise<T> {
  try {
    const result = await install();
    await machine.step(`see whether wagonet ${VERSION} works`, async () => {
      const problems = await awaitHealth(store.read().settings, previous.problems ?? [], TRIAL_MS);
      if (problems.length > 0) throw unavailable(problems.join(" "));
    });
    await writePrevious({ ...previous, isReplaced: true });
    return result;
  } catch (error) {
    const failure = `The upgrade to wagonet ${VERSION} failed: ${messageOf(error)}`;
    if (previous.problems === null) {
      throw unavailable(
        `${failure} The earlier version did not answer either. \`wagonet setup --rollback\` goes back to it.`,
      );
    }
    machine.say(`${failure} Going back.`);
    await rollBack(store, machine, previous);
    throw unavailable(
      `${failure} wagonet ${previous.version} is running again. The cause may be in: journalctl -u wagonet`,
    );
  }
}

/** Writes all that the installed program needs, and starts it. Gives the tunnel's port. */
async function configure(
  store: FileStore,
  machine: Machine,
  options: SetupOptions,
  planned: FoundingPlan | undefined,
  chosen: Settings,
): Promise<number> {
  const { founding } = options;
  const storedText = () => decodeText(store.read().settingsBytes);
  await machine.write(COMPLETIONS, options.bashCompletions);
  if (founding) {
    await machine.step(
      `create the community in ${store.dir}`,
      async () => options.founded(await init(store, founding)),
    );
  }

  const pretended = machine.dryRun ? planned : undefined;
  // The plan has another random IPv6 range than the community that was then created.
  const text = await saveChoices(store, machine, pretended?.settingsText ?? storedText(), options.choices);
  const settings = await placeBindFiles(machine, pretended?.settings ?? store.read().settings, text);
  const port = (pretended ?? store.read()).conf.interface.port ?? 0;
  await machine.step("write named's config and the zones", async () => {
    const [problem] = await new FileStore(store.dir, store.features, { filesOnly: true }).reconcile();
    if (problem) throw unavailable(problem);
    letNamedReadKeys(settings, accounts().find(({ name }) => name === "bind")!.gid);
  });
  if ((await machine.ask("ufw", "status"))?.includes("Status: active")) {
    for (const rule of ufwRules(settings.interface, port)) await machine.run("ufw", ...rule);
    const { community } = (pretended ?? store.read()).conf;
    for (const open of publicPorts({ settings: chosen, community })) {
      await machine.run("ufw", "allow", `${open}/tcp`);
    }
  }
  // A unit's sandbox lets it write only to folders that are there when it starts.
  if (!statIfThere(settings.paths.data)) {
    await machine.step(`make ${settings.paths.data}, for members' data`, () => {
      for (const folder of [dirname(settings.paths.data), settings.paths.data]) {
        makeFolder(folder, 0o755, false);
      }
    });
  }
  await adjustAppArmor(settings, true, (intent, work) => machine.step(intent, work));
  // An earlier version only disabled these.
  const daemons = pretended ? [] : wantedDaemons(store.read().community);
  await maskUnused(machine, daemons.flatMap(({ packages }) => Object.values(packages).flat()));
  await startUnits(machine, settings);
  return port;
}

/** Takes the units, the firewall rules and the program away. The community's files and Debian's packages stay. */
export async function undoSetup(store: Store, machine: Machine): Promise<void> {
  if (!machine.dryRun) requireSystemdOnDebian();
  const { settings, conf } = store.current;
  const files = Object.keys(renderUnits(settings)).filter((path) => statIfThere(path));
  if (files.length === 0) throw notFound("setup has not been run here, so there is nothing to undo.");
  await machine.run(
    "systemctl",
    "disable",
    "--now",
    "wagonet",
    "named",
    tunnelUnit(settings),
    "wagonet-firewall",
  );
  await machine.run(
    "systemctl",
    "stop",
    APP_UNIT.replace("@", "@*"),
    ...[...childrenOf(settings.features).map(({ daemon }) => daemon), ...allDaemons(settings.features)].map(
      unitName,
    ),
  );
  await machine.step("remove the firewall rules", async () => {
    await stopFeatures({ settings, community: conf.community });
    await removeTable(settings);
    await closeHostFirewall(settings.interface);
    const notice = await restoreForwarding(settings.interface);
    if (notice) machine.say(notice);
  });
  if ((await machine.ask("ufw", "status"))?.includes("Status: active")) {
    for (const rule of ufwRules(settings.interface, conf.interface.port ?? 0)) {
      await machine.run("ufw", ...ufwDeletion(rule));
    }
  }
  if (linkTarget(quickPath(settings)) === settings.paths.wireguard) await machine.remove(quickPath(settings));
  for (const path of [...files, COMPLETIONS]) await machine.remove(path);
  await machine.run("systemctl", "daemon-reload");
  await adjustAppArmor(settings, false, (intent, work) => machine.step(intent, work));
  await removeApp(machine);
}
