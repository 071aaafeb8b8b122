// The script of every page. Preact and the islands are loaded only where a page has any.
import { spelledMoment, translator } from "../lib/core/model/phrases.ts";
import { guardForms } from "./forms.ts";
import { moveToHttps } from "./https.ts";
import { followPresence } from "./presence.ts";

const all = (
  selector: string,
  root: ParentNode = document,
) => [...root.querySelectorAll<HTMLElement>(selector)];
const t = translator(
  document.documentElement.lang,
  Object.assign({}, ...all("[data-words]").map(({ dataset }) => JSON.parse(dataset.words!))),
  document.body.dataset.zone,
);

for (const time of all("time[data-local]")) {
  time.textContent = spelledMoment(t.locale, time.getAttribute("datetime")!);
}

async function wakeAll(root: ParentNode): Promise<void> {
  for (const element of all("[data-presence]", root)) followPresence(t, element);
  for (const element of all("[data-island]", root)) await (await import("./wake.ts")).wake(t, element);
}

guardForms();
moveToHttps(document.body.dataset.https?.split(" ") ?? []);
await wakeAll(document);
addEventListener("replaced", ({ target }) => wakeAll(target as Element));
document.documentElement.classList.add("awake");
