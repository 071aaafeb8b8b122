// The words of an alert: what is wrong and what to do, as `check` says it, and what that means for members.
import type { Device } from "../../core/model/community.ts";
import { some } from "../../core/model/finding.ts";
import { withoutKeys } from "../../core/model/refusal.ts";
import { describeSpan, formatLocalTime } from "../../core/model/time.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { Episode, News } from "./episodes.ts";

export interface Message {
  /** In ASCII, since it becomes a header. */
  readonly title: string;
  readonly text: string;
  readonly isUrgent: boolean;
}

const UNSAVED =
  "Members notice nothing, but what they have stored since the last good backup would be lost with the disk.";
const NO_UPLOADS = "Members cannot upload files or get mail.";

/** The first that matches a trouble's name counts. `$1` in a title stands for the pattern's group. */
const KINDS: readonly (readonly [name: RegExp, title: string, effect: string])[] = [
  [/^(?:last )?backup$/, "The backup failed", UNSAVED],
  [/^overdue backup$/, "The backup is overdue", UNSAVED],
  [
    /^filling disk /,
    "A disk is filling up",
    "Members notice nothing yet. Once it is full, they can store nothing more.",
  ],
  [/^no room$/, "The disk has no room for members", NO_UPLOADS],
  [/^data disk$/, "A disk is read-only", NO_UPLOADS],
  [/^data$/, "Members' data is missing", "Members cannot reach what is stored there."],
  [
    /^disk$/,
    "The server cannot write to its disk",
    "Members stay connected, but nobody can add a device.",
  ],
  [
    /^files$/,
    "A file of the server's is broken",
    "Members stay connected, but nothing can be changed, and no device can be removed.",
  ],
  [
    /^certificate /,
    "A public certificate cannot be had",
    "Without it, links in invitations do not open, and browsers warn.",
  ],
  [
    /^(?:ending root|root|certificates|https)$/,
    "There is trouble with the certificates",
    "Without them, members' browsers and apps warn, or do not connect.",
  ],
  [/^app (.*)/, "The app $1 is down", "Members cannot use that app."],
  [
    /^server key$/,
    "Devices lack the server's new key",
    "Their owners reach nothing in the community from them.",
  ],
  [
    /^quiet device /,
    "A watched device is away",
    "Members cannot reach that device, or the sites that run on it.",
  ],
  [/^silent relay /, "The relay is silent", "Members who are away from the server's home cannot connect."],
  [
    /^blocked relay /,
    "A port of the relay is blocked",
    "Members whose configs have that port cannot connect, or links in invitations do not open.",
  ],
  [/^endpoint$/, "Nothing listens at the endpoint", "New configs do not connect."],
  [
    /^tunnel$/,
    "The tunnel is in trouble",
    "Members may be unable to connect.",
  ],
  [
    /^firewall$/,
    "The firewall is in trouble",
    "Members whose rules have changed are kept out until it works again.",
  ],
  [
    /^dns$/,
    "The name server is in trouble",
    "Connected members may be unable to open any website.",
  ],
  [
    /^web$/,
    "The dashboard is down",
    "Members cannot open the dashboard, the sites or their files.",
  ],
  [
    /^nginx$/,
    "The gateway is in trouble",
    "Members may be unable to open the sites, files and calendars.",
  ],
  [/^apache/, "The file server is down", "Members cannot reach their files."],
  [/^radicale/, "The calendar server is down", "Members' calendars and contacts do not sync."],
  [/^(?:dovecot|postfix)/, "The mail server is down", "Members cannot send or read mail."],
  [/^kamailio/, "The call server is down", "Members cannot call each other."],
  [
    /^(?:dnsmasq|dhcp)/,
    "The DHCP server is in trouble",
    "Hosts in the server's home network may get no address.",
  ],
  [
    /^(?:ddns|dynamic)/i,
    "Dynamic DNS is failing",
    "Members cannot connect once the server's address changes.",
  ],
  [
    /^undelivered (\w+)/,
    "Calls to $1 are failing",
    "Members notice nothing, but you may miss word of trouble.",
  ],
  [/^/, "The server needs attention", "A part of what members use may not work."],
];

