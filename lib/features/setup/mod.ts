// Turns a Debian server into a running community: packages, systemd units and a copy of wagonet.
import { join } from "node:path";
import type { Founding } from "../../core/actions/init.ts";
import type { Handover } from "../../core/actions/new_devices.ts";
import { command, usage } from "../../core/cli/command.ts";
import { COMPLETIONS } from "../../core/cli/completions.ts";
import {
  completeFounding,
  FOUNDING_OPTIONS,
  type FoundingFlags,
  needsQuestions,
} from "../../core/cli/founding.ts";
import {
  HANDOVER_OPTIONS,
  prepareHandover,
  print,
  say,
  showConfigs,
  terminalQr,
} from "../../core/cli/output.ts";
import { showProgress } from "../../core/cli/progress.ts";
import { ask, confirm, CONFIRM_OPTION } from "../../core/cli/terminal.ts";
import type { Feature } from "../../core/feature.ts";
import { messageOf, unavailable } from "../../core/model/refusal.ts";
import { timeZoneNamed } from "../../core/model/time.ts";
import { dashboardUrl } from "../../core/server/trusted_names.ts";
import { SETTINGS_FILE } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { statIfThere } from "../../core/system/files.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { offerAlerts } from "../alerts/mod.ts";
import { askForFallback } from "../dns_fallback/mod.ts";
import { inviteFounder } from "../invitations/mod.ts";
import {
  caaAdvice,
  frontIsReady,
  publicOf,
  publicPorts,
  publicUrl,
  renewCertificates,
} from "../public/mod.ts";
import { askForRelay, hasRelay, noteOnAddress, RELAYED_MTU, setUpRelay } from "../relays/mod.ts";
import {
  askForChoices,
  awaitCertificates,
  choicesFromFlags,
  PUBLIC_OPTIONS,
  type PublicChoices,
  type PublicFlags,
} from "./going_public.ts";
import { Machine } from "./machine.ts";
import { requireSystemdOnDebian } from "./software.ts";

export { Machine } from "./machine.ts";
export { installPackages, requireSystemdOnDebian } from "./software.ts";
export { APP_UNIT, BACKUP_UNIT, EXIT_INSTALL_UNIT, UNITS } from "./units.ts";

/** It is nothing on a machine that keeps UTC, as rented servers do wherever their users live. */
function machineTimeZone(): string | undefined {
  const zone = timeZoneNamed(Temporal.Now.timeZoneId());
  return zone && !/^(Etc\/)?(UTC|UCT|GMT|Universal|Zulu)$/.test(zone) ? zone : undefined;
}

/** A relay is offered only if the endpoint is still to be asked for, since it becomes that. */
async function askForFounding(
  flags: FoundingFlags & PublicFlags,
): Promise<{ founding: Founding; choices: PublicChoices; relay?: string }> {
  const relay = flags.endpoint === undefined && Deno.stdin.isTerminal() ? askForRelay() : undefined;
  // Browsers search the web for a typed name with a made-up ending, and open one under .internal.
  const answers = await completeFounding(
    { ...flags, endpoint: relay ?? flags.endpoint },
    undefined,
    "home.internal",
  );
  const choices = needsQuestions(flags) ? await askForChoices(answers, flags) : choicesFromFlags(flags);
  const dns_fallback = needsQuestions(flags) ? askForFallback() : [];
  const clients = { ...relay && { mtu: RELAYED_MTU }, ...dns_fallback.length > 0 && { dns_fallback } };
  return { relay, choices, founding: { ...answers, clients, timezone: machineTimeZone() } };
}

/** It refuses unless the link would open. */
async function showFoundersLink(store: Store, device: string): Promise<void> {
  const { settings } = store.read();
  if (!await frontIsReady(store) || publicOf(settings)?.proxy_to) {
    throw unavailable("The link would not open yet.");
  }
  const { result: link } = await inviteFounder(store, device);
  say(`\nOpen this link on ${device}, or scan the code with its camera:\n\n${await terminalQr(link)}`);
  print(`${link}\n`);
  say(`If it does not open, get a config in its place: wagonet device rekey ${device} --qr`);
}

async function goBack(store: FileStore, machine: Machine, flags: { yes?: boolean }): Promise<void> {
  const { describeRollback, requirePrevious, rollBack } = await unprivileged(() => import("./rollback.ts"));
  requireSystemdOnDebian();
  const previous = requirePrevious();
  (await describeRollback(store, previous)).forEach((line) => say(line));
  if (machine.dryRun) return;
  confirm("Go back?", flags);
  await rollBack(store, machine, previous);
  say(`wagonet ${previous.version} is running again.`);
}

