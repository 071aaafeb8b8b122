// Exits: a VPN provider's tunnel, through which devices can reach the internet.
import { describeSeen } from "../../core/actions/views.ts";
import { readFileArgument } from "../../core/cli/output.ts";
import { changeCommand, listCommand, showCommand } from "../../core/cli/plain_commands.ts";
import type { TunnelFeature } from "../extra_tunnels/mod.ts";
import { addExit, listExits, PROVIDER, removeExit } from "./actions.ts";

const commands = [
  changeCommand({
    name: "exit add",
    args: "NAME FILE",
    summary: "Import a VPN provider's WireGuard config as an exit",
    field: "name",
    examples: ["exit add sweden se-sto-001.conf", "device set tv.bob --exit sweden"],
    act: async (store, { args: [name, file] }) =>
      addExit(store, "operator", name!, await readFileArgument(file!), file),
  }),
  changeCommand({
    name: "exit remove",
    args: "NAME",
    summary: "Remove an exit that no device uses",
    act: (store, { args: [name] }) => removeExit(store, "operator", name!),
  }),
  showCommand({
    group: "exit",
    summary: "Show all about an exit",
    list: (store) => listExits(store, "operator"),
    names: ({ name }) => [name],
  }),
  listCommand({
    name: "exit list",
    summary: "List exits, and links that offer their internet",
    field: "exits",
    list: (store) => listExits(store, "operator"),
    table: {
      heads: ["EXIT", "KIND", "HANDSHAKE", "DEVICES"],
      row: (exit) => [exit.name, exit.kind, describeSeen(exit), exit.devices.join(" ") || "-"],
    },
  }),
];

export const exitsFeature: TunnelFeature = {
  name: "exits",
  entries: [PROVIDER],
  tunnels: (community) =>
    PROVIDER.of(community).map(({ slot, name, addresses, private_key: privateKey, mtu, ...far }) => {
      const peer = { pubkey: far.pubkey, presharedKey: far.preshared_key, endpoint: far.endpoint };
      return { slot, name, addresses, privateKey, mtu: mtu ?? undefined, peer, offersInternet: true };
    }),
  commands,
};
