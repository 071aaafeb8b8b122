// Takes invitations back.
import { change, readAs } from "../../core/actions/plan.ts";
import { partsIfDevice } from "../../core/model/lookup.ts";
import { withoutAddress } from "../../core/model/name_lists.ts";
import { tidy } from "../../core/model/names.ts";
import { type Actor, requireUnlimited } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { conflict, notFound, quote, withNextStep } from "../../core/model/refusal.ts";
import { remark, reworded, toDevice } from "../../core/model/remarks.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { deviceWithKey, earlierFor, INVITATION, waitingDevice } from "./invitation.ts";
import { planRemovalOfWaiting } from "./planning.ts";
import { freshSample, type InvitationView, invitationView, mayManage, withHandshake } from "./views.ts";

/** Each is named by its id, or as it was invited. */
export async function withdraw(
  store: Store,
  actor: Actor,
  typed: readonly string[],
  /** The caller saw them as unused, and means to keep their holders out. */
  mustBeUnused = false,
): Promise<Done<InvitationView[]>> {
  const { community, caller } = readAs(store, actor);
  requireUnlimited(caller);
  const sample = await freshSample(store, INVITATION.of(community));
  return await change(store, actor, (draft) => {
    const { conf, community, now } = draft;
    const found = typed.map(withoutAddress).map((word) => {
      const device = partsIfDevice(community, word);
      const one = INVITATION.of(community).find(({ id }) => id === word) ??
        earlierFor(draft, tidy(device?.user ?? word), device && tidy(device.name));
      if (one && mayManage(draft, one)) return one;
      throw notFound(
        phrase("There is no invitation {name}. Check it against the list.", { name: quote(word) }),
      );
    });
    draft.urgent = true;
    return [...new Set(found)].map((stored) => {
      const one = withHandshake(stored, sample);
      const [view, waiting] = [invitationView(conf, one, now), waitingDevice(conf, one)];
      const [used, name] = [waiting ? undefined : deviceWithKey(conf, one.joined), view.device];
      if (used) {
        const stays = phrase(
          "The invitation was used already, so {name} stays. To shut it out, remove that device.",
          { name },
        );
        if (mustBeUnused) throw withNextStep(conflict(stays), toDevice(used, "/settings"));
        draft.notices.push(remark(stays, toDevice(used, "/settings")));
      }
      const isOpen = view.state === "invited";
      draft.edits.push(INVITATION.drop(stored));
      draft.did(
        reworded(
          `withdrew the invitation for ${name}`,
          isOpen
            ? phrase("The invitation for {name} no longer works.", { name })
            : phrase("The invitation for {name} is off the list.", { name }),
        ),
        name,
      );
      if (waiting) planRemovalOfWaiting(draft, one, waiting);
      else if (isOpen) {
        draft.consequences.push(phrase("The invitation for {name} will stop working.", { name }));
      }
      return view;
    });
  });
}
