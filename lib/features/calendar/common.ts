// The two collections that every member has beside their own: the community's calendar, and an address book of the
// members. Apps look only below a member's own path, so each member's folder gets a link to both.
import { join, relative } from "node:path";
import type { Community } from "../../core/model/community.ts";
import { fieldValue } from "../../core/model/fields.ts";
import type { Settings } from "../../core/settings/settings.ts";
import {
  linkTarget,
  listIfThere,
  makeFolder,
  readTextIfThere,
  statIfThere,
} from "../../core/system/files.ts";
import type { Account } from "../../core/system/processes.ts";
import type { WebRequest } from "../gateway/mod.ts";
import {
  homeOf,
  isEnabled,
  makeOwned,
  MAY_USE_SERVICES,
  namesIn,
  type ServiceContext,
  sharedSpace,
  type Tenant,
} from "../services/mod.ts";

export const COMMUNITY = "wagonet-community";
export const MEMBERS = "wagonet-members";

export function propsOf(tag: string, name: string): string {
  return JSON.stringify({ tag, "D:displayname": name });
}

function communityCalendar(settings: Settings): string {
  return sharedSpace(settings).folders.calendar!;
}

/** A display name proves nothing, so the member's real name stands beside it. */
function cardOf({ id, name, displayName }: Tenant, community: Community): string {
  const { tld } = community.network;
  const isSame = displayName === null || displayName.toLowerCase() === name;
  const shown = (isSame ? displayName ?? name : `${displayName} (${name})`).replace(/[\\,;]/g, "\\$&");
  return [
    ...["BEGIN:VCARD", "VERSION:3.0", `UID:${id}@${tld}`, `FN:${shown}`, `N:;${shown};;;`, `ORG:${tld}`],
    ...isEnabled(community, "mail") ? [`EMAIL;TYPE=INTERNET:${name}@${tld}`] : [],
    ...isEnabled(community, "voice") ? [`IMPP:sip:${name}@${tld}`] : [],
    "END:VCARD\r\n",
  ].join("\r\n");
}

/** The folder is root's own. Radicale can write only its cache there. */
function writeAddressBook(folder: string, { tenants, community }: ServiceContext, owner: Account): void {
  makeFolder(folder, 0o755, false);
  makeOwned(join(folder, ".Radicale.cache"), owner);
  const listed = tenants.filter((tenant) => tenant.enabled && fieldValue(tenant, MAY_USE_SERVICES));
  const wanted = new Map(listed.map((tenant) => [`${tenant.id}.vcf`, cardOf(tenant, community)]));
  wanted.set(".Radicale.props", propsOf("VADDRESSBOOK", `Members of ${community.network.tld}`));
  for (const { name, isFile } of listIfThere(folder)) {
    if (isFile && !wanted.has(name)) Deno.removeSync(join(folder, name));
  }
  const draft = join(folder, ".Radicale.tmp-draft");
  for (const [name, text] of wanted) {
    if (readTextIfThere(join(folder, name)) === text) continue;
    Deno.writeTextFileSync(draft, text, { mode: 0o644 });
    Deno.renameSync(draft, join(folder, name));
  }
}

/** Neither making nor removing a link follows one, so root may do both in a folder of Radicale's. */
function link(path: string, target: string): void {
  const present = linkTarget(path);
  if (present === target || (present === undefined && statIfThere(path))) return;
  if (present !== undefined) Deno.removeSync(path);
  Deno.symlinkSync(target, path);
}

export function shareCollections(context: ServiceContext, addressBook: string, owner: Account): void {
  const { settings, tenants } = context;
  makeOwned(communityCalendar(settings), owner, 0o700, {
    ".Radicale.props": propsOf("VCALENDAR", settings.tld),
  });
  writeAddressBook(addressBook, context, owner);
  for (const { id } of tenants) {
    const home = homeOf(settings, id, "calendar");
    // A member whose folder could not be made is refused anyway, and must not stop the others' calendars.
    if (!statIfThere(home)) continue;
    link(join(home, COMMUNITY), relative(home, communityCalendar(settings)));
    link(join(home, MEMBERS), addressBook);
  }
}

/** Radicale's rights cannot tell deleting an event from deleting or replacing its whole calendar. */
export function sparesCommonCollections({ method, path }: WebRequest): boolean {
  if (!["DELETE", "PUT", "MOVE"].includes(method)) return true;
  const names = namesIn(path);
  return names !== undefined && (names.length > 2 || ![COMMUNITY, MEMBERS].includes(names[1]!));
}
