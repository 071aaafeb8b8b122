// Hands a member's export to importing.py, which runs inside Radicale.
import { readAs } from "../../core/actions/plan.ts";
import { phrase } from "../../core/model/phrases.ts";
import { invalid, unavailable } from "../../core/model/refusal.ts";
import type { Store } from "../../core/store/store.ts";
import { admit, servedHost } from "../gateway/mod.ts";
import { forgetUsage, memberSpace, ownService, roomIn, sharedSpace, tenantNamed } from "../services/mod.ts";
import { COMMUNITY } from "./common.ts";
import { openRadicale } from "./jobs.ts";

/** The words by which importing.py says why it did not take an item. */
export const CAUSES = {
  date: phrase("One of its dates cannot be read."),
  rule: phrase("Its rule for repeating cannot be read."),
  frequent: phrase("It repeats more than 96 times a day."),
  twin: phrase("An earlier one in the file has the same ID."),
  unfinished: phrase("It is cut off before its end."),
  kind: phrase("It is not an event, a task, a note or a contact."),
  room: phrase("There is no room for this. Your storage or the server's disk is full."),
  format: phrase(
    "Only .ics and .vcf files can be read. In Outlook, select the contacts and forward them as business cards to get .vcf files.",
  ),
  other: phrase("It cannot be read."),
};

export interface ImportReport {
  readonly events: number;
  readonly contacts: number;
  /** How many were there already. */
  readonly known: number;
  /** New contacts with the name of one that was there. */
  readonly namesakes: readonly string[];
  readonly refused: readonly { readonly name: string; readonly cause: keyof typeof CAUSES }[];
}

/** Contacts go into the member's address book. Events go into their calendar, or with `forEveryone` into the common one. */
export async function importExport(
  store: Store,
  actor: { readonly address: string },
  data: Uint8Array<ArrayBuffer>,
  forEveryone: boolean,
): Promise<ImportReport> {
  const { name } = ownService(store, actor, "calendar").user.member;
  const { settings, community, now } = readAs(store, actor);
  const notAnswering = unavailable(
    phrase("The calendars are not answering. Try again in a minute. Nothing is imported twice."),
  );
  if (data.length === 0) throw invalid(CAUSES.format, "file");
  // The gateway's own check also covers a missing disk, and a link that still leads to someone else's folder.
  const domain = `calendar.${settings.tld}`;
  const visitor = admit({ settings, community }, { domain, upstream: "", address: actor.address }, now, {
    method: "PUT",
    path: `/${name}/calendar/import`,
    headers: new Headers(),
  });
  if (!visitor || servedHost(community, domain)!.lacksData?.(settings, visitor)) throw notAnswering;
  const spaces = [
    memberSpace(settings, tenantNamed(community, name)!),
    ...forEveryone ? [sharedSpace(settings)] : [],
  ];
  const room = Math.min(...await Promise.all(spaces.map((space) => roomIn(store, space, "calendar"))));
  const path = await openRadicale(store).catch(() => Promise.reject(notAnswering));
  using client = Deno.createHttpClient({ proxy: { transport: "unix", path } });
  const headers = {
    "x-remote-user": name,
    "wagonet-import": `${forEveryone ? COMMUNITY : "calendar"} ${room}`,
  };
  const report: ImportReport & { unreadable?: string } = await fetch("http://radicale/", {
    method: "POST",
    headers,
    body: data,
    client,
  })
    .then((answer) => answer.json())
    .catch(() => Promise.reject(notAnswering))
    .finally(() => spaces.forEach(forgetUsage));
  if (report.unreadable === "large") {
    throw invalid(phrase("This holds more than 100 MB. Import its files one by one."), "file");
  }
  if (report.unreadable) throw invalid(CAUSES.format, "file");
  return report;
}
