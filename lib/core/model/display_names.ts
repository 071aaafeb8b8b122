// A display name is a member's or a device's name as people write it, in any script. No decision about access depends on
// it. A member's is set by an admin, and stands in place of their label. A device's is its owner's own text, and so stands
// only beside its label.
import type { Community, MemberRecord } from "./community.ts";
import { spelling, tidy } from "./names.ts";
import { phrase } from "./phrases.ts";
import { invalid, withoutKeys } from "./refusal.ts";

const MAX_DISPLAY_LENGTH = 64;
/** No more than this is read of a longer text, since Unicode normalization takes quadratic time on a run of accents. */
const MAX_READ_LENGTH = 1000;

/** Control characters can steer a terminal or add a line, and overrides make text read backwards. */
const HARMFUL = /[\p{Cc}\p{Zl}\p{Zp}\u202d\u202e]/u;
/** Invisible marks, as they come along with a copied name. Persian, Indic scripts and emoji need the two joiners. */
const INVISIBLE = /(?![\u200c\u200d])[\p{Cf}\p{Cs}]/gu;
/** No script stacks more accents than this on one letter. A taller stack would cover the lines around it. */
const ACCENT_STACK = /(\p{M}{4})\p{M}+/gu;

function cleaned(text: string): string {
  return text.slice(0, MAX_READ_LENGTH).replace(/[\p{Cc}\p{Z}]/gu, " ").replace(INVISIBLE, "")
    .normalize("NFC").replace(ACCENT_STACK, "$1").replace(/ +/g, " ").trim();
}

export function refuseHarmfulText(typed: string, field: string): void {
  if (!HARMFUL.test(typed)) return;
  throw invalid(
    phrase("The name holds a line break, a control character or a mark that reverses text. Remove it."),
    field,
  );
}

/** A display name that was asked for as such. An empty one means none. */
export function parseDisplayName(typed: string): string | null {
  refuseHarmfulText(typed, "display_name");
  const name = cleaned(typed);
  if (typed.length <= MAX_READ_LENGTH && [...name].length <= MAX_DISPLAY_LENGTH) return name || null;
  throw invalid(
    phrase("A display name has at most {most} characters. Shorten it.", { most: MAX_DISPLAY_LENGTH }),
    "display_name",
  );
}

/** What is kept of the text from which a label was made. It is null if it says no more than the label. */
export function displayNameFor(typed: string, label: string): string | null {
  // People paste keys into the wrong field, and a private one must not be stored.
  if (withoutKeys(typed) !== typed) return null;
  const name = [...cleaned(typed)].slice(0, MAX_DISPLAY_LENGTH).join("").trimEnd();
  return name === label ? null : name || null;
}

interface Named {
  readonly name: string;
  readonly displayName: string | null;
}

/**
 * The display name after a change. One that is asked for wins. A device's follows a rename. A person keeps theirs, unless
 * it only spelled their old label and the new name is typed as people write it. Sending the present label is no rename.
 */
export function displayNameAfter(
  before: Named,
  label: string,
  wanted: { readonly name?: string; readonly display_name?: string | null },
  isPerson = false,
): string | null {
  if (wanted.display_name !== undefined) return parseDisplayName(wanted.display_name ?? "");
  if (wanted.name === undefined || wanted.name === before.name) return before.displayName;
  refuseHarmfulText(wanted.name, "name");
  if (isPerson && before.displayName !== null && tidy(before.displayName) !== before.name) {
    return before.displayName;
  }
  return displayNameFor(wanted.name, label) ?? (isPerson ? before.displayName : null);
}

const bySpelling = new WeakMap<Community, Map<string, MemberRecord[]>>();

/** The members who have this display name or label, however it is punctuated. */
export function membersCalled(community: Community, typed: string): readonly MemberRecord[] {
  const index = bySpelling.getOrInsertComputed(community, () => {
    const index = new Map<string, MemberRecord[]>();
    for (const member of community.members.values()) {
      for (const key of new Set([member.name, spelling(member.displayName ?? member.name)])) {
        index.getOrInsert(key, []).push(member);
      }
    }
    return index;
  });
  return index.get(spelling(typed)) ?? [];
}

/** A member as people call them. Where two are called alike, the label tells them apart. */
export function personName(community: Community, who: string | Named): string {
  const member = typeof who === "string" ? community.members.get(who) : who;
  if (!member?.displayName) return member?.name ?? String(who);
  const { name, displayName } = member;
  return membersCalled(community, displayName).length > 1 ? `${displayName} (${name})` : displayName;
}

/** The same for a name in an audience or a rule. One that is no member's only loses the TLD. */
export function spokenName(community: Community, domain: string): string {
  const ending = `.${community.network.tld}`;
  return domain.endsWith(ending) ? personName(community, domain.slice(0, -ending.length)) : domain;
}
