// Wakes the islands on a page. Each was rendered by the server, inside an element that names it and holds its props.
import { type ComponentType, h, hydrate } from "preact";
import { Copy } from "./copy.tsx";
import { Presence, Throughput, Traffic } from "./figures.tsx";
import { moveToHttps } from "./https.ts";
import { KeyForm } from "./key_form.tsx";
import { SpeedTest } from "./speed_test.tsx";
import { TrustCheck } from "./trust_check.tsx";

const ISLANDS = { Copy, KeyForm, Presence, SpeedTest, Throughput, Traffic, TrustCheck };

/** These are on one page each, and load only there. */
const LATE_ISLANDS = { Join: async () => (await import("./join.tsx")).Join };
export type Islands =
  & typeof ISLANDS
  & { [Name in keyof typeof LATE_ISLANDS]: Awaited<ReturnType<typeof LATE_ISLANDS[Name]>> };

for (const element of document.querySelectorAll<HTMLElement>("[data-island]")) {
  const name = element.dataset.island!;
  const component = ISLANDS[name as keyof typeof ISLANDS] ??
    await LATE_ISLANDS[name as keyof typeof LATE_ISLANDS]();
  hydrate(h(component as ComponentType, JSON.parse(element.dataset.props!)), element);
}
document.documentElement.classList.add("awake");
moveToHttps(document.body.dataset.https?.split(" ") ?? []);
