// Keeps one web process's snapshot up to date: it gets the whole state once, and then each difference.
import { factsOf } from "../jobs.ts";
import type { FileStore } from "../store/file_store.ts";
import type { FileSnapshot } from "../store/reader.ts";
import { placesIn } from "../wireguard/sections.ts";
import type { Section } from "../wireguard/shapes.ts";
import type { News, Piece } from "./answers.ts";
import { redactedSection, redactedSettings } from "./redaction.ts";
import { encodeValue, valueOrRefusal } from "./values.ts";

/** Requests may come by the thousand each second, and the facts are not read again for each. */
const FACTS_AGE_MS = 20;

function piecesOf({ conf: { sections }, settings }: FileSnapshot, sent: readonly Section[]): Piece[] {
  const places = placesIn(sent, sections);
  const pieces: Piece[] = [];
  for (let at = 0; at < sections.length; at++) {
    const first = at;
    if (places[first]! < 0) pieces.push(redactedSection(sections[at]!, settings));
    else {
      while (places[at + 1] === places[at]! + 1) at++;
      pieces.push([places[first]!, at - first + 1]);
    }
  }
  return pieces;
}

export class Feed {
  #version = 0;
  #sent?: FileSnapshot;
  #fault?: string;
  #facts = { at: -Infinity, text: "" };

  constructor(readonly store: FileStore) {}

  /** Whether the web process has this very snapshot under this version. */
  isAt(version: number, snapshot: FileSnapshot): boolean {
    return version === this.#version && snapshot === this.#sent;
  }

  #changedFacts(snapshot: FileSnapshot): Pick<News, "root" | "facts"> | undefined {
    const at = performance.now();
    if (snapshot === this.#sent && at - this.#facts.at < FACTS_AGE_MS) return undefined;
    const listed = factsOf(this.store.features);
    const found = {
      root: valueOrRefusal(() => snapshot.root().toString()),
      facts: new Map(listed.map(({ name, read }) => [name, valueOrRefusal(() => read(snapshot))])),
    };
    const [old, text] = [this.#facts.text, JSON.stringify(encodeValue(found))];
    this.#facts = { at, text };
    return text === old ? undefined : found;
  }

  /** Looks at the files. It is nothing if all is as it was last sent, unless `always` is set. */
  news(always = false): News | undefined {
    const { snapshot, fault } = this.store.readOrLastGood();
    const [old, facts] = [this.#sent, this.#changedFacts(snapshot)];
    const isAlike = snapshot === old && fault?.message === this.#fault;
    this.#fault = fault?.message;
    if (isAlike && !facts && !always) return undefined;
    if (snapshot === old) return { version: this.#version, fault, ...facts };
    const hasOldSettings = snapshot.settings === old?.settings;
    const pieces = piecesOf(snapshot, hasOldSettings ? old.conf.sections : []);
    this.#sent = snapshot;
    const settings = hasOldSettings ? undefined : redactedSettings(snapshot.settings);
    return { version: ++this.#version, settings, pieces, fault, ...facts };
  }
}
