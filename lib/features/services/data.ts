// Members' data. Every folder that root works in here is root's own, so a daemon cannot plant a link for it to follow.
import { basename, dirname, join } from "node:path";
import type { Draft } from "../../core/actions/draft.ts";
import { mayUseServices } from "../../core/model/access.ts";
import {
  type Community,
  type Member,
  type MemberRecord,
  perCommunity,
  personId,
} from "../../core/model/community.ts";
import { fieldValue } from "../../core/model/fields.ts";
import { addressesOf } from "../../core/model/network.ts";
import { unavailable } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { earlierCreation, parsePersonId } from "../../core/store/member_folders.ts";
import type { Pass } from "../../core/store/step.ts";
import { linkTarget, listIfThere, makeFolder, statIfThere } from "../../core/system/files.ts";
import { type Account, accounts } from "../../core/system/processes.ts";
import { isFolder, missingTest } from "../data/mod.ts";
import { MAY_USE_SERVICES } from "./fields.ts";
import { allServices, enabledServices, type Service, type Tenant } from "./service.ts";

export const tenantsOf = perCommunity(({ members }): readonly Tenant[] =>
  [...members.values()].flatMap((member) => {
    const id = personId(member);
    return id ? [{ ...member, id }] : [];
  })
);

const tenantsByName = perCommunity((community) =>
  new Map(tenantsOf(community).map((tenant) => [tenant.name, tenant]))
);

export function tenantNamed(community: Community, name: string): Tenant | undefined {
  return tenantsByName(community).get(name);
}

export function storesData(community: Community): boolean {
  return enabledServices(community).some(({ account }) => account);
}

/** All that the folders, the links and the members' address book are made from. */
const folderNames = perCommunity((community) =>
  JSON.stringify([
    enabledServices(community).map(({ name }) => name),
    tenantsOf(community).map((
      one,
    ) => [one.name, one.id, one.displayName, one.enabled, fieldValue(one, MAY_USE_SERVICES)]),
  ])
);

/** Whether this process has just made the folders and links for these very members and services. */
export function foldersAreInPlace({ snapshot, known }: Pass): boolean {
  return known !== undefined && folderNames(known.snapshot.community) === folderNames(snapshot.community);
}

/** The addresses from which a member may use the services. */
export function servedAddresses(community: Community, { devices }: Member): string[] {
  return devices.filter((device) => device.enabled && mayUseServices(community, device)).flatMap(addressesOf);
}

