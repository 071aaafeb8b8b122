// Wakes the islands on a page. Each was rendered by the server, inside an element that names it and holds its props.
import { type ComponentType, h, hydrate } from "preact";
import { spelledMoment, translator } from "../lib/core/model/phrases.ts";
import { Copy } from "./copy.tsx";
import { Presence, Throughput, Traffic } from "./figures.tsx";
import { guardForms } from "./forms.ts";
import { moveToHttps } from "./https.ts";
import { TranslatorContext } from "./words.tsx";

const ISLANDS = { Copy, Presence, Throughput, Traffic };

/** These are on a few pages, and load only there. */
const LATE_ISLANDS = {
  Join: async () => (await import("./join.tsx")).Join,
  KeyForm: async () => (await import("./key_form.tsx")).KeyForm,
  SpeedTest: async () => (await import("./speed_test.tsx")).SpeedTest,
  SelectAll: async () => (await import("./select_all.tsx")).SelectAll,
  Uploader: async () => (await import("./uploader.tsx")).Uploader,
  Viewer: async () => (await import("./viewer.tsx")).Viewer,
  TrustCheck: async () => (await import("./trust_check.tsx")).TrustCheck,
};
export type LateIsland = keyof typeof LATE_ISLANDS;
export type Islands =
  & typeof ISLANDS
  & { [Name in LateIsland]: Awaited<ReturnType<typeof LATE_ISLANDS[Name]>> };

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

async function wake(root: ParentNode): Promise<void> {
  for (const element of all("[data-island]", root)) {
    const name = element.dataset.island!;
    const component = ISLANDS[name as keyof typeof ISLANDS] ?? await LATE_ISLANDS[name as LateIsland]();
    hydrate(
      h(
        TranslatorContext.Provider,
        { value: t },
        h(component as ComponentType, JSON.parse(element.dataset.props!)),
      ),
      element,
    );
  }
}

guardForms();
await wake(document);
addEventListener("replaced", ({ target }) => wake(target as Element));
document.documentElement.classList.add("awake");
moveToHttps(document.body.dataset.https?.split(" ") ?? []);
