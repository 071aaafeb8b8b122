// What any change must keep to, whichever command or page makes it.
import type { Draft } from "../../core/actions/draft.ts";
import { phrase } from "../../core/model/phrases.ts";
import { conflict } from "../../core/model/refusal.ts";
import { exitUsers, newExitIn, tunnelNamed } from "../extra_tunnels/mod.ts";
import { DEVICE_EXIT, OPEN_EXIT, TOR } from "./entries.ts";
import { MAX_TOR_DEVICES, MAX_TOR_PICKS } from "./tor.ts";

export function guardExits({ community, caller, edits }: Draft): void {
  const moving = edits.flatMap((edit) => edit.kind === "device" && newExitIn(edit) ? [edit] : []);
  for (const { before } of moving) {
    const own = DEVICE_EXIT.of(community).find(({ device }) => device === before?.domain);
    if (own) {
      throw conflict(
        phrase("Others leave through {domain}, so it cannot use an exit itself.", { domain: own.device }),
        "exit",
      );
    }
  }
  const tor = TOR.of(community)[0]?.name ?? "";
  const coming = moving.filter((edit) => newExitIn(edit) === tor).length;
  const users = exitUsers(community).get(tor) ?? [];
  const [counted, most] = !caller.admin && users.length + coming <= MAX_TOR_DEVICES
    ? [users.filter(({ user }) => user === caller.device?.user), MAX_TOR_PICKS]
    : [users, MAX_TOR_DEVICES];
  if (coming > 0 && coming + counted.length > most) {
    throw conflict(phrase("At most {most} devices can use Tor at once.", { most }), "exit");
  }
  // That an exit was open to members must not pass to a later one of its name.
  for (const open of edits.length > 0 ? OPEN_EXIT.of(community) : []) {
    const isReopened = edits.some((edit) =>
      edit.kind === "put" && edit.entry.kind === OPEN_EXIT &&
      OPEN_EXIT.key(edit.entry.value as typeof open) === open.name
    );
    if (!tunnelNamed(community, open.name) && !isReopened) edits.push(OPEN_EXIT.drop(open));
  }
}
