// Wakes an island. It was rendered by the server, inside an element that names it and holds its props.
import { type ComponentType, h, hydrate, options } from "preact";
import type { Translator } from "../lib/core/model/phrases.ts";
import { Copy } from "./copy.tsx";
import { Throughput, Traffic } from "./figures.tsx";
import { TranslatorContext } from "./words.tsx";

// Preact would run effects after the next frame. On a busy phone, an island would then show for a while without listening.
options.requestAnimationFrame = (runEffects) => queueMicrotask(runEffects);

const ISLANDS = { Copy, Throughput, Traffic };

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

export async function wake(t: Translator, element: HTMLElement): Promise<void> {
  const name = element.dataset.island!;
  const component = ISLANDS[name as keyof typeof ISLANDS] ?? await LATE_ISLANDS[name as LateIsland]();
  const island = h(component as ComponentType, JSON.parse(element.dataset.props!));
  hydrate(h(TranslatorContext.Provider, { value: t }, island), element);
}