function kindOf(name: string): { title: string; effect: string; rank: number } {
  const rank = KINDS.findIndex(([pattern]) => pattern.test(name));
  const [pattern, title, effect] = KINDS[rank]!;
  const part = (pattern.exec(name)![1] ?? "").replace(/[^\w.-]/g, "?").slice(0, 63);
  return { title: title.replace("$1", part), effect, rank };
}

/** An alert leaves the server. Of a URL only the host stays, since a token may be anywhere in the rest. */
export function withoutSecrets(text: string): string {
  return withoutKeys(text).replace(/\p{Cc}+/gu, " ").split(" ").map((word) =>
    word.replace(/:\/\/(?:.*@)?([^/?#]*)(?:[/?#].*?)?([.,:;)"]{0,3})$/, "://$1$2")
  ).join(" ");
}

/** ntfy turns a message of more than 4,096 bytes into an attachment. */
const [LONGEST_TROUBLE, MOST_BYTES] = [900, 3500];

function shortened(text: string): string {
  const half = LONGEST_TROUBLE / 2;
  return text.length > LONGEST_TROUBLE
    ? `${text.slice(0, half)} … ${text.slice(-half)}`.toWellFormed()
    : text;
}

function paragraphOf(
  kind: News["kind"],
  group: readonly Episode[],
  effect: string,
  settings: Settings,
): string {
  const began = Math.min(...group.map(({ began }) => began));
  const said = shortened([...new Set(group.map(({ text }) => withoutSecrets(text)))].join(" "));
  const since = formatLocalTime(began, settings.timezone).slice(0, 16).replace("T", " at ");
  if (kind !== "ended") return `${said}\n${effect} It began on ${since} (${settings.timezone ?? "UTC"}).`;
  const lasted = describeSpan(Math.max(...group.map(({ gone }) => gone!)) - began);
  return `This is over after ${lasted}. The alert was: "${said}"`;
}

export function messageOf({ kind, episodes }: News, settings: Settings): Message {
  const named = [...episodes].map(([name, episode]) => ({ ...kindOf(name), episode })).sort((a, b) =>
    a.rank - b.rank
  );
  const groups = [...Map.groupBy(named, ({ title }) => title).values()];
  let room = MOST_BYTES;
  const paragraphs = groups.map((group) =>
    paragraphOf(kind, group.map(({ episode }) => episode), group[0]!.effect, settings)
  )
    .filter((paragraph) => (room -= new TextEncoder().encode(paragraph).length + 2) >= 0);
  const more = groups.length > 1 ? `, and ${groups.length - 1} more` : "";
  const lead = { began: "", lasts: "Reminder: ", ended: "Resolved: " }[kind];
  const last = kind === "ended"
    ? []
    : ["`wagonet check` on the server, or Admin › Check, shows how things stand now."];
  return {
    title: `${settings.tld}: ${lead}${named[0]!.title}${more}`,
    text: [...paragraphs, ...last].join("\n\n"),
    isUrgent: kind === "began",
  };
}

export function newAdminsMessage(devices: readonly Device[], { tld }: Settings): Message {
  const names = devices.map(({ domain }) => domain);
  return {
    title: `${tld}: A new device has an admin's rights`,
    text: `${some(names)} can now act as an admin, and so can change every member's devices and access.\n\n` +
      `If you did not expect that, disable it on its page, or run \`wagonet device disable ${names[0]}\`. ` +
      "Admin › Log and `wagonet log` say who did it.",
    isUrgent: true,
  };
}

export function testMessage({ tld }: Settings): Message {
  return {
    title: `${tld}: This is a test`,
    text: `This is a test. Alerts about ${tld} reach you here, and there is nothing to do.`,
    isUrgent: false,
  };
}
