// The `exit` commands.
import { basename, dirname, join } from "node:path";
import { describeSeen } from "../../core/actions/views.ts";
import { type Command, usage } from "../../core/cli/command.ts";
import { readFileArgument, say } from "../../core/cli/output.ts";
import { readLines } from "../../core/cli/passphrase.ts";
import { changeCommand, listCommand, requireAnOption, showCommand } from "../../core/cli/plain_commands.ts";
import { showProgress } from "../../core/cli/progress.ts";
import { askSecret } from "../../core/cli/terminal.ts";
import { tidy } from "../../core/model/names.ts";
import { statIfThere } from "../../core/system/files.ts";
import { decodeText } from "../../core/system/text.ts";
import { installPackages, Machine, requireSystemdOnDebian } from "../setup/mod.ts";
import { addDeviceExit, addExit, addTorExit, changeExit, type ExitOptions, removeExit } from "./actions.ts";
import { storedExits } from "./entries.ts";
import { openvpnDaemon } from "./openvpn.ts";
import { TOR_DAEMON } from "./tor.ts";
import { listExits } from "./views.ts";

// There is no option for the password itself: a command line is public.
const OPTIONS = {
  "user": { value: "NAME", help: "For OpenVPN: the user name at the provider. The password is asked for" },
  "password-file": { value: "FILE", help: "Read that password from this file's first line" },
  "dns": { value: "ADDRESS", help: "The name server to ask through the exit, or none" },
  "for-members": { negatable: true, help: "Let members pick it for their own devices" },
} as const;

function optionsOf(
  flags: { "user"?: string; "password-file"?: string; "dns"?: string; "for-members"?: boolean },
): ExitOptions {
  const { user, dns, "password-file": file } = flags;
  if (user && !file && !Deno.stdin.isTerminal()) {
    throw usage("Without a terminal to ask on, give --password-file.");
  }
  const password = file ? readLines(file)[0] : user && askSecret(`The password of ${user}: `);
  return { user, password, dns, for_members: flags["for-members"] };
}

/** A config must not be able to send this machine's other files to its provider. So only its own folder is looked in. */
function readBeside(config: string, named: string): string | undefined {
  const name = basename(named.replaceAll("\\", "/"));
  const path = join(dirname(config), name);
  const info = config === "-" || name.startsWith(".") || !statIfThere(path)
    ? undefined
    : Deno.lstatSync(path);
  if (!info?.isFile || info.size > 200_000) return undefined;
  say(`Reading ${path}, which the config names.`);
  return decodeText(Deno.readFileSync(path));
}

export const commands: readonly Command[] = [
  changeCommand({
    name: "exit add",
    isThere: (store, { args: [typed] }) =>
      storedExits(store.read().community).some(({ exit }) => exit.name === tidy(typed!)),
    args: "NAME [FILE]",
    summary: "Add an exit: a provider's WireGuard or OpenVPN config, Tor, or a member's device",
    field: "name",
    examples: [
      "exit add sweden se-sto-001.conf",
      "exit add norway no-osl.ovpn --user p1234567",
      "exit add tor --tor --for-members",
      "exit add bobs-home --device nas.bob",
      "device set tv.bob --exit sweden",
    ],
    options: {
      tor: { help: "Go through Tor" },
      device: {
        value: "DEVICE",
        help: "Go through this Linux device's own connection, once its owner agrees",
      },
      ...OPTIONS,
    },
    async act(store, { args: [name, path], flags }) {
      if ([path, flags.tor, flags.device].filter(Boolean).length !== 1) {
        throw usage("exit add needs one of FILE, --tor and --device.");
      }
      if (!path && (flags.user || flags["password-file"])) {
        throw usage("Only an OpenVPN config takes a user name and a password.");
      }
      if (flags.tor) return await addTorExit(store, "operator", name!, optionsOf(flags));
      if (flags.device) return await addDeviceExit(store, "operator", name!, flags.device, optionsOf(flags));
      const file = {
        text: await readFileArgument(path!),
        path: path!,
        beside: (named: string) => readBeside(path!, named),
      };
      return await addExit(store, "operator", name!, file, optionsOf(flags));
    },
  }),
  changeCommand({
    name: "exit set",
    args: "NAME",
    summary: "Let members pick an exit, or change its name server or account",
    examples: ["exit set sweden --for-members"],
    options: OPTIONS,
    act(store, { args: [name], flags }) {
      requireAnOption("exit set", flags);
      return changeExit(store, "operator", name!, optionsOf(flags));
    },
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
    summary: "List exits and whether they work, and links that offer their internet",
    field: "exits",
    list: (store) => listExits(store, "operator"),
    table: {
      heads: ["EXIT", "KIND", "HANDSHAKE", "DEVICES", "STATE"],
      row: (
        exit,
      ) => [
        exit.name,
        exit.kind,
        describeSeen(exit),
        exit.devices.join(" ") || "-",
        exit.problem ?? "It works.",
      ],
    },
  }),
  changeCommand({
    name: "exit install",
    args: "openvpn|tor",
    summary: "Install the Debian package for such exits. After setup, exit add does this by itself",
    async act(_, { args: [program] }) {
      const daemon = [openvpnDaemon(0), TOR_DAEMON].find((daemon) => daemon.program === program);
      if (!daemon) throw usage("exit install takes openvpn or tor.");
      requireSystemdOnDebian();
      await installPackages(new Machine(false, say, showProgress), daemon.packages);
      return { result: undefined, notices: [], warnings: [] };
    },
  }),
];
