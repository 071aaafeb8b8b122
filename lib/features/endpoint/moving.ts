// Gives the server another endpoint, and notices one that was typed into the settings.
import { changeSetting } from "../../core/actions/change_setting.ts";
import { ConfigMarks } from "../../core/actions/config_marks.ts";
import type { Draft } from "../../core/actions/draft.ts";
import { change } from "../../core/actions/plan.ts";
import type { BareFeature } from "../../core/model/bare_feature.ts";
import { fieldValue } from "../../core/model/fields.ts";
import { some } from "../../core/model/finding.ts";
import { contains, isInternet, parseAddress } from "../../core/model/ip.ts";
import { isAtOrBelow } from "../../core/model/names.ts";
import { conflict, invalid } from "../../core/model/refusal.ts";
import { EndpointText, storedJson } from "../../core/model/schemas.ts";
import { type Endpoint, namesPort, parseEndpoint, withPort } from "../../core/model/values.ts";
import { requireOriginal, type Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { recall, rememberedPath, rememberSomehow } from "../../core/store/remembered.ts";
import type { Done } from "../../core/store/store.ts";
import { resolveHost } from "../../core/system/host.ts";
import { tunnelsOf } from "../extra_tunnels/mod.ts";
import { endpointOf, OLD_ENDPOINT } from "./fields.ts";
import { answeredPorts, calledPorts, ENDPOINT_PORT, portsInUse } from "./ports.ts";

export interface WatchesEndpoint extends BareFeature {
  /** Why the server cannot move there. */
  objectionToEndpoint?(state: State, endpoint: Endpoint): string | undefined;
}

const FILE = "endpoint.json";

export function notedPath(settings: Settings): string {
  return rememberedPath(settings, FILE);
}

function readNoted(settings: Settings): string | undefined {
  return storedJson(EndpointText, recall(settings, FILE));
}

export const ENDPOINT_MARKS = new ConfigMarks({
  name: "endpoint",
  mark: OLD_ENDPOINT,
  present: ({ settings }) => settings.endpoint,
  noted: readNoted,
  async note(settings, endpoint) {
    if (readNoted(settings) !== endpoint) await rememberSomehow(settings, FILE, endpoint);
  },
  forDevice: endpointOf,
  followed: "noted which configs have an earlier endpoint",
});

/** Whether a router may lead the endpoint's port to the tunnel's. That is not so for a port which has just been typed in. */
export function mayBeTranslated(state: State): boolean {
  const { host, port } = parseEndpoint(state.settings.endpoint);
  return calledPorts(state).every((called) => called === port) &&
    !tunnelsOf(state.community).some(({ wayIn }) => wayIn?.host === host) &&
    !Deno.networkInterfaces().some(({ address }) => address === host);
}

/** A port that nothing has called since the last change goes for good. Until old configs are marked, that is not known. */
export function dropUnusedPorts(draft: Draft): void {
  const opened = ENDPOINT_PORT.of(draft.community);
  if (opened.length === 0 || readNoted(draft.settings) !== draft.settings.endpoint) return;
  const called = calledPorts(draft);
  draft.edits.push(...opened.filter(({ port }) => !called.includes(port)).map(ENDPOINT_PORT.drop));
}

/** A host that devices on the internet are to call. */
export function requireOutside({ settings: { network } }: State, host: string): void {
  const address = parseAddress(host);
  const isInner = address
    ? [network.ipv4Range, network.ipv6Range, "127.0.0.0/8", "::1/128", "0.0.0.0/8"].some((range) =>
      contains(range, address)
    )
    : host === "localhost" || host === network.server.domain ||
      (!network.tld.includes(".") && isAtOrBelow(host, network.tld));
  if (isInner) {
    throw invalid(`${host} cannot be reached from outside the tunnel. Give a public name or address.`);
  }
}

/** What speaks against a host without ruling it out: its name may be made later, and a community may stay within a LAN. */
export async function doubtsAbout(host: string): Promise<string[]> {
  const [found] = await resolveHost(host);
  if (!found) {
    return [`${host} does not resolve on this machine. See that it is spelled right, and has an address.`];
  }
  return isInternet(found)
    ? []
    : [`${host} is a private address here, which nobody on the internet can reach.`];
}

async function requireFreePort(state: State, port: number): Promise<void> {
  if (answeredPorts(state).includes(port)) return;
  const tunnel = tunnelsOf(state.community).find(({ carrier }) =>
    typeof carrier === "object" && carrier.port === port
  );
  if (tunnel) throw conflict(`The tunnel to ${tunnel.name} has UDP port ${port}. Choose another.`);
  if ((await portsInUse(state)).includes(port)) {
    throw conflict(
      `Another program has UDP port ${port}. Choose another, or stop that program. To see which it is: ss -ulpn sport = ${port}`,
    );
  }
}

/** The settings come first. If the rest is cut off, `check` finds that, and running this again mends it. */
export async function moveEndpoint(store: FileStore, typed: string): Promise<Done<string>> {
  const before = store.read();
  requireOriginal(before.settings);
  const hasPort = namesPort(typed.trim());
  const old = parseEndpoint(before.settings.endpoint);
  const wanted = parseEndpoint(hasPort ? typed : withPort(parseEndpoint(typed).text, old.port));
  requireOutside(before, wanted.host);
  const [objection] = store.features.flatMap((feature: WatchesEndpoint) =>
    feature.objectionToEndpoint?.(before, wanted) ?? []
  );
  if (objection) throw conflict(objection);
  if (!before.community.listenPort) {
    throw conflict(`${before.conf.path} has no ListenPort. Add one, and run this again.`);
  }
  // Another program may have a port here that a router leads elsewhere. It keeps that while only the host changes.
  const isLeftToRouter = wanted.port === old.port && wanted.host !== old.host && mayBeTranslated(before) &&
    !answeredPorts(before).includes(old.port) &&
    !tunnelsOf(before.community).some(({ wayIn }) => wayIn?.host === wanted.host);
  if (!isLeftToRouter) await requireFreePort(before, wanted.port);
  const doubts = await doubtsAbout(wanted.host);

  // This notes the old endpoint, if nothing has yet.
  await store.reconcile([ENDPOINT_MARKS.value.name]);
  if (wanted.text !== old.text) {
    await changeSetting(store, "operator", ["", "endpoint"], () => ({
      value: wanted.text,
      logEntry: `moved the endpoint from ${old.text} to ${wanted.text}`,
      isIn: ({ endpoint }) => endpoint === wanted.text,
    }));
  }
  const done = await change(store, "operator", (draft) => {
    const { community, edits } = draft;
    const from = ENDPOINT_MARKS.replaced(draft);
    if (from) ENDPOINT_MARKS.plan(draft, community.devices, from, draft.settings.endpoint);
    const opened = ENDPOINT_PORT.of(community);
    if (
      !isLeftToRouter && wanted.port !== community.listenPort &&
      !opened.some(({ port }) => port === wanted.port)
    ) {
      edits.push(ENDPOINT_PORT.put({ port: wanted.port }));
    }
    return wanted.text;
  });
  return { ...done, notices: [...doubts, ...adviceAfter(store.read(), old, wanted), ...done.notices] };
}

function adviceAfter({ community }: State, old: Endpoint, wanted: Endpoint): string[] {
  const behind = community.devices.filter((device) => fieldValue(device, OLD_ENDPOINT)).map(({ domain }) =>
    domain
  );
  const linked = tunnelsOf(community).filter(({ neighbour }) => neighbour).map(({ name }) => name);
  return [
    wanted.port !== old.port &&
    `Open UDP port ${wanted.port} to this machine, in your router or at your provider.`,
    behind.length > 0 &&
    `These configs have an earlier endpoint, and their owners' pages say what to change: ${some(behind)}. ` +
      "They work for as long as that leads here. `wagonet device list --outdated` has them all. " +
      "For someone who has not connected yet, run `wagonet invite renew`.",
    wanted.host !== old.host && linked.length > 0 &&
    `These linked communities still call ${old.host}: ${
      some(linked)
    }. Link again before that stops leading here.`,
  ].filter((line) => line !== false);
}
