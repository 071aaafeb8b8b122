// The community's services: switching them, their health, each member's settings, and who gets in.
import { serverCredentials } from "../../core/actions/certificates.ts";
import { changeSetting } from "../../core/actions/change_setting.ts";
import { dateMembers } from "../../core/actions/draft.ts";
import { change, changeAsAdmin, readAs, readAsAdmin } from "../../core/actions/plan.ts";
import { requireUnclaimed } from "../../core/actions/unclaimed.ts";
import { hasUnit, isRunning, lastLines, requireInstalled } from "../../core/daemons/daemon.ts";
import type { Packages } from "../../core/feature.ts";
import { mayUseServices } from "../../core/model/access.ts";
import { findMember } from "../../core/model/lookup.ts";
import { type Actor, requireUnlimited } from "../../core/model/permissions.ts";
import { inEnglish, phrase, type Translator } from "../../core/model/phrases.ts";
import { conflict, notFound, quote } from "../../core/model/refusal.ts";
import { splitWords, type Words } from "../../core/model/rules.ts";
import { parseSize, writeSize } from "../../core/model/sizes.ts";
import { shownName } from "../../core/server/trusted_names.ts";
import { requireOriginal } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { MissingProgram, run } from "../../core/system/command.ts";
import { statIfThere } from "../../core/system/files.ts";
import { NGINX } from "../gateway/mod.ts";
import { installPackages, type Machine, requireSystemdOnDebian } from "../setup/mod.ts";
import { daemonsOf, requireRunnable } from "./hosts.ts";
import {
  allServices,
  enabledServices,
  isEnabled,
  MAIL_ALIAS,
  memberServices,
  SERVICE,
  type Service,
  type ServiceUser,
} from "./service.ts";
import { serviceSettings } from "./settings.ts";

export function findService(store: Store, name: string): Service {
  const service = allServices(store).find((service) => service.name === name);
  if (service) return service;
  const names = allServices(store).map(({ name }) => name).join(", ");
  throw notFound(`There is no service ${quote(name)}. Choose from: ${names}.`);
}

export function packagesOf(service: Service): Packages {
  const units = Object.assign(
    Object.fromEntries(Object.keys(service.needs ?? {}).map((name) => [name, []])),
    ...daemonsOf(service).map(({ packages }) => packages),
  );
  return { units, displaces: service.daemons.some(({ displaces }) => displaces) };
}

export function isInstalled(service: Service): boolean {
  try {
    daemonsOf(service).forEach(requireInstalled);
    return Object.values(service.needs ?? {}).every(statIfThere);
  } catch {
    return false;
  }
}

export async function installService(store: Store, machine: Machine, name: string): Promise<void> {
  const service = findService(store, name);
  requireSystemdOnDebian();
  const { units, displaces } = packagesOf(service);
  await installPackages(machine, units, displaces);
}

export async function dateNewMembers(store: FileStore): Promise<void> {
  const { snapshot: { community }, fault } = store.readOrLastGood();
  if (fault || SERVICE.of(community).length === 0) return;
  if ([...community.members.values()].some(({ created }) => created === null)) {
    await change(store, "operator", dateMembers);
  }
}

export async function switchService(
  store: FileStore,
  actor: Actor,
  name: string,
  on: boolean,
): Promise<Done<void>> {
  const { settings } = readAsAdmin(store, actor);
  const service = findService(store, name);
  requireOriginal(settings);
  const isTried = on && store.isLive(settings);
  if (isTried && !isInstalled(service)) {
    if (!hasUnit(NGINX)) {
      throw new MissingProgram(`What ${name} runs on`, Object.keys(packagesOf(service).units).join(" "));
    }
    // A unit of its own does this, as the dashboard's may not write to /usr.
    await run("systemctl", ["start", `wagonet-install@${name}.service`], { timeout: 1_800_000 });
  }
  if (isTried) await serverCredentials(store);
  if (isTried && !isEnabled(store.current.community, name)) {
    await service.forLan?.requireRunnable(store.current);
  }
  return await changeAsAdmin(store, actor, async (draft) => {
    const { community } = draft;
    const domain = `${name}.${settings.tld}`;
    if (on === enabledServices(community).includes(service)) return;
    if (on && !service.forLan) {
      if (community.members.has(name) || name === settings.server) {
        throw conflict(`${domain} is a member's or the server's name. Rename that first.`);
      }
      requireUnclaimed(draft, domain, "name");
      if (isTried) await requireRunnable(draft, service);
      dateMembers(draft);
    } else if (service.account) draft.notices.push(`Members' data stays in ${settings.paths.data}.`);
    if (!on) draft.consequences.push(`Nobody can use the service ${name} until it is turned on again.`);
    draft.edits.push(SERVICE.putOrDrop(on, { name }));
    draft.did(`${on ? "enabled" : "disabled"} the service ${service.forLan ? name : domain}`);
  });
}

