// Every config holds a few things about the server, such as its key. When one changes, by a command or by hand, each
// device is marked with what its config has.
import type { Device } from "../model/community.ts";
import { type Field, fieldValue, withField } from "../model/fields.ts";
import type { Settings } from "../settings/settings.ts";
import type { FileStore } from "../store/file_store.ts";
import type { FileSnapshot } from "../store/reader.ts";
import type { Step } from "../store/step.ts";
import type { Conf } from "../wireguard/shapes.ts";
import type { Draft } from "./draft.ts";
import { change } from "./plan.ts";

export interface HeldValue {
  /** The name of its step. */
  readonly name: string;
  readonly mark: Field<string | null>;
  /** What the files say now. */
  present(snapshot: FileSnapshot): string;
  /** What unmarked configs have, if that was ever noted. */
  noted(settings: Settings): string | undefined;
  note(settings: Settings, value: string): Promise<void>;
  /** What this device's config makes of the value, if not the value itself. */
  forDevice?(device: Device, value: string): string;
  /** For the log, once configs were marked after the files had changed. */
  readonly followed: string;
}

export class ConfigMarks {
  /** The files on which marks were planned. */
  readonly #marked = new WeakSet<Conf>();

  constructor(readonly value: HeldValue) {}

  /** A config that has the new value already, as when an old one is put back, loses its mark. */
  plan({ conf, edits }: Draft, devices: readonly Device[], from: string, to: string): void {
    const { mark: field, forDevice = (_, value) => value } = this.value;
    this.#marked.add(conf);
    for (const before of devices) {
      const held = fieldValue(before, field) ?? forDevice(before, from);
      const mark = held === forDevice(before, to) ? null : held;
      if (mark !== fieldValue(before, field)) {
        edits.push({ kind: "device", before, after: withField(before, field, mark) });
      }
    }
  }

  /** What unmarked configs have, if the files say something else by now. */
  replaced(snapshot: FileSnapshot): string | undefined {
    const last = this.value.noted(snapshot.settings);
    return snapshot.settings.copyOf || last === this.value.present(snapshot) ? undefined : last;
  }

  /** Marks the configs in that case. */
  async follow(store: FileStore): Promise<void> {
    const { snapshot, fault } = store.readOrLastGood();
    if (fault || !this.replaced(snapshot)) return;
    await change(store, "operator", (draft) => {
      const from = this.replaced(draft);
      if (!from) return;
      this.plan(draft, draft.community.devices, from, this.value.present(draft));
      draft.did(this.value.followed);
    });
  }

  /** It runs under the same lock as the change that marks, so no other process can take that change for an edit by hand. */
  get step(): Step {
    const { name, note, present } = this.value;
    return {
      name,
      run: async ({ snapshot, known, degraded, change }) => {
        const isFirstLook = !known && !degraded && !this.replaced(snapshot);
        if (isFirstLook || (change && this.#marked.delete(change.before.conf))) {
          await note(snapshot.settings, present(snapshot));
        }
      },
    };
  }
}