const commands = [
  command({
    name: "setup",
    summary: "Turn this Debian or Ubuntu server into a running community",
    details:
      "It can be run again, which is also how to upgrade. If the new version does not work, the earlier one comes back. With init's five options it asks no questions.",
    examples: [
      "setup",
      "setup --tld mynet --number 11 --endpoint vpn.example.org:51820 --admin alice --device pc > mynet.conf",
    ],
    options: {
      ...FOUNDING_OPTIONS,
      ...PUBLIC_OPTIONS,
      "pubkey": HANDOVER_OPTIONS.pubkey,
      "out": HANDOVER_OPTIONS.out,
      "dry-run": { help: "Only say what would be done" },
      "undo": { help: "Remove the units, the firewall rules and the program; the community's files stay" },
      "rollback": { help: "Go back to the version from before the last upgrade" },
      ...CONFIRM_OPTION,
    },
    async run({ flags, open, commands }) {
      const { setup, undoSetup } = await unprivileged(() => import("./setup.ts"));
      const machine = new Machine(flags["dry-run"] ?? false, (line) => say(`- ${line}`), showProgress);
      const store = open({ filesOnly: true });
      if (flags.undo && flags.rollback) throw usage("--undo and --rollback do not go together.");
      if (flags.rollback) return await goBack(store, machine, flags);
      if (flags.undo) {
        await undoSetup(store, machine);
        if (!machine.dryRun) {
          say(`Undone. The community is still in ${store.dir}, and \`setup\` brings it back.`);
        }
        return;
      }
      if (!machine.dryRun) requireSystemdOnDebian();
      const { founding, relay, choices = choicesFromFlags(flags) } =
        statIfThere(join(store.dir, SETTINGS_FILE)) ? {} : await askForFounding(flags);
      const isAsking = founding !== undefined && needsQuestions(flags);
      if (founding && !machine.dryRun) prepareHandover(flags, 1);
      let first: Done<Handover> | undefined;
      const outcome = setup(store, machine, {
        founding,
        choices,
        bashCompletions: COMPLETIONS.bash!(commands),
        founded: (done) => first = done,
      });
      const showConfig = async () => {
        if (!first) return;
        const { device, filename } = first.result;
        say(
          `\nThis is ${device.domain}'s config, shown only this once. Scan it, or save it as ${filename}.\n`,
        );
        await showConfigs({ ...first, result: [first.result] }, { ...flags, qr: !flags.pubkey });
      };
      const { port } = await outcome.catch((error) => showConfig().then(() => Promise.reject(error)));
      if (machine.dryRun) return;
      // A program that gave all answers as options expects the config, and need not wait for the certificates.
      const wantsLink = isAsking && !flags.out && !flags.pubkey && publicUrl(store.read().settings);
      if (!wantsLink) await showConfig();
      if (relay) await setUpRelay(open(), relay).catch((error) => say(`warning: ${messageOf(error)}`));
      const tcp = publicPorts(store.read());
      const ports = `UDP port ${port}${
        tcp.length > 0 ? ` and TCP port${tcp.length > 1 ? "s" : ""} ${tcp.join(" and ")}` : ""
      }`;
      if (relay && tcp.includes(80)) {
        await renewCertificates(open(), true).catch((error) => say(messageOf(error)));
      } else if (isAsking && tcp.includes(80)) {
        say(
          `\nThe certificate can come only once ${ports} are open to this machine, in your router or at your provider.`,
        );
        if (wantsLink) {
          say(
            `If you stop here, get your config later with: wagonet device rekey ${
              first!.result.device.domain
            } --qr`,
          );
        }
        ask("Press Enter when they are open. ");
        // The server has tried already, and may have found them closed.
        await renewCertificates(open(), true).catch((error) => say(messageOf(error)));
      }
      const problems = isAsking ? await awaitCertificates(store, machine) : [];
      if (wantsLink) await showFoundersLink(open(), first!.result.device.domain).catch(showConfig);
      problems.forEach(say);
      if (relay && publicUrl(store.read().settings)) caaAdvice(store.read()).forEach((line) => say(line));
      const isRelayed = hasRelay(store.read());
      const next = isRelayed ? "Connect" : `Open ${ports} to this machine, connect`;
      say(`\nwagonet is running. ${next}, and visit ${dashboardUrl(store.read())}`);
      const note = founding && !isRelayed && noteOnAddress();
      if (note) say(`${note.text} \`wagonet relay add\` is a way in without a port.`);
      await offerAlerts(open(), isAsking);
    },
  }),
];

export const setupFeature: Feature = { name: "setup", commands };
