// The gateway's step of the reconcile: its address, its certificates, and the configs of nginx and the other daemons.
import { type Daemon, isConfigured } from "../../core/daemons/daemon.ts";
import type { Community } from "../../core/model/community.ts";
import { sharedHosts } from "../../core/model/hosts.ts";
import { unavailable } from "../../core/model/refusal.ts";
import { issueCredentials, storedCredentials } from "../../core/pki/certificates.ts";
import { awaitSocket, wantedSockets } from "../../core/processes/sockets.ts";
import { isThisTheServer, serverRuns } from "../../core/server/presence.ts";
import { makeRuntimeFolder, runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { FollowUp, Pass } from "../../core/store/step.ts";
import { makeFolder, readTextIfThere, statIfThere } from "../../core/system/files.ts";
import { addAddresses, interfaceAddresses } from "../../core/system/host.ts";
import { eventually } from "../../core/system/waiting.ts";
import { gatewayOf } from "./address.ts";
import { retire, retireIfUpgraded } from "./daemon_config.ts";
import { dueDaemons, gatewayDaemons, type GatewayFeature, servedHosts, wantedDaemons } from "./host.ts";
import { awaitInForce, PATIENCE_MS } from "./in_force.ts";
import { NGINX, syncNginx, type VirtualHost } from "./nginx.ts";
import { endWithdrawnVisits } from "./open_visits.ts";
import { Tasks } from "./tasks.ts";

export function makeRuntimeFolders(settings: Settings, daemons: readonly Daemon[]): void {
  makeRuntimeFolder(settings);
  for (const { name } of daemons) makeFolder(runtimeFolder(settings, name), 0o755, false);
  // A config would read a $ or a space in a path as syntax, so certificates are reached through a link with a plain path.
  const certs = runtimeFolder(settings, "certs");
  if (!statIfThere(certs)) Deno.symlinkSync(settings.paths.certs, certs);
}

const certified = new WeakMap<Community, ReadonlyMap<string, number>>();

/**
 * When each host's certificate expires. One that cannot be renewed serves on while it is valid. A change reads only
 * the certificates of new hosts, and the server's regular comparison reads all.
 */
async function certifyHosts(
  { snapshot: { settings, community, authority }, now, known }: Pass,
  tasks: Tasks,
) {
  const expiries = new Map<string, number>();
  const before = known && certified.get(known.snapshot.community);
  certified.set(community, expiries);
  for (const host of sharedHosts(community)) {
    if (before?.has(host.domain)) {
      expiries.set(host.domain, before.get(host.domain)!);
      continue;
    }
    const stored = (margin?: number) => storedCredentials(authority, settings, host, "ec", now, margin);
    const credentials = await tasks.attempt(() =>
      stored() ?? issueCredentials(authority, settings, host, "ec", now)
    ) ??
      await tasks.attempt(() => stored(0));
    if (credentials) expiries.set(host.domain, credentials.expires);
  }
  return expiries;
}

/** An interface that was raised anew has only the server's own addresses, and a disk with data may come and go. */
export function isUndone(state: State): boolean {
  const { settings, community } = state;
  if (servedHosts(community).length === 0) return false;
  const [present, due] = [interfaceAddresses(settings.interface), dueDaemons(state)];
  return !Object.values(gatewayOf(settings.network)).every((address) => present.includes(address)) ||
    wantedDaemons(community).some((daemon) => due.includes(daemon) !== isConfigured(settings, daemon));
}

let allFollowed = Promise.resolve();

/**
 * A task that fails stops no other, and closes what depends on it: a host without a certificate is left out, and a
 * service that cannot be told who its members are now is stopped. What it returns is run after the lock.
 */
export async function syncGateway(pass: Pass): Promise<FollowUp | void> {
  const { snapshot, known, live, now } = pass;
  const { settings, community } = snapshot;
  const hosts = servedHosts(community);
  if (!live || (known && hosts.length + servedHosts(known.snapshot.community).length === 0)) return;
  const version = Number(statIfThere(settings.paths.wireguard)?.mtime);
  // The narrow deno tasks may not signal a daemon, so they wait for the running server to follow the file.
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") {
    return pass.change && hosts.length > 0 ? () => awaitServer(settings, version) : undefined;
  }
  const [tasks, wanted] = [new Tasks(), wantedDaemons(community)];
  const features: readonly GatewayFeature[] = settings.features;

  // This comes before any link changes, so that no upload ends in a namesake's folder.
  await tasks.attempt(() => endWithdrawnVisits({ settings, community }, now));
  for (const daemon of gatewayDaemons(features)) {
    if (!wanted.includes(daemon)) await tasks.attempt(() => retire(settings, daemon));
  }
  for (const feature of features) await tasks.attempt(() => feature.prepareGateway?.(pass));

  if (hosts.length > 0) {
    await tasks.attempt(() => addAddresses(settings.interface, Object.values(gatewayOf(settings.network))));
    await tasks.attempt(() => makeRuntimeFolders(settings, []));
    const retired = await Promise.all(
      wanted.map((daemon) => tasks.attempt(() => retireIfUpgraded(settings, daemon))),
    );
    if (retired.includes(true)) pass = { ...pass, known: undefined };
    await tasks.attempt(() => makeRuntimeFolders(settings, wanted));
    const expiries = await certifyHosts(pass, tasks);
    const parts: VirtualHost[] = [];
    for (const host of hosts) parts.push(...await host.configure(pass, expiries.get(host.domain), tasks));
    if (wanted.includes(NGINX)) await tasks.attempt(() => syncNginx({ settings, community }, parts));
  }
  if (hosts.length === 0) return tasks.conclude();
  const had = pass.change && wantedSockets(pass.change.before);
  for (const socket of had ? wantedSockets(snapshot).filter((socket) => !had.includes(socket)) : []) {
    tasks.later.push(() => awaitSocket(settings, socket, PATIENCE_MS));
  }
  tasks.later.push(...wanted.map((daemon) => () => awaitInForce(snapshot, daemon)));
  return async () => {
    const own = Promise.all(tasks.later.map((task) => tasks.attempt(task)));
    // A pass with nothing to do must not tell of a file that an earlier pass is still putting into force.
    allFollowed = Promise.all([allFollowed, own]).then(async () => {
      if (isThisTheServer()) await tasks.attempt(() => noteFollowed(settings, version));
    });
    await allFollowed;
    tasks.conclude();
  };
}

/** It holds the time of the last wg0.conf that the server has put into force. */
function followedPath(settings: Settings): string {
  return runtimeFolder(settings, "followed");
}

function noteFollowed(settings: Settings, version: number): void {
  Deno.writeTextFileSync(followedPath(settings), String(version));
}

async function awaitServer(settings: Settings, version: number): Promise<void> {
  const hasFollowed = () =>
    !serverRuns(settings) || Number(readTextIfThere(followedPath(settings))) >= version;
  if (!await eventually(hasFollowed, PATIENCE_MS)) {
    throw unavailable("The running server has not followed it.");
  }
}
