// The manifests that can be installed by name: the built-in ones, and those of the operator's index.
import { stringify } from "smol-toml";
import { messageOf, notFound, quote, unavailable } from "../../core/model/refusal.ts";
import { type Settings, settingsOf } from "../../core/settings/settings.ts";
import { parseToml } from "../../core/settings/toml.ts";
import { readAnswer } from "../../core/system/http.ts";
import { type Manifest, parseManifest } from "./manifest.ts";
import { APP_SETTINGS } from "./settings.ts";
import hedgedoc from "./catalogue/hedgedoc.toml" with { type: "text" };
import linkding from "./catalogue/linkding.toml" with { type: "text" };
import mealie from "./catalogue/mealie.toml" with { type: "text" };
import navidrome from "./catalogue/navidrome.toml" with { type: "text" };
import photoprism from "./catalogue/photoprism.toml" with { type: "text" };
import vikunja from "./catalogue/vikunja.toml" with { type: "text" };

export interface Offer {
  readonly text: string;
  readonly manifest: Manifest;
  readonly from: "catalogue" | "index" | "file";
}

export const NOT_RUN =
  "The built-in manifests were written from each app's docs, and have not been run by wagonet's developers.";

export function offerOf(text: string, file: string, from: Offer["from"]): Offer {
  return { text, manifest: parseManifest(text, file), from };
}

function builtIn(): Offer[] {
  return Object.entries({ hedgedoc, linkding, mealie, navidrome, photoprism, vikunja })
    .map(([name, text]) => offerOf(text, `${name}.toml`, "catalogue"));
}

/** Its URL is never shown, since it may hold a password. */
async function fetchIndex(url: string): Promise<string> {
  try {
    const response = await fetch(url, { redirect: "error", signal: AbortSignal.timeout(10_000) });
    const text = await readAnswer(response.body);
    if (response.ok) return text;
    throw new Error(`it answered ${response.status}`);
  } catch (error) {
    const cause = messageOf((error as Error).cause ?? error).replace(/ ?\(?https?:\/\/[^\s)]+\)?/g, "");
    throw unavailable(`The index at ${new URL(url).host} could not be fetched: ${cause}.`);
  }
}

/** An index has one table for each app. One that is wrong is left out, and named in `problems`. */
async function fromIndex(settings: Settings, problems: string[]): Promise<Offer[]> {
  const { index } = settingsOf(settings, APP_SETTINGS);
  try {
    const tables = index ? parseToml(await fetchIndex(index), "The index") : {};
    return Object.entries(tables).flatMap(([name, table]) => {
      try {
        return offerOf(stringify({ name, ...table as object }), `The index's ${quote(name)}`, "index");
      } catch (error) {
        problems.push(messageOf(error).replace(/:\d+(?=:)/, ""));
        return [];
      }
    });
  } catch (error) {
    problems.push(messageOf(error));
    return [];
  }
}

/** The operator's index comes first, so that it can replace a built-in manifest. */
export async function listOffers(settings: Settings): Promise<{ offers: Offer[]; problems: string[] }> {
  const problems: string[] = [];
  const all = [...builtIn(), ...await fromIndex(settings, problems)];
  const offers = [...new Map(all.map((offer) => [offer.manifest.name, offer])).values()];
  return { offers: offers.sort((a, b) => a.manifest.name < b.manifest.name ? -1 : 1), problems };
}

/** With `from`, the offer must come from there: an index that is down must not bring back a built-in namesake. */
export async function findOffer(settings: Settings, name: string, from?: Offer["from"]): Promise<Offer> {
  const { offers, problems } = await listOffers(settings);
  const offer = offers.find(({ manifest }) => manifest.name === name.toLowerCase());
  if (offer && (from !== "index" || offer.from === from)) return offer;
  const names = offers.map(({ manifest }) => manifest.name).join(", ");
  throw notFound(
    [
      `The ${from ?? "catalogue"} has no app ${quote(name)}.`,
      ...from ? [] : [`It has: ${names}.`],
      ...problems,
    ].join(" "),
    "name",
  );
}
