// Whether a device is online. It is the only live part of the home page, which loads no Preact for its sake.
import { spelledAge, type Translator } from "../lib/core/model/phrases.ts";
import { watchFigures } from "./live.ts";

export function presenceOf(
  t: Translator,
  { online, last_seen }: { readonly online: boolean; readonly last_seen: string | null },
  now: number,
): { className: string; textContent: string } {
  const ago = last_seen && spelledAge(t, now - Date.parse(last_seen));
  return {
    className: online ? "presence online" : "presence",
    textContent: online ? t("Online") : ago ? t("Seen {ago}", { ago }) : t("Not connected"),
  };
}

/** The element's `data-presence` is the device's address. */
export function followPresence(t: Translator, element: HTMLElement): void {
  const address = element.dataset.presence!;
  watchFigures(({ devices, now }) => {
    if (devices[address]) Object.assign(element, presenceOf(t, devices[address], Date.parse(now)));
  }, address);
}