export function listServices(store: FileStore, actor: Actor) {
  const { community, settings } = readAsAdmin(store, actor);
  return Promise.all(
    allServices(store).map(async (service) => {
      const [name, title, summary] = [service.name, inEnglish(service.title), inEnglish(service.summary)];
      const enabled = enabledServices(community).includes(service);
      const daemons = enabled && store.isLive(settings) ? daemonsOf(service) : [];
      const running = daemons.length > 0 &&
        (await Promise.all(daemons.map((daemon) => isRunning(settings, daemon)))).every(Boolean);
      const log = daemons.flatMap((daemon) =>
        lastLines(settings, daemon, 5).map((line) => `${daemon.name}: ${line}`)
      );
      return { name, title, summary, enabled, running, log };
    }),
  );
}

/** The services that are on and open to the caller, each with the name by which they are to reach it. */
export function openServices(store: Store, actor: Actor): { service: Service; user: ServiceUser }[] {
  const { community, caller } = readAs(store, actor);
  requireUnlimited(caller);
  const member = community.members.get(caller.device!.user)!;
  return (mayUseServices(community, caller.device!) ? memberServices(community) : []).map((service) => ({
    service,
    user: { member, community, host: shownName(store.current, `${service.name}.${community.network.tld}`) },
  }));
}

export function ownService(
  store: Store,
  actor: Actor,
  name: string,
): { service: Service; user: ServiceUser } {
  const found = openServices(store, actor).find(({ service }) => service.name === name);
  if (found) return found;
  throw notFound(phrase("No service is on for you."));
}

/** What is on, with the caller's own settings. */
export function ownServices(store: Store, actor: Actor, t: Translator = inEnglish) {
  return openServices(store, actor).map(({ service, user: { member, community, host } }) => ({
    name: service.name,
    title: t(service.title),
    summary: t(service.summary),
    url: service.opensInBrowser ? `https://${host}/` : null,
    settings: Object.fromEntries(
      service.settingsFor(member, community, host).map(([label, value]) => [t(label), value]),
    ),
  }));
}

/** With no members, the alias is removed. */
export function setMailAlias(
  store: Store,
  actor: Actor,
  typedName: string,
  typed: Words,
): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    const { community, settings: { tld } } = draft;
    const name = typedName.trim().toLowerCase().replace(`@${tld}`, "");
    const to = [...new Set(splitWords(typed).map((word) => `${findMember(community, word).name}.${tld}`))];
    if (to.length > 0 && community.members.has(name)) {
      throw conflict(`${name}@${tld} is a member's own address.`, "name");
    }
    if (to.length === 0 && !MAIL_ALIAS.of(community).some((alias) => alias.name === name)) {
      throw notFound(`There is no mail alias ${quote(name)}. To add it, name its members.`, "name");
    }
    draft.edits.push(MAIL_ALIAS.putOrDrop(to.length > 0, MAIL_ALIAS.read([name, ...to])));
    draft.did(
      to.length > 0 ? `set ${name}@${tld} to ${to.join(" ")}` : `removed the mail alias ${name}@${tld}`,
    );
  });
}

export function listMailAliases(store: Store, actor: Actor) {
  const { community } = readAsAdmin(store, actor);
  return MAIL_ALIAS.of(community);
}

/** An empty size leaves the shared folder as much as one member may store. */
export function setSharedQuota(store: FileStore, actor: Actor, typed: string): Promise<Done<unknown>> {
  return changeSetting(store, actor, ["services", "shared_quota"], () => {
    const size = typed.trim() ? parseSize(typed, "quota") : undefined;
    const value = size === undefined ? undefined : writeSize(size);
    return {
      value,
      logEntry: `set the quota of the shared folder to ${value ?? "that of one member"}`,
      isIn: (settings) => serviceSettings(settings).shared_quota === size,
    };
  });
}
