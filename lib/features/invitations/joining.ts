// What the holder of a link can do. They have no identity: the link's secret is all that they show.
import type { Draft } from "../../core/actions/draft.ts";
import { type Handover, handover } from "../../core/actions/new_devices.ts";
import { change, preview } from "../../core/actions/plan.ts";
import { phrase } from "../../core/model/phrases.ts";
import { conflict, notFound } from "../../core/model/refusal.ts";
import { formatTime } from "../../core/model/time.ts";
import { dashboardUrl } from "../../core/server/trusted_names.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import type { Conf } from "../../core/wireguard/shapes.ts";
import {
  deviceWithKey,
  fileNameOf,
  hashOf,
  INVITATION,
  type Invitation,
  isForgotten,
  namesOf,
  ownerOf,
  type Standing,
  standingOf,
} from "./invitation.ts";
import { didAs, planJoining } from "./planning.ts";
import { invitationView, withHandshake } from "./views.ts";

export interface JoinView {
  readonly state: Exclude<Standing, "expired">;
  readonly community: string;
  /** How to address them. */
  readonly name: string;
  readonly filename: string;
  readonly expires: string;
  readonly asked_for_help: boolean;
  /** It opens only through the tunnel. */
  readonly dashboard: string;
}

/** A link that never existed, was withdrawn or has expired gets the same answer. */
function invitationBehind(conf: Conf, secret: string, now: number): Invitation {
  const hash = hashOf(secret.toLowerCase());
  const found = INVITATION.of(conf.community).find((one) => one.hash === hash);
  if (found && standingOf(conf, found, now) !== "expired" && !isForgotten(conf, found, now)) return found;
  throw notFound(
    phrase(
      "This link has expired, was withdrawn, or was not copied whole. Ask the person who invited you for a new one.",
    ),
  );
}

/** It changes nothing, since messengers open links to show a preview. */
export async function showInvitation(store: FileStore, secret: string): Promise<JoinView> {
  const snapshot = store.current;
  const { conf, settings } = snapshot;
  let invitation = invitationBehind(conf, secret, store.now());
  if (invitation.joined && !invitation.connected) {
    invitation = withHandshake(invitation, await store.monitor.sample());
  }
  const device = namesOf(conf, invitation);
  return {
    state: standingOf(conf, invitation, store.now()) as JoinView["state"],
    community: settings.tld,
    name: ownerOf(conf, invitation)?.displayName || invitation.member?.trim() || device.user,
    filename: fileNameOf(device, invitation),
    expires: invitation.expires,
    asked_for_help: invitation.asked_for_help !== undefined,
    dashboard: dashboardUrl(snapshot),
  };
}

function changeBehind<T>(
  store: FileStore,
  secret: string,
  plan: (draft: Draft, invitation: Invitation) => T | Promise<T>,
): Promise<Done<T>> {
  return change(store, "operator", (draft) => {
    const invitation = invitationBehind(draft.conf, secret, draft.now);
    return plan({ ...draft, did: didAs(draft, `invitation ${invitation.id}`) }, invitation);
  });
}

function requireUnused({ joined }: Invitation): void {
  if (joined) {
    throw conflict(
      phrase(
        "This link has been used already. If you did not save your config, open the link again and ask for a new one.",
      ),
    );
  }
}

/** For a browser whose answer was lost. The config holds no private key, which only that browser has. */
function sameConfigAgain(store: FileStore, invitation: Invitation): Promise<Done<Handover[]>> {
  return preview(store, "operator", (draft) => {
    const device = deviceWithKey(draft.conf, invitation.joined)!;
    const again = handover(draft, device, undefined);
    return {
      result: [{ ...again, filename: fileNameOf(device, invitation) }],
      notices: draft.notices,
      warnings: [],
    };
  });
}

/** Uses the invitation up, in the same change that adds its device. */
export async function useInvitation(
  store: FileStore,
  secret: string,
  pubkey: string | undefined,
): Promise<Done<Handover[]>> {
  const found = invitationBehind(store.current.conf, secret, store.now());
  if (pubkey && found.joined === pubkey && !withHandshake(found, await store.monitor.sample()).connected) {
    return await sameConfigAgain(store, found);
  }
  // Whoever has no link that works gets no turn at the lock.
  requireUnused(found);
  const done = await changeBehind(store, secret, (draft, invitation) => {
    requireUnused(invitation);
    const handovers = planJoining(draft, [invitation], [pubkey || undefined]);
    draft.edits.push(
      INVITATION.put({ ...invitation, replaces: undefined, joined: handovers[0]!.device.pubkey }),
    );
    return handovers.map((one) => ({ ...one, filename: fileNameOf(one.device, invitation) }));
  });
  // The remarks are for admins, and may name paths and other members' ranges.
  const notices = done.notices.filter((notice) => String(notice).includes("PrivateKey"));
  return {
    result: done.result,
    notices,
    warnings: done.warnings.length > 0 ? ["It may take a few minutes until this config works."] : [],
  };
}

/** Tells whoever made the invitation that its config got lost. Asking again changes nothing. */
export async function askForHelp(store: FileStore, secret: string): Promise<void> {
  const { joined, asked_for_help } = invitationBehind(store.current.conf, secret, store.now());
  if (!joined) {
    throw conflict(phrase("This link has not been used yet. Open it again, and follow the steps."));
  }
  if (asked_for_help) return;
  const sample = await store.monitor.sample();
  await changeBehind(store, secret, (draft, invitation) => {
    draft.edits.push(
      INVITATION.put({ ...withHandshake(invitation, sample), asked_for_help: formatTime(draft.now) }),
    );
    draft.did(`asked for help for ${invitationView(draft.conf, invitation, draft.now).device}`);
  });
}
