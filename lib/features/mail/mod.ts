// Mail within the community, by Postfix and Dovecot.
import { join } from "node:path";
import { type Phrase, phrase } from "../../core/model/phrases.ts";
import { makeFolder } from "../../core/system/files.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { accountOf, makeOwned, onlyPages, type Service } from "../services/mod.ts";
import { mailNamesOf } from "./addresses.ts";
import { appleMailAccount, autoconfig, MAIL_STEPS, mailRecords } from "./clients.ts";
import { DOVECOT, dovecotConfig } from "./dovecot.ts";
import { limitsChore, makeLimitFiles } from "./limits.ts";
import { POLICY_SOCKET } from "./policy_socket.ts";
import { POSTFIX, postfixConfig } from "./postfix.ts";
import * as jobs from "./jobs.ts";

export const mailFeature: Service = {
  name: "mail",
  jobs: Object.values(jobs),
  title: phrase("Mail"),
  summary: phrase("Write to the other members from your mail app."),
  daemons: [DOVECOT, POSTFIX],
  needs: {
    "dovecot-imapd": "/usr/lib/dovecot/imap",
    "dovecot-lmtpd": "/usr/lib/dovecot/lmtp",
    "dovecot-sieve": "/usr/bin/sievec",
  },
  ports: [25, 143, 465, 587, 993].map((port) => ["tcp", port]),
  account: "mail",

  prepare({ settings }) {
    const { paths } = settings;
    makeFolder(join(paths.data, "mail-queue"), 0o755, false);
    makeOwned(join(paths.data, "mail-state"), accountOf("postfix"));
    makeLimitFiles(settings);
  },

  config: (context, daemon, version) =>
    daemon === POSTFIX ? postfixConfig(context) : dovecotConfig(context, version),

  identitiesOf: mailNamesOf,
  sockets: [{
    ...POLICY_SOCKET,
    async handler(store) {
      const { answerPostfix } = await unprivileged(() => import("./copies.ts"));
      return { serve: (connection) => answerPostfix(store, connection) };
    },
  }],
  chores: (store) => [limitsChore(store)],
  webChores: async (store) => [
    (await unprivileged(() => import("./stored.ts"))).storedChore(store),
    (await unprivileged(() => import("./copies.ts"))).copiesChore(store),
  ],

  web: onlyPages,
  secondName: "autoconfig",
  documents: { "/mail/config-v1.1.xml": autoconfig },
  discovery: mailRecords,
  appleAccounts: (user) => [appleMailAccount(user)],
  steps: MAIL_STEPS,

  settingsFor(member, community, host) {
    const { tld } = community.network;
    const [address, ...aliases] = mailNamesOf(member, community).map((name) => `${name}@${tld}`);
    return [
      [phrase("Address"), address!],
      ...aliases.length > 0 ? [[phrase("Also"), aliases.join(", ")] as [Phrase, string]] : [],
      [phrase("IMAP, with TLS"), `${host}:993`],
      [phrase("SMTP, with TLS"), `${host}:465`],
      [phrase("User name"), member.name],
    ];
  },
};
