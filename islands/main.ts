// Wakes the islands on a page. Each was rendered by the server, inside an element that names it and holds its props.
import { type ComponentType, h, hydrate } from "preact";
import { Copy } from "./copy.tsx";
import { Presence, Throughput, Traffic } from "./figures.tsx";
import { KeyForm } from "./key_form.tsx";
import { SpeedTest } from "./speed_test.tsx";
import { TrustCheck } from "./trust_check.tsx";

const ISLANDS = { Copy, KeyForm, Presence, SpeedTest, Throughput, Traffic, TrustCheck };

export type Islands = typeof ISLANDS;

for (const element of document.querySelectorAll<HTMLElement>("[data-island]")) {
  const component = ISLANDS[element.dataset.island as keyof Islands] as ComponentType;
  hydrate(h(component, JSON.parse(element.dataset.props!)), element);
}
document.documentElement.classList.add("awake");
