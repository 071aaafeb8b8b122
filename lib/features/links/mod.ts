// Links: a tunnel to another community, which reaches here only what is shared with it.
import { describeSeen } from "../../core/actions/views.ts";
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import {
  CARRIED_JSON,
  print,
  printForCarrying,
  printJson,
  printTable,
  readFileArgument,
} from "../../core/cli/output.ts";
import { changeCommand, showCommand } from "../../core/cli/plain_commands.ts";
import { addressesOf } from "../../core/model/network.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import type { TunnelFeature } from "../extra_tunnels/mod.ts";
import { accept, LETTER_PARSER } from "./accepting.ts";
import { listLinks, removeLink, routeLans, share } from "./actions.ts";
import { LINK, linkedCommunities, OFFER, SHARE } from "./entries.ts";
import { invite } from "./invitations.ts";
import * as jobs from "./jobs.ts";

const NAT_OPTION = {
  "behind-nat": { help: "The other side cannot reach this one, which will call it instead" },
  ...CARRIED_JSON,
} as const;

const commands = [
  command({
    name: "link add",
    // An invitation does not say whom it is for, so any link counts, and so does one that is offered.
    isThere: (store) => [LINK, OFFER].some((kind) => kind.of(store.read().community).length > 0),
    aliases: ["link invite"],
    summary: "Print an invitation for another community",
    examples: ["link add > invitation.json"],
    options: NAT_OPTION,
    run: async ({ flags, open }) =>
      printForCarrying(
        await invite(open(), "operator", flags["behind-nat"]),
        "They run: wagonet link accept FILE",
        flags,
      ),
  }),
  command({
    name: "link accept",
    args: "FILE",
    summary: "Accept an invitation and print the reply, or accept that reply",
    examples: ["link accept invitation.json > reply.json", "link accept reply.json"],
    options: NAT_OPTION,
    run: async ({ args: [file], flags, open }) =>
      printForCarrying(
        await accept(open(), "operator", await readFileArgument(file!), flags["behind-nat"]),
        "Send this reply back. They run: wagonet link accept FILE",
        flags,
      ),
  }),
  changeCommand({
    name: "link set",
    aliases: ["link share"],
    args: "TLD RULE...",
    summary: "Set all that a linked community may reach here, or none",
    examples: [
      "link set other nas.bob:445/tcp blog.alice 192.168.1.0/24",
      "link set other internet",
      "link set other none",
    ],
    act: (store, { args: [tld, ...rules] }) => share(store, "operator", tld!, rules),
  }),
  changeCommand({
    name: "link route",
    args: "TLD RANGE...",
    summary: "Set which of its shared LANs lead into the link, or none",
    examples: ["link route other 192.168.1.0/24"],
    act: (store, { args: [tld, ...ranges] }) => routeLans(store, "operator", tld!, ranges),
  }),
  changeCommand({
    name: "link remove",
    args: "TLD",
    summary: "Remove a link, or an open invitation by its number",
    act: (store, { args: [tld] }) => removeLink(store, "operator", tld!),
  }),
  showCommand({
    group: "link",
    summary: "Show all about a link",
    list: async (store) => (await listLinks(store, "operator")).links,
    names: ({ tld }) => [tld],
  }),
  command({
    name: "link list",
    summary: "List links, their handshakes, and what each side shares",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const found = await listLinks(open(), "operator");
      if (flags.json) return printJson(found);
      const rows = found.links.map((link) => {
        const lists = [link.we_share, link.they_share].map((rules) => rules.join(" ") || "-");
        return [link.tld, [link.ranges[0], ...link.routes].join(" "), describeSeen(link), ...lists];
      });
      printTable([["LINK", "RANGES", "HANDSHAKE", "WE SHARE", "THEY SHARE"], ...rows]);
      if (found.invitations.length > 0) print(`\nOpen invitations: ${found.invitations.join(", ")}\n`);
    },
  }),
];
export const linksFeature: TunnelFeature = {
  name: "links",
  parsers: [LETTER_PARSER],
  jobs: Object.values(jobs),
  entries: [LINK, SHARE, OFFER],
  neighbours: linkedCommunities,
  udpPorts: ({ community }) => LINK.of(community).map(({ port }) => port),
  reservedSlots: (community) => LINK.of(community).map(({ slot }) => slot),
  tunnels: (community) =>
    linkedCommunities(community).map((link) => ({
      slot: link.slot,
      name: link.tld,
      carrier: {
        addresses: addressesOf(community.network.server),
        privateKey: link.private_key,
        port: link.port,
        peer: { pubkey: link.far.pubkey, presharedKey: link.preshared_key, endpoint: link.far.endpoint },
      },
      neighbour: link,
      offersInternet: link.offer.shares.includes("internet"),
      poll: async (store) => await (await unprivileged(() => import("./offers.ts"))).pollOffer(store, link),
    })),
  commands,
};
