// Exits: a VPN provider's tunnel, through which devices can reach the internet.
import { describeSeen } from "../../core/actions/views.ts";
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { conclude, printJson, printTable, readFileArgument } from "../../core/cli/output.ts";
import type { TunnelFeature } from "../extra_tunnels/mod.ts";
import { addExit, listExits, removeExit } from "./actions.ts";
import { PROVIDER } from "./entries.ts";

const commands = [
  command({
    name: "exit add",
    args: "NAME FILE",
    summary: "Import a VPN provider's WireGuard config as an exit",
    examples: ["exit add sweden se-sto-001.conf", "device set tv.bob --exit sweden"],
    run: async ({ args: [name, file], open }) =>
      conclude(await addExit(open(), "operator", name!, await readFileArgument(file!), file)),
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
];

export const exitsFeature: TunnelFeature = {
  name: "exits",
  entries: [PROVIDER],
  tunnels: (community) =>
    PROVIDER.of(community).map((
      { slot, name, addresses, private_key, mtu, pubkey, preshared_key, endpoint },
    ) => ({
      slot,
      name,
      addresses,
      privateKey: private_key,
      mtu: mtu ?? undefined,
      peer: { pubkey, presharedKey: preshared_key, endpoint },
      offersInternet: true,
    })),
  commands,
};
