// Wakes the islands on a page. Each was rendered by the server, inside an element that names it and holds its props.
import { type ComponentType, h, hydrate } from "preact";
import { spelledMoment, translator } from "../lib/core/model/phrases.ts";
import { Copy } from "./copy.tsx";
import { Presence, Throughput, Traffic } from "./figures.tsx";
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
  TrustCheck: async () => (await import("./trust_check.tsx")).TrustCheck,
};
export type LateIsland = keyof typeof LATE_ISLANDS;
export type Islands =
  & typeof ISLANDS
  & { [Name in LateIsland]: Awaited<ReturnType<typeof LATE_ISLANDS[Name]>> };

const all = (selector: string) => [...document.querySelectorAll<HTMLElement>(selector)];
const t = translator(
  document.documentElement.lang,
  Object.assign({}, ...all("[data-words]").map(({ dataset }) => JSON.parse(dataset.words!))),
);

for (const time of all("time[data-local]")) {
  time.textContent = spelledMoment(t.locale, time.getAttribute("datetime")!);
}
for (const element of all("[data-island]")) {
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
document.documentElement.classList.add("awake");
moveToHttps(document.body.dataset.https?.split(" ") ?? []);
