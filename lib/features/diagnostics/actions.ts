// Tools for admins, and for members an answer to "why is this device not connecting?".
import { lookup } from "node:dns/promises";
import { isOnline } from "../../core/actions/activity.ts";
import { visibleDevice } from "../../core/actions/devices.ts";
import type { ActionContext } from "../../core/actions/draft.ts";
import { logAction, readAs, readAsAdmin } from "../../core/actions/plan.ts";
import { reachOf } from "../../core/actions/reach.ts";
import { rangesOfName } from "../../core/model/access.ts";
import { stateOf } from "../../core/model/community.ts";
import { contains, hostOf, parseAddress } from "../../core/model/ip.ts";
import { isDomain } from "../../core/model/names.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { inEnglish, spelledAge, spelledDay, type Translator } from "../../core/model/phrases.ts";
import { forbidden, invalid, notFound, quote, unavailable } from "../../core/model/refusal.ts";
import { describeSpan, formatTime } from "../../core/model/time.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Store } from "../../core/store/store.ts";
import { configChanges } from "../../core/wireguard/config_contents.ts";
import { commandOf, streamOutput, type Tool, TOOLS } from "./tools.ts";

/** What trusts the server because it is the server: its own loopback, and a cloud's metadata service. */
const PRIVATE_TO_SERVER = [
  "0.0.0.0/8",
  "127.0.0.0/8",
  "169.254.0.0/16",
  "::/127",
  "fe80::/10",
  "fd00:ec2::/32",
];

async function addressOf({ community }: ActionContext, host: string): Promise<string> {
  const own = rangesOfName(community, host) ?? rangesOfName(community, `${host}.${community.network.tld}`);
  const found = parseAddress(host) ?? hostOf(own?.[0] ?? "") ??
    parseAddress((await lookup(host).catch(() => undefined))?.address ?? "");
  if (!found) throw notFound(`${quote(host)} has no address. Check the spelling.`, "target");
  if (PRIVATE_TO_SERVER.some((range) => contains(range, found))) {
    throw forbidden(`${found} is a loopback or link-local address, which the tools do not go to.`, "target");
  }
  return found;
}

export async function runTool(
  store: FileStore,
  actor: Actor,
  typedTool: string,
  typed: string,
): Promise<ReadableStream<string>> {
  const context = readAsAdmin(store, actor);
  const tool = TOOLS.find((tool): tool is Tool => tool === typedTool);
  if (!tool) throw invalid(`The tool must be one of ${TOOLS.join(", ")}.`, "tool");
  const [target = "", type] = typed.trim().split(/ +/);
  const url = tool === "http"
    ? URL.parse(target.includes("://") ? target : `http://${target}`) ?? undefined
    : undefined;
  const name = (url ? url.hostname.replace(/^\[|\]$/g, "") : target).toLowerCase();
  const host = parseAddress(name) ?? name;
  const isHost = parseAddress(host) || isDomain(host.replaceAll("_", "x")) ||
    (tool === "capture" && host === "");
  if (
    !isHost || (url && (!/^https?:$/.test(url.protocol) || url.username || url.password)) ||
    (type && !/^[a-z]{1,10}$/i.test(type))
  ) {
    throw invalid(
      "The target is a name or an address; for http a URL without a login; for dig perhaps a type after it.",
      "target",
    );
  }
  const address = tool === "dig" || host === "" ? parseAddress(host) : await addressOf(context, host);
  const { interface: tunnel } = context.settings;
  if (!store.isLive(context.settings)) throw unavailable("The tools need the tunnel to be up.");
  const output = streamOutput(
    commandOf(tool, { tunnel, own: context.community.serverAddresses, host, address, url, type }),
  );
  logAction(store, context.caller, `ran ${tool} on ${host || tunnel}`);
  return output;
}

/** The likeliest reason why a device is or is not connected. */
export async function likeliestCause(
  store: Store,
  actor: Actor,
  typed: string,
  t: Translator,
): Promise<{ connected: boolean; cause: string }> {
  const context = readAs(store, actor);
  const { community, settings, now } = context;
  const device = visibleDevice(context, typed);
  const { peers } = await store.monitor.sample();
  const peer = peers?.get(device.pubkey);
  const [state, connected] = [stateOf(device, now), isOnline(peer, now)];
  const cause = () => {
    if (!community.members.get(device.user)!.enabled) {
      return t("An admin has disabled {user}, with all their devices. Ask an admin.", { user: device.user });
    }
    if (state === "expired") {
      return t("It expired on {day}. Give it a later expiry.", {
        day: spelledDay(t, formatTime(device.expires!)),
      });
    }
    if (state === "disabled") return t("It is disabled. Enable it.");
    if (!peers) return t("The server's tunnel is not up. Ask whoever runs the server to start it.");
    if (!peer) {
      return t("The server has not loaded this device yet. If this lasts, ask an admin to run the check.");
    }
    if (connected) return t("It is connected. If some pages hang while they load, set its MTU to 1280.");
    if (peer.handshake) {
      return t("It was last connected {ago}. It is off or asleep, or its network blocks VPNs.", {
        ago: spelledAge(t, now - peer.handshake),
      });
    }
    if (peer.received > 0) {
      return t("It reaches the server, but cannot connect. Its config may be damaged: make a new one.");
    }
    return t(
      "This device has not connected yet, or not since the server started. Is its tunnel switched on? It needs its latest config, and a network that lets UDP out to {endpoint}.",
      { endpoint: settings.endpoint },
    );
  };
  return { connected, cause: cause() };
}

/** Sentences, the likeliest cause first. */
export async function explainDevice(
  store: Store,
  actor: Actor,
  typed: string,
): Promise<{ connected: boolean; findings: string[] }> {
  const { connected, cause } = await likeliestCause(store, actor, typed, inEnglish);
  const context = readAs(store, actor);
  const { now } = context;
  const device = visibleDevice(context, typed);
  const { allowed, denied } = reachOf(store, actor, typed);
  const findings = [
    cause,
    stateOf(device, now) === "active" && device.expires &&
    `It expires in ${describeSpan(device.expires - now)}.`,
    `It may reach: ${allowed.join(", ") || "nothing but DNS and the dashboard"}.${
      denied.length > 0 ? ` It may not reach: ${denied.join(", ")}.` : ""
    }`,
    device.audience && `Only ${[device.user, ...device.audience].join(", ")} may reach it.`,
    configChanges(context)(device).length > 0 && "Its config is out of date.",
  ];
  return { connected, findings: findings.filter((finding) => typeof finding === "string") };
}
