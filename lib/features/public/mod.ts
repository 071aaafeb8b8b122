// What faces the internet: the page behind an invitation, and the certificates that every browser trusts.
import type { Draft } from "../../core/actions/draft.ts";
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { print, printJson, printTable, say } from "../../core/cli/output.ts";
import { phrase } from "../../core/model/phrases.ts";
import { remark } from "../../core/model/remarks.ts";
import type { SocketHandler } from "../../core/processes/socket_keeper.ts";
import { requireOriginal, settingsOf } from "../../core/settings/settings.ts";
import type { JobRunner } from "../../core/store/store.ts";
import { editConf } from "../../core/wireguard/edit.ts";
import { daemonChore, daemonProbe, type GatewayFeature } from "../gateway/mod.ts";
import { EXPIRIES, neededCertificates, trustedNameOf } from "./certificates.ts";
import { checkPublic, hiddenNames, lackingCertificates } from "./check.ts";
import { keepTrustedDashboard } from "./dashboard.ts";
import { FRONT, publicPorts, syncFront } from "./front.ts";
import { namedPart, publicDomain, publicNames, trustedDashboard } from "./names.ts";
import { hasFront, publicProcess } from "./process.ts";
import { keepCertificates, listCertificates, renewCertificates } from "./renewal.ts";
import { PUBLIC_SETTINGS, publicOf, publicUrl } from "./settings.ts";
import * as jobs from "./jobs.ts";

export { renewCertificates };
export { describePublic, frontIsReady } from "./jobs.ts";
export { caaAdvice } from "./caa.ts";
export { publicPorts } from "./front.ts";
export { hostOfUrl } from "./names.ts";
export { listCertificates } from "./renewal.ts";
export { parsePublicUrl, publicOf, publicUrl, splitSocketAddress } from "./settings.ts";

const commands = [
  command({
    name: "public show",
    aliases: ["public status"],
    summary: "Show the address for invitations, the public names, and their certificates",
    options: JSON_OPTION,
    run({ flags, open }) {
      const state = open().read();
      const [url, certificates] = [publicUrl(state.settings) ?? null, listCertificates(state)];
      const names = Array.from(
        publicNames(state),
        ([domain, name]) => ({ domain, name, in_use: trustedNameOf(state, domain) !== undefined }),
      );
      if (flags.json) return printJson({ url, ports: publicPorts(state), names, certificates });
      print(
        url
          ? `Invitations are served at ${url}.\n`
          : "Nothing is served on the internet, since [public] has no url.\n",
      );
      if (names.length > 0) {
        print("\n");
        printTable([
          ["NAME", "ALSO ANSWERS AS", ""],
          ...names.map(({ domain, name, in_use }) => [domain, name, in_use ? "" : "(no certificate)"]),
        ]);
      }
      if (certificates.length === 0) return;
      print("\nAnyone can read these names in the public logs of certificates.\n");
      printTable([
        ["CERTIFICATE", "VALID UNTIL", "NEXT REQUEST"],
        ...certificates.map((one) => [one.name, one.expires ?? "-", one.next_attempt]),
      ]);
      for (const { name, problem } of certificates) if (problem) say(`${name}: ${problem}`);
    },
  }),
  command({
    name: "public renew",
    summary:
      "Ask now for the public certificates that are missing or due; a running server does so by itself",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const store = open();
      requireOriginal(store.read().settings);
      const { result, warnings } = await renewCertificates(store, true);
      if (flags.json) printJson({ renewed: result, warnings });
      if (result === 0 && warnings.length === 0) say("No certificate is due.");
      for (const warning of warnings) say(`warning: ${warning}`);
      return warnings.length > 0 ? 1 : 0;
    },
  }),
];

/** A site under a member's name needs a certificate that tells the world that name. */
function noteNewWildcards(draft: Draft): void {
  if (!publicDomain(draft.settings) || !draft.edits.some(({ kind }) => kind === "put" || kind === "member")) {
    return;
  }
  const before = new Set(neededCertificates(draft).map(({ name }) => name));
  const after = { settings: draft.settings, community: editConf(draft.conf, draft.edits).community };
  for (const { name } of neededCertificates(after).filter(({ name }) => !before.has(name))) {
    draft.notices.push(
      remark(
        phrase(
          "This gets a certificate for {name}. Anyone can read that name in the public logs of certificates.",
          { name },
        ),
      ),
    );
  }
}

/** `loadHandler` gives what answers the visitors from the internet. */
export function publicFeature(loadHandler: (link: JobRunner) => Promise<SocketHandler>): GatewayFeature {
  return {
    name: "public",
    jobs: Object.values(jobs),
    settings: PUBLIC_SETTINGS,
    daemons: [FRONT],
    files({ settings }) {
      const { certificate, key } = publicOf(settings) ?? {};
      const token = settingsOf(settings, PUBLIC_SETTINGS)?.dns_token_file &&
        publicOf(settings)!.dns_token_file;
      return [
        ...token
          ? [{ path: token, notInBackup: `the DNS provider's token, in ${token}`, isSecret: true } as const]
          : [],
        ...certificate
          ? [{ path: certificate, notInBackup: `the certificate ${certificate} and its key ${key}` }]
          : [],
      ];
    },
    address: trustedDashboard,
    trustedName: trustedNameOf,
    beforeChange: noteNewWildcards,
    named: namedPart,
    step: { name: "public nginx", order: "last", run: syncFront },
    check: checkPublic,
    concerns: (store) => lackingCertificates(store.current),
    probes: () => [daemonProbe(FRONT, hasFront), hiddenNames],
    facts: [EXPIRIES],
    children: [publicProcess(loadHandler)],
    chores: (store) => [daemonChore(store, FRONT, hasFront), keepCertificates(store)],
    webChores: (store, dashboard) => [keepTrustedDashboard(store, dashboard)],
    commands,
  };
}
