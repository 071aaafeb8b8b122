// Where devices find the server: more ports than one, and a move to another host or port.
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { printFields, printJson } from "../../core/cli/output.ts";
import { changeCommand } from "../../core/cli/plain_commands.ts";
import { fieldValue, withField } from "../../core/model/fields.ts";
import type { Concern, Finding } from "../../core/model/finding.ts";
import { parseEndpoint, withPort } from "../../core/model/values.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { TunnelFeature } from "../extra_tunnels/mod.ts";
import { OLD_ENDPOINT, PORT, usablePort } from "./fields.ts";
import { dropUnusedPorts, ENDPOINT_MARKS, mayBeTranslated, moveEndpoint, notedPath } from "./moving.ts";
import {
  answeredPorts,
  ENDPOINT_PORT,
  furtherPorts,
  oldEndpoints,
  portLines,
  portsInUse,
  reopenPorts,
} from "./ports.ts";
import { EXTRA_PORTS, extraPorts } from "./settings.ts";

export { doubtsAbout, requireOutside, type WatchesEndpoint } from "./moving.ts";
export { answeredPorts, oldEndpoints } from "./ports.ts";

/** Why a config's endpoint is out of date. */
export const [MOVED, PORT_CLOSED, PORT_CHOSEN] = ["endpoint", "closed-port", "port"];

const commands = [
  command({
    name: "endpoint show",
    summary: "Show where devices find this server, and the UDP ports that it answers on",
    options: JSON_OPTION,
    run({ open, flags }) {
      const state = open().read();
      const shown = {
        endpoint: state.settings.endpoint,
        ports: answeredPorts(state),
        in_old_configs: oldEndpoints(state.community).filter((old) => old !== state.settings.endpoint),
      };
      return flags.json ? printJson(shown) : printFields(shown);
    },
  }),
  changeCommand({
    name: "endpoint set",
    args: "HOST[:PORT]",
    summary: "Move the server to another public name, address or port",
    details:
      "Old configs are marked as out of date, and their port goes on working. Setting the old endpoint again undoes that.",
    examples: ["endpoint set vpn.example.org:443"],
    field: "endpoint",
    act: (store, { args: [typed] }) => moveEndpoint(store, typed!),
  }),
];

function isUnanswered(state: State): boolean {
  return state.community.listenPort !== null &&
    !answeredPorts(state).includes(parseEndpoint(state.settings.endpoint).port);
}

function checkTranslation(state: State): Finding[] {
  const { settings: { endpoint }, community: { listenPort } } = state;
  if (!isUnanswered(state) || !mayBeTranslated(state)) return [];
  return [{
    subject: "tunnel",
    problem:
      `Nothing on this machine listens on the port of the endpoint ${endpoint}. Configs connect only if a router leads that to port ${listenPort}.`,
    remedy: `To have the server answer there too, run \`wagonet endpoint set ${endpoint}\`.`,
    isWarning: true,
  }];
}

async function troubles(store: FileStore): Promise<Concern[]> {
  const snapshot = store.current;
  const { endpoint } = snapshot.settings;
  const further = furtherPorts(snapshot);
  const isDeaf = isUnanswered(snapshot) && !mayBeTranslated(snapshot);
  const inUse = further.length > 0 && store.isLive(snapshot.settings) ? await portsInUse(snapshot) : [];
  const found: (Omit<Concern, "subject"> | false)[] = [
    isDeaf
      ? {
        name: "endpoint",
        problem: `Nothing listens on the port of the endpoint ${endpoint}, so new configs do not connect.`,
        remedy: `Run \`wagonet endpoint set ${endpoint}\`, or put the old endpoint back.`,
      }
      : ENDPOINT_MARKS.replaced(snapshot) !== undefined && {
        name: "edited endpoint",
        problem:
          `The endpoint was changed to ${endpoint} by hand, and the old configs are not yet marked as out of date.`,
        remedy: `Run \`wagonet endpoint set ${endpoint}\`.`,
        isWarning: true,
        fix: () => ENDPOINT_MARKS.follow(store),
      },
    ...further.filter((port) => inUse.includes(port)).map((port) => ({
      name: `taken port ${port}`,
      problem:
        `The tunnel answers on UDP port ${port}, so another program that listens there gets nothing from outside.`,
      remedy: `Give one of the two another port. To see which program it is: ss -ulpn sport = ${port}`,
    })),
  ];
  return found.flatMap((concern) => concern ? [{ ...concern, subject: "tunnel" }] : []);
}

export const endpointFeature: TunnelFeature = {
  name: "endpoint",
  settings: EXTRA_PORTS,
  entries: [ENDPOINT_PORT],
  deviceFields: [PORT, OLD_ENDPOINT],
  configPart({ settings }, device) {
    const port = usablePort(settings, device);
    return port ? { port } : undefined;
  },
  noteConfig: ({ settings }, device) =>
    withField(withField(device, OLD_ENDPOINT, null), PORT, usablePort(settings, device)),
  staleLine({ settings }, device) {
    const [port, old] = [fieldValue(device, PORT), fieldValue(device, OLD_ENDPOINT)];
    if (!settings.copyOf && port !== usablePort(settings, device)) {
      return { reason: PORT_CLOSED, line: "port" };
    }
    if (!old) return undefined;
    const isCurrent = [parseEndpoint(settings.endpoint).port, ...extraPorts(settings)].some((port) =>
      old === withPort(settings.endpoint, port)
    );
    return isCurrent ? { reason: PORT_CHOSEN, line: "port" } : { reason: MOVED, line: "endpoint" };
  },
  beforeChange: dropUnusedPorts,
  files: ({ settings }) => [{ path: notedPath(settings) }],
  firewall: portLines,
  step: {
    name: ENDPOINT_MARKS.step.name,
    async run(pass) {
      await ENDPOINT_MARKS.step.run(pass);
      reopenPorts(pass);
    },
  },
  check: checkTranslation,
  concerns: troubles,
  udpPorts: answeredPorts,
  chores: (store) => [{ name: "edited endpoint", every: 600_000, run: () => ENDPOINT_MARKS.follow(store) }],
  commands,
};
