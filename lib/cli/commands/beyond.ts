import { addExit, listExits, removeExit } from "../../actions/exits.ts";
import { accept, invite } from "../../actions/linking.ts";
import { listLinks, removeLink, routeLans, share } from "../../actions/links.ts";
import { describeSeen } from "../../actions/views.ts";
import { Refusal } from "../../model/refusal.ts";
import type { Done } from "../../store/store.ts";
import { statIfThere } from "../../system/files.ts";
import { decodeText } from "../../system/text.ts";
import { command, JSON_OPTION, usage } from "../command.ts";
import { conclude, print, printJson, printTable, say } from "../output.ts";

const NAT_OPTION = {
  "behind-nat": { help: "The other side cannot reach this one, which will call it instead" },
} as const;
const servers = () => import("../../actions/servers.ts");

/** `-` is standard input. */
async function readFile(path: string): Promise<string> {
  if (path === "-") return decodeText(await new Response(Deno.stdin.readable).bytes());
  if (!statIfThere(path) || statIfThere(path)!.isDirectory) {
    throw new Refusal("not-found", `There is no file ${path}.`);
  }
  return decodeText(Deno.readFileSync(path));
}

function printLetter(done: Done<object | null>, next: string): number {
  if (done.result) printJson(done.result);
  const code = conclude(done);
  if (done.result) say(next);
  return code;
}

export const beyondCommands = [
  command({
    name: "link invite",
    summary: "Print an invitation for another community",
    examples: ["link invite > invitation.json"],
    options: NAT_OPTION,
    run: async ({ flags, open }) =>
      printLetter(
        await invite(open(), "operator", flags["behind-nat"]),
        "They run: wagonet link accept FILE",
      ),
  }),
  command({
    name: "link accept",
    args: "FILE",
    summary: "Accept an invitation and print the reply, or accept that reply",
    examples: ["link accept invitation.json > reply.json", "link accept reply.json"],
    options: NAT_OPTION,
    run: async ({ args: [file], flags, open }) =>
      printLetter(
        await accept(open(), "operator", await readFile(file!), flags["behind-nat"]),
        "Send this reply back. They run: wagonet link accept FILE",
      ),
  }),
  command({
    name: "link share",
    args: "TLD RULE...",
    summary: "Set all that a linked community may reach here, or none",
    examples: [
      "link share other nas.bob:445/tcp blog.alice 192.168.1.0/24",
      "link share other internet",
      "link share other none",
    ],
    run: async ({ args: [tld, ...rules], open }) => conclude(await share(open(), "operator", tld!, rules)),
  }),
  command({
    name: "link route",
    args: "TLD RANGE...",
    summary: "Set which of its shared LANs lead into the link, or none",
    examples: ["link route other 192.168.1.0/24"],
    run: async ({ args: [tld, ...ranges], open }) =>
      conclude(await routeLans(open(), "operator", tld!, ranges)),
  }),
  command({
    name: "link remove",
    args: "TLD",
    summary: "Remove a link, or an open invitation by its number",
    run: async ({ args: [tld], open }) => conclude(await removeLink(open(), "operator", tld!)),
  }),
  command({
    name: "link list",
    summary: "List links, their handshakes, and what each side shares",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const found = await listLinks(open(), "operator");
      if (flags.json) return printJson(found);
      printTable([
        ["LINK", "RANGES", "HANDSHAKE", "WE SHARE", "THEY SHARE"],
        ...found.links.map((
          link,
        ) => [
          link.tld,
          [link.ranges[0], ...link.routes].join(" "),
          describeSeen(link),
          link.we_share.join(" ") || "-",
          link.they_share.join(" ") || "-",
        ]),
      ]);
      if (found.invitations.length > 0) print(`\nOpen invitations: ${found.invitations.join(", ")}\n`);
    },
  }),
  command({
    name: "exit add",
    args: "NAME FILE",
    summary: "Import a VPN provider's WireGuard config as an exit",
    examples: ["exit add sweden se-sto-001.conf", "device set tv.bob --exit sweden"],
    run: async ({ args: [name, file], open }) =>
      conclude(await addExit(open(), "operator", name!, await readFile(file!), file)),
  }),
  command({
    name: "exit remove",
    args: "NAME",
    summary: "Remove an exit that no device uses",
    run: async ({ args: [name], open }) => conclude(await removeExit(open(), "operator", name!)),
  }),
  command({
    name: "exit list",
    summary: "List exits, and links that offer their internet",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const found = await listExits(open(), "operator");
      if (flags.json) return printJson({ exits: found });
      printTable([
        ["EXIT", "KIND", "HANDSHAKE", "DEVICES"],
        ...found.map((exit) => [exit.name, exit.kind, describeSeen(exit), exit.devices.join(" ") || "-"]),
      ]);
    },
  }),
  command({
    name: "server add",
    args: "NAME",
    summary: "Print what a second machine needs to join",
    examples: ["server add two --endpoint two.example.org > two.json"],
    options: { endpoint: { value: "HOST[:PORT]", help: "Where devices find that machine on the internet" } },
    async run({ args: [name], flags, open }) {
      if (!flags.endpoint) throw usage("server add needs --endpoint HOST[:PORT].");
      return printLetter(
        await (await servers()).addServer(open(), name!, flags.endpoint),
        "This holds keys. Carry it over in private, and run there: wagonet server join FILE",
      );
    },
  }),
  command({
    name: "server join",
    args: "FILE",
    summary: "Make this machine a second server, from what `server add` printed",
    async run({ args: [file], open }) {
      const store = open({ filesOnly: true });
      const domain = await (await servers()).joinCommunity(store, await readFile(file!), file!);
      say(`This is ${domain} now. Delete ${file}, and run \`wagonet setup\` or \`wagonet up\`.`);
      return conclude({ result: undefined, notices: [], warnings: await store.reconcile() });
    },
  }),
  command({
    name: "server remove",
    args: "NAME",
    summary: "Remove a second server",
    run: async ({ args: [name], open }) => conclude(await (await servers()).removeServer(open(), name!)),
  }),
  command({
    name: "server list",
    summary: "List the other servers",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const found = await (await servers()).listServers(open(), "operator");
      if (flags.json) return printJson({ servers: found });
      printTable([
        ["SERVER", "IPV4", "ENDPOINT", "HANDSHAKE"],
        ...found.map((server) => [server.domain, server.ipv4, server.endpoint, describeSeen(server)]),
      ]);
    },
  }),
];
