// Each recipient gets a copy of a message, and Postfix counts it only once. So before it accepts one, it asks the web
// process whether the disk has room for all copies. The protocol is that of Postfix's SMTPD_POLICY_README.
import type { Community } from "../../core/model/community.ts";
import { Refusal } from "../../core/model/refusal.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { Store } from "../../core/store/store.ts";
import { writeAll } from "../../core/system/sockets.ts";
import { holdDiskRoom, homeOf, isEnabled, tenantsOf } from "../services/mod.ts";
import { mailNamesOf } from "./addresses.ts";
import { stillQueued } from "./jobs.ts";

/** The members who get mail for an address, by their folders. */
function receiversOf(community: Community, address: string): string[] {
  const whole = address.toLowerCase().replace(/@[^@]*$/, "");
  const names = [whole, whole.split("+")[0]!];
  return tenantsOf(community).filter((tenant) =>
    mailNamesOf(tenant, community).some((name) => names.includes(name))
  )
    .map(({ id }) => id);
}

/** The room that is held for each accepted message, by its id in the queue, until it has been delivered. */
const held = new Map<string, Disposable>();

async function releaseDelivered(store: Store): Promise<void> {
  const asked = [...held];
  const queued = new Set(asked.length > 0 ? await stillQueued(store, asked.map(([id]) => id)) : []);
  for (const [id, room] of asked) {
    if (queued.has(id) || held.get(id) !== room) continue;
    room[Symbol.dispose]();
    held.delete(id);
  }
}

/** `homes` has a folder for each copy. A member's may be linked to another disk. */
function verdictOn(settings: Settings, id: string, size: number, homes: readonly string[]): string {
  try {
    using room = new DisposableStack();
    // One more copy is the queue's own, which may not be written yet.
    for (const folder of [settings.paths.data, ...homes]) room.use(holdDiskRoom(settings, size, folder));
    held.get(id)?.[Symbol.dispose]();
    held.set(id, room.move());
    return "DUNNO";
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return "452 4.3.1 The server's disk has no room for a copy for each recipient. Send something smaller, or to fewer people";
  }
}

/** One connection is one of Postfix's processes, which asks about each recipient, and then about the whole message. */
export async function answerPostfix(store: Store, connection: Deno.Conn): Promise<void> {
  let [unread, message, receivers] = ["", "", new Set<string>()];
  for await (const text of connection.readable.pipeThrough(new TextDecoderStream())) {
    const requests = (unread + text).split("\n\n");
    unread = requests.pop()!;
    for (const request of requests) {
      const field = (name: string) => new RegExp(`^${name}=(.*)$`, "m").exec(request)?.[1] ?? "";
      const { settings, community } = store.current;
      if (message !== (message = field("instance"))) receivers = new Set();
      let action = "DUNNO";
      if (field("protocol_state") === "RCPT") {
        for (const id of receiversOf(community, field("recipient"))) receivers.add(id);
      } else {
        // After a restart of the server, the recipients before it are not known, and only their number is.
        const homes = receivers.size > 0
          ? [...receivers].map((id) => homeOf(settings, id, "mail"))
          : Array<string>(Number(field("recipient_count"))).fill(settings.paths.data);
        await releaseDelivered(store);
        action = verdictOn(settings, field("queue_id"), Number(field("size")), homes);
      }
      await writeAll(connection, Buffer.from(`action=${action}\n\n`));
    }
  }
}

export function copiesChore(store: Store): Chore {
  return {
    name: "mail's copies",
    get every() {
      return held.size > 0 ? 1000 : isEnabled(store.current.community, "mail") ? 6000 : 3_600_000;
    },
    run: () => releaseDelivered(store),
  };
}
