// The notes at the top of a page: what a form has done, what is left to do, and why it was refused.
import type { ComponentChildren } from "preact";
import { Icon } from "../../../islands/icon.tsx";
import { useT } from "../../../islands/words.tsx";
import { whoAmI } from "../../../lib/core/actions/devices.ts";
import { ANSWER_FIELD } from "../../../lib/core/model/form_values.ts";
import { logSentence } from "../../../lib/core/model/log_entries.ts";
import { listed, type Phrase, phrase, type Translator } from "../../../lib/core/model/phrases.ts";
import type { NextStep } from "../../../lib/core/model/remarks.ts";
import type { Done } from "../../../lib/core/store/store.ts";
import { addressOf, Receipts } from "../receipts.ts";
import type { Call } from "../route.ts";
import type { Said } from "../said.ts";

const ICONS = { plain: "alert", warn: "alert", good: "check", lock: "lock" } as const;

interface NoteProps {
  readonly kind?: Said["kind"];
  readonly role?: "status" | "alert";
  readonly next?: NextStep;
  readonly children: ComponentChildren;
}

export function Note({ kind = "plain", role, next, children }: NoteProps) {
  return (
    <div class={`note ${kind}`} role={role}>
      <Icon name={ICONS[kind]} />
      <p>{children}</p>
      {next && (
        <a class="button" href={next.href}>
          <Sentence of={next.label} />
        </a>
      )}
    </div>
  );
}

/** Plain text is in English, and may name a command in backticks. */
export function Sentence({ of }: { of: Phrase | string }) {
  const t = useT();
  if (typeof of !== "string") return <>{t(of)}</>;
  const parts = of.split(/`([^`]+)`/).map((part, at) => at % 2 === 1 ? <code key={at}>{part}</code> : part);
  return t.language === "en" ? <>{parts}</> : <span lang="en">{parts}</span>;
}

export function Notes({ notes }: { notes: readonly Said[] }) {
  return (
    <>
      {notes.map(({ kind, sentences, next }, at) => (
        <Note key={at} kind={kind} next={next} role="status">
          {sentences.map((sentence, at) => [at > 0 && " ", <Sentence key={at} of={sentence} />])}
        </Note>
      ))}
    </>
  );
}

export function spelled(t: Translator, sentence: Phrase | string): string {
  return typeof sentence === "string" ? sentence : t(sentence);
}

/** What is said of the first few items, and then how many more there are. */
export function firstFew<Item>(
  items: readonly Item[],
  most: number,
  say: (item: Item) => Phrase | string,
): (Phrase | string)[] {
  const more = items.length > most ? [phrase("{count} more", { count: items.length - most })] : [];
  return [...items.slice(0, most).map(say), ...more];
}

/** The same for names, as a list within a sentence. */
export function fewNames(
  t: Translator,
  names: readonly string[],
  most: number,
  say: (name: string) => string,
): string {
  return listed(t, firstFew(names, most, say).map((one) => spelled(t, one)));
}

const MOST_DEEDS = 8;

/** What the action gave as worth knowing, and its warnings. Those name the server's parts, which only an admin can mend. */
export function remarksOf({ store, actor }: Call, { notices, warnings }: Done<unknown>): Said[] {
  const late = phrase("The change is saved, but not yet in force everywhere. The server keeps trying.");
  const isAdmin = warnings.length > 0 && whoAmI(store, actor.address).admin;
  return [
    ...warnings.length === 0 ? [] : [{
      kind: "warn" as const,
      sentences: isAdmin ? warnings : [late],
      next: isAdmin ? { href: "/admin/check", label: phrase("See why") } : undefined,
    }],
    ...notices.map((notice): Said =>
      typeof notice === "string"
        ? { kind: "plain", sentences: [notice] }
        : { kind: "plain", sentences: notice.onPage, next: notice.next }
    ).filter(({ sentences }) => sentences.length > 0),
  ];
}

/** What was done, and then the remarks. */
export function notesOf(call: Call, done: Done<unknown>): Said[] {
  const all = (done.logEntries ?? []).flatMap<Phrase | string>(({ onPage, text }) =>
    onPage ?? logSentence(text)
  );
  // Several log entries may read the same on a page.
  const logEntries = [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
  const sentences = firstFew(logEntries, MOST_DEEDS, (logEntry) => logEntry);
  const notes = [
    ...sentences.length > 0 ? [{ kind: "good" as const, sentences }] : [],
    ...remarksOf(call, done),
  ];
  return notes.length > 0 ? notes : [{ kind: "plain", sentences: [phrase("Nothing had to be changed.")] }];
}

/** The notes that wait for this device. Taking them is what shows each only once. */
export function takeNotes(call: Call): Said[] {
  if (call.request.method !== "GET") return [];
  const receipts = new Receipts(call);
  const asked = receipts.withId(new URL(call.request.url).searchParams.get(ANSWER_FIELD));
  const notes = receipts.take(({ notes }) => notes).flatMap(({ notes }) => notes!);
  // The browser has lost its connection before it could fetch these.
  const unfetched = receipts.waiting.filter(({ page }) => page?.status === 201).map(({ to, id }): Said => ({
    kind: "warn",
    sentences: [phrase("What you sent was done, but its answer did not reach you.")],
    next: { href: addressOf(to, id), label: phrase("Show the answer") },
  }));
  const gone = phrase(
    "That was done. What it showed is secret, and is not shown again. If you have lost it, make a new one.",
  );
  return [
    ...notes,
    ...unfetched,
    ...asked?.isShownOnce ? [{ kind: "lock" as const, sentences: [gone] }] : [],
  ];
}
