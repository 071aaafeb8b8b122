// Keeps the invitations' lines true: notes first handshakes, and ends those that are over, for good.
import type { Draft } from "../../core/actions/draft.ts";
import { change, preview } from "../../core/actions/plan.ts";
import type { Community, Device } from "../../core/model/community.ts";
import { phrase } from "../../core/model/phrases.ts";
import { reworded } from "../../core/model/remarks.ts";
import { formatTime, parseTime } from "../../core/model/time.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { lastRestoration } from "../../core/store/history.ts";
import { interfaceBytes } from "../../core/system/host.ts";
import { editConf } from "../../core/wireguard/edit.ts";
import { EMPTY_SAMPLE, type Sample } from "../../core/wireguard/monitor.ts";
import type { Conf } from "../../core/wireguard/shapes.ts";
import {
  hasEnded,
  INVITATION,
  type Invitation,
  isForgotten,
  namesOf,
  ownerMark,
  waitingDevice,
} from "./invitation.ts";
import { didAs, planRemovalOfWaiting } from "./planning.ts";
import { invitationView, withHandshake } from "./views.ts";

/** After a start, a device that connected while the server was away gets this long to shake hands again. */
const GRACE_MS = 10 * 60_000;

/** The line as it should be now, or nothing if it goes. An end is written down, so that a right that returns revives nothing. */
function keptUp(conf: Conf, invitation: Invitation, now: number): Invitation | undefined {
  if (isForgotten(conf, invitation, now)) return undefined;
  const endsEarly = parseTime(invitation.expires)! > now && hasEnded(conf, invitation, now);
  return endsEarly ? { ...invitation, expires: formatTime(now) } : invitation;
}

/** Ends the invitations whose maker or place a change takes away, in that same change. */
export function endWithTheirRights({ conf, community, edits, notices, consequences, now }: Draft): void {
  const touched = new Set(
    edits.flatMap((edit) =>
      "entry" in edit && edit.entry.kind === INVITATION
        ? [INVITATION.key(edit.entry.value as Invitation)]
        : []
    ),
  );
  const others = INVITATION.of(community).filter(({ id }) => !touched.has(id));
  if (others.length === 0 || !edits.some(({ kind }) => kind === "device" || kind === "member")) return;
  const after = editConf(conf, edits);
  for (const invitation of others) {
    // A hand edit may have ended it while no server ran, and this change may give the right back.
    const present = keptUp(conf, invitation, now);
    const kept = present && keptUp(after, present, now);
    if (kept === invitation) continue;
    edits.push(kept ? INVITATION.put(kept) : INVITATION.drop(invitation));
    const { state, device, kind } = invitationView(conf, invitation, now);
    if (state === "invited" && (kept || kind === "link")) {
      const removal = kept && waitingDevice(after, kept)
        ? " Unless that device has connected, it is removed."
        : "";
      consequences.push(phrase("The invitation for {name} will stop working.", { name: device }));
      notices.push(
        reworded(
          `The invitation for ${device} ends with this.${removal}`,
          phrase("The invitation for {name} no longer works.", { name: device }),
        ),
      );
    }
  }
}

function isLastAdmin({ members }: Community, { user }: Device): boolean {
  return members.get(user)!.admin &&
    !members.values().some(({ name, admin, enabled }) => admin && enabled && name !== user);
}

/** `mayRemove` is false while it cannot be known whether a device has connected. */
function planUpkeep(draft: Draft, sample: Sample, mayRemove: (invitation: Invitation) => boolean): void {
  const { conf, community, edits, now } = draft;
  // On a full disk, a connection that went unnoted could cost a member their device.
  draft.urgent = true;
  for (const stored of INVITATION.of(community)) {
    const heard = withHandshake(stored, sample);
    const [kept, waiting] = [keptUp(conf, heard, now), waitingDevice(conf, heard)];
    if (kept && waiting && hasEnded(conf, kept, now) && mayRemove(kept) && !isLastAdmin(community, waiting)) {
      // The line stays, so that the list can say who did not come.
      const who = kept.member
        ? { member: waiting.user }
        : { owner: ownerMark(community.members.get(waiting.user)!) };
      edits.push(
        INVITATION.put({ ...kept, ...who, device: waiting.name, joined: undefined, replaces: undefined }),
      );
      planRemovalOfWaiting(
        { ...draft, did: didAs(draft, `the end of invitation ${stored.id}`) },
        kept,
        waiting,
      );
    } else if (kept !== stored) edits.push(kept ? INVITATION.put(kept) : INVITATION.drop(stored));
    if (heard !== stored) {
      const { name, user } = namesOf(conf, heard);
      draft.did(
        reworded(
          `connected ${name}.${user} for the first time`,
          phrase("{name} connected for the first time.", { name }),
        ),
        user,
        `invitation ${stored.id}`,
      );
    }
  }
}

export function keepInvitations(store: FileStore): Chore {
  const started = store.now();
  let [received, nextEnd, isAwaited]: [number | undefined, number, boolean] = [undefined, Infinity, false];
  return {
    name: "invitations",
    get every() {
      return nextEnd - store.now() < 60_000 ? 2000 : isAwaited ? 10_000 : 60_000;
    },
    async run() {
      const [{ snapshot, fault }, now] = [store.readOrLastGood(), store.now()];
      const all = INVITATION.of(snapshot.community);
      const awaited = all.filter(({ joined, connected }) => joined && !connected);
      const waiting = all.filter((one) => waitingDevice(snapshot.conf, one));
      const ends = waiting.map(({ expires }) => parseTime(expires)!).filter((time) =>
        time > now - 2 * GRACE_MS
      );
      [nextEnd, isAwaited] = [Math.min(...ends), awaited.length > 0];
      if (all.length === 0 || fault) return;
      // Without new traffic, nobody has connected. Before a device is removed, WireGuard is asked all the same.
      const hasTraffic = isAwaited &&
        received !== (received = interfaceBytes(snapshot.settings.interface).received);
      const isEnding = waiting.some((one) => hasEnded(snapshot.conf, one, now));
      const sample = isEnding || hasTraffic
        ? await store.monitor.sample(isEnding ? 0 : undefined)
        : EMPTY_SAMPLE;
      // A backup does not know who connected after it was made.
      const restored = (isEnding && lastRestoration(store.dir)?.backup) || "";
      const mayRemove = ({ created, expires }: Invitation) =>
        isEnding && sample.peers !== undefined && created > restored &&
        (parseTime(expires)! > started || now > started + GRACE_MS);
      const plan = (draft: Draft) => (planUpkeep(draft, sample, mayRemove), draft.edits.length);
      if (await preview(store, "operator", plan) > 0) await change(store, "operator", plan);
    },
  };
}
