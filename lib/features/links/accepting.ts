// Takes another community's letter. The privileged process gets only what has been read of it.
import { readAsAdmin } from "../../core/actions/plan.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { parseOnce, type Parser } from "../../core/processes/parser.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { Letter } from "./invitations.ts";
import { acceptLetter } from "./jobs.ts";

export const LETTER_PARSER: Parser<[text: string], Letter> = {
  of: "links' letters",
  gives: Letter,
  async prepare(text) {
    const { vettedLetter } = await unprivileged(() => import("./letters.ts"));
    return () => [vettedLetter(text)];
  },
};

export async function accept(
  store: Store,
  actor: Actor,
  text: string,
  behindNat = false,
): Promise<Done<Letter | null>> {
  readAsAdmin(store, actor);
  return await acceptLetter(store, actor, await parseOnce(LETTER_PARSER, text), behindNat);
}