/** Goes through all items although some fail, as on a full disk, and then throws the first failure. */
function eachOf<T>(items: Iterable<T>, work: (item: T) => void): void {
  const failures = [];
  for (const item of items) {
    try {
      work(item);
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}

export function homeOf({ paths }: Settings, id: string, service: string): string {
  return join(paths.data, "members", id, service);
}

/** Where nginx keeps a body until it is whole. */
export function uploadsOf({ paths }: Settings): string {
  return join(paths.data, "uploads");
}

export function accountOf(name: string): Account {
  const account = accounts().find((account) => account.name === name);
  if (account) return account;
  throw unavailable(`This machine has no account ${name}, which its Debian package makes.`);
}

/**
 * A package gives its account another number on each machine, so data that was restored or copied here may have the
 * wrong owner. chown follows no link and takes the top folder last, so a run that is cut off is repeated.
 */
function setOwner(path: string, { uid, gid, name }: Account): void {
  const { success } = new Deno.Command("chown", { args: ["-hR", `${uid}:${gid}`, path], stderr: "null" })
    .outputSync();
  if (!success) throw unavailable(`${path} could not be given to the account ${name}.`);
}

/** No operator would give a folder of their own such a name, so what a crash has left under it can be removed. */
export const DRAFT = ".wagonet-draft-";

/** Makes a folder whole under another name first, so that nobody else can write into it while root does. */
export function makeOwned(
  path: string,
  owner: Account,
  mode = 0o700,
  files: Readonly<Record<string, string>> = {},
): void {
  const [{ uid, gid }, present] = [owner, statIfThere(path)];
  const draft = join(dirname(path), `${DRAFT}${basename(path)}`);
  if (present) return present.uid === uid ? undefined : setOwner(Deno.realPathSync(path), owner);
  if (statIfThere(draft)) Deno.removeSync(draft, { recursive: true });
  Deno.mkdirSync(draft, { mode: 0o700 });
  for (const [name, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(join(draft, name)), { recursive: true });
    Deno.writeTextFileSync(join(draft, name), text);
    for (let part = name; part !== "."; part = dirname(part)) Deno.chownSync(join(draft, part), uid, gid);
  }
  Deno.chmodSync(draft, mode);
  Deno.chownSync(draft, uid, gid);
  Deno.renameSync(draft, path);
}

/** Whether this is one of the links to a member's folder that wagonet makes. */
export function isOwnLink(path: string): boolean {
  return /\/members\/\d+_\d+(\/\w+)?$/.test(linkTarget(path) ?? "");
}

/** Makes a folder hold these symbolic links, and no others of wagonet's. Whatever else is there stays, and `check` names it. */
export function syncLinks(folder: string, wanted: ReadonlyMap<string, string>): void {
  makeFolder(folder, 0o755, false);
  const missing = new Map(wanted);
  for (const { name } of listIfThere(folder)) {
    const path = join(folder, name);
    if (isOwnLink(path) && linkTarget(path) !== wanted.get(name)) Deno.removeSync(path);
    else missing.delete(name);
  }
  for (const [name, target] of missing) Deno.symlinkSync(target, join(folder, name));
}

export function membersFolder({ paths }: Settings): string {
  return join(paths.data, "members");
}

/** The names of members' folders, by the members' names. One whose line was deleted keeps theirs until they have a new line. */
function folderIds({ settings, community }: State): Map<string, string> {
  return new Map([...community.members.values()].flatMap((member) => {
    const id = personId({ ...member, created: member.created ?? earlierCreation(settings, member) ?? null });
    return id ? [[member.name, id]] : [];
  }));
}

/** The folders without which a service cannot run for anyone. */
export function commonFolders(settings: Settings, { account, sharedFolder }: Service): string[] {
  return account
    ? [membersFolder(settings), ...sharedFolder ? [join(settings.paths.data, sharedFolder)] : []]
    : [];
}

/** A service that is off keeps its data, so its folders count too. */
export function dataFolders(state: State): string[] {
  const { settings, community } = state;
  const storing = allServices(community).filter(({ account }) => account);
  return [
    ...new Set(storing.flatMap((service) => commonFolders(settings, service))),
    ...folderIds(state).values().flatMap((id) =>
      ["", ...storing.map(({ name }) => name)].map((name) => homeOf(settings, id, name))
    ),
  ];
}

/** Moves a removed member's folder aside, and back if that very member returns, as after a slip in wg0.conf. */
export function syncData(state: State): void {
  const { settings } = state;
  const [members, removed] = [membersFolder(settings), join(settings.paths.data, "removed")];
  const isMissing = missingTest(settings);
  if (!isFolder(members) || isMissing(members)) return;
  const named = folderIds(state);
  const ids = new Set(named.values());
  const present = new Set(listIfThere(members).map(({ name }) => name));
  const putAside = (id: string) => {
    makeFolder(removed, 0o700, false);
    Deno.renameSync(join(members, id), join(removed, id));
  };
  const bringIn = (id: string) => {
    if (listIfThere(removed).some(({ name }) => name === id)) {
      Deno.renameSync(join(removed, id), join(members, id));
    } else if (!isMissing(join(members, id))) makeFolder(join(members, id), 0o711, false);
  };
  const links = new Map([...named].map(([name, id]) => [name, join("..", "members", id)]));
  eachOf([
    () => eachOf([...present.difference(ids)].filter(parsePersonId), putAside),
    () => eachOf(ids.difference(present), bringIn),
    () => syncLinks(join(settings.paths.data, "by-name"), links),
  ], (step) => step());
}

/** Gives each member this service's folder, unless theirs is missing. The first service that stores anything also starts the data folder. */
export function makeHomes(state: State, { name, account, starter }: Service): void {
  if (!account) return;
  const { settings, community } = state;
  const { data } = settings.paths;
  for (const folder of [dirname(data), data]) makeFolder(folder, 0o755, false);
  if (makeFolder(membersFolder(settings), 0o711, false)) syncData(state);
  const [owner, isMissing] = [accountOf(account), missingTest(settings)];
  const homes = tenantsOf(community).map(({ id }) => homeOf(settings, id, name));
  eachOf(
    homes.filter((home) => !isMissing(home) && !isMissing(dirname(home))),
    (home) => makeOwned(home, owner, 0o700, starter),
  );
}

/** What becomes of a member's data once they are removed, if they have any. */
export function dataAfterRemoval(settings: Settings, member: MemberRecord): string | undefined {
  const id = personId(member);
  if (!id) return undefined;
  // A home that is a link may lead to a disk that is away.
  const isUsed = ({ name, isDirectory }: Deno.DirEntry) =>
    !isDirectory || listIfThere(homeOf(settings, id, name)).length > 0;
  if (!listIfThere(join(membersFolder(settings), id)).some(isUsed)) return undefined;
  return `The files, mail and calendars of ${member.name} are kept in ${
    join(settings.paths.data, "removed", id)
  } until the operator deletes them there. No member can open them, not even a new one of that name. What they put into the shared folder stays there.`;
}

export function noteKeptData({ settings, edits, notices }: Draft): void {
  for (const edit of edits) {
    const kept = edit.kind === "member" && !edit.after && dataAfterRemoval(settings, edit.before!);
    if (kept) notices.push(kept);
  }
}
