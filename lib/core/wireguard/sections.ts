// Compares the sections of two versions of wg0.conf. A section that an edit left alone is the same object in both.
import { Buffer } from "node:buffer";
import { plainBytes } from "../system/text.ts";
import type { Conf, Section } from "./shapes.ts";

const compared = new WeakMap<readonly Section[], { old: WeakRef<readonly Section[]>; places: Int32Array }>();

/** For each section of an edited file, its place among the sections before the edit, or -1 if it is new. */
export function placesIn(old: readonly Section[], sections: readonly Section[]): Int32Array {
  const kept = compared.get(sections);
  if (kept?.old.deref() === old) return kept.places;
  const places = new Int32Array(sections.length);
  let [next, searches] = [0, 0];
  let index: Map<Section, number> | undefined;
  for (let at = 0; at < sections.length; at++) {
    const section = sections[at]!;
    // Searching is quickest for the few sections of a usual change, and an index for the thousands of an import.
    if (old[next] !== section && ++searches > 50) index ??= new Map(old.map((one, place) => [one, place]));
    const place = old[next] === section
      ? next
      : index
      ? index.get(section) ?? -1
      : old.indexOf(section, next);
    places[at] = place >= next ? place : -1;
    if (place >= next) next = place + 1;
  }
  compared.set(sections, { old: new WeakRef(old), places });
  return places;
}

/** The sections that an edit took out and put in. A changed one is in both lists. */
export function editedSections(
  before: Pick<Conf, "sections">,
  after: Pick<Conf, "sections">,
): { gone: Section[]; come: Section[] } {
  const places = placesIn(before.sections, after.sections);
  const [gone, come]: [Section[], Section[]] = [[], []];
  let next = 0;
  for (let at = 0; at < places.length; at++) {
    if (places[at]! < 0) come.push(after.sections[at]!);
    else for (; next++ < places[at]!;) gone.push(before.sections[next - 1]!);
  }
  return { gone: gone.concat(before.sections.slice(next)), come };
}

const offsets = new WeakMap<readonly Section[], Uint32Array>();

/** Where each section starts in the file, and where the last one ends. A known length spares looking at the section. */
function startsOf(
  sections: readonly Section[],
  knownLength?: (at: number) => number | undefined,
): Uint32Array {
  return offsets.getOrInsertComputed(sections, () => {
    const starts = new Uint32Array(sections.length + 1);
    for (let at = 0; at < sections.length; at++) {
      starts[at + 1] = starts[at]! + (knownLength?.(at) ?? sections[at]!.text.length);
    }
    return starts;
  });
}

/** `from` is the file that this one was edited from. Copying its unchanged stretches beats encoding them again. */
export function confBytes({ sections }: Conf, from?: { conf: Conf; confBytes: Buffer }): Buffer {
  const old = from?.conf.sections ?? [];
  const [places, oldStarts] = [placesIn(old, sections), startsOf(old)];
  const starts = startsOf(
    sections,
    (at) => places[at]! < 0 ? undefined : oldStarts[places[at]! + 1]! - oldStarts[places[at]!]!,
  );
  const bytes = Buffer.allocUnsafe(starts.at(-1)!);
  const oldBytes = from && plainBytes(from.confBytes);
  for (let at = 0; at < sections.length; at++) {
    const first = at;
    if (places[first]! < 0) bytes.write(sections[at]!.text, starts[at]!, "latin1");
    else {
      while (places[at + 1] === places[at]! + 1) at++;
      bytes.set(oldBytes!.subarray(oldStarts[places[first]!], oldStarts[places[at]! + 1]), starts[first]);
    }
  }
  return bytes;
}
