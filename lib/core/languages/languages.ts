// The languages of members' pages and invitations. A catalogue is loaded when its first reader comes.
import { type Dictionary, type Translator, translator } from "../model/phrases.ts";
import { invalid, quote } from "../model/refusal.ts";
import type { Catalogue } from "./catalogue.ts";

/** Each is named in its own words. */
export const LANGUAGES = {
  en: { name: "English", load: () => import("./en.ts") },
  de: { name: "Deutsch", load: () => import("./de.ts") },
  es: { name: "Español", load: () => import("./es.ts") },
  fr: { name: "Français", load: () => import("./fr.ts") },
  pt: { name: "Português", load: () => import("./pt.ts") },
  ru: { name: "Русский", load: () => import("./ru.ts") },
  zh: { name: "中文", load: () => import("./zh.ts") },
  ja: { name: "日本語", load: () => import("./ja.ts") },
} as const;

export type Language = keyof typeof LANGUAGES;

export interface LoadedTranslator extends Translator {
  readonly language: Language;
  /** For handing its parts to the browser. */
  readonly catalogue: Readonly<Record<keyof Catalogue, Dictionary>>;
}

function known(tag: string | null | undefined): Language | undefined {
  const language = tag?.trim().toLowerCase().split(/[-_]/)[0] ?? "";
  return Object.hasOwn(LANGUAGES, language) ? language as Language : undefined;
}

export function parseLanguage(typed: string | undefined): Language {
  const language = typed ? known(typed) : "en";
  if (language) return language;
  throw invalid(
    `${quote(typed!)} is none of the languages ${Object.keys(LANGUAGES).join(", ")}.`,
    "language",
  );
}

/** The best that an Accept-Language header asks for (RFC 9110, 12.5.4), or else English. */
export function preferredLanguage(header: string | null): Language {
  const wishes = (header ?? "").split(",", 30).map((wish) => {
    const [tag, weight = "q=1"] = wish.split(";");
    return { language: known(tag), weight: Number(weight.trim().slice(2)) };
  });
  return wishes.filter(({ language, weight }) => language && weight > 0)
    .sort((a, b) => b.weight - a.weight)[0]?.language ?? "en";
}

const COOKIE = "wagonet-language";

/** What the switch on a page has just asked for. */
export function switchedLanguage({ url }: Request): Language | undefined {
  return known(new URL(url).searchParams.get("lang"));
}

/** It holds the language and nothing else, and has no part in who someone is. */
export function languageCookie(language: Language): string {
  return `${COOKIE}=${language}; Path=/; Max-Age=31536000; SameSite=Lax; HttpOnly`;
}

/** What the switch says, or was last set to. */
function chosenLanguage(request: Request): Language | undefined {
  const remembered = new RegExp(`(?:^|; *)${COOKIE}=(\\w+)`).exec(request.headers.get("cookie") ?? "")?.[1];
  return switchedLanguage(request) ?? known(remembered);
}

/** The switch comes before the browser's own setting. */
export function languageOf(request: Request): Language {
  return chosenLanguage(request) ?? preferredLanguage(request.headers.get("accept-language"));
}

/** A cookie holds for one name only, so a link to another of our names takes the choice along. */
export function withLanguage(request: Request, url: string): string {
  const language = chosenLanguage(request);
  return language ? url.replace(/#.*|$/, `${url.includes("?") ? "&" : "?"}lang=${language}$&`) : url;
}

const loaded = new Map<string, Promise<LoadedTranslator>>();

export function loadLanguage(language: Language, timeZone?: string): Promise<LoadedTranslator> {
  return loaded.getOrInsertComputed(`${language} ${timeZone}`, async () => {
    const { catalogue } = await LANGUAGES[language].load();
    const t = translator(
      language,
      { ...catalogue.common, ...catalogue.script, ...catalogue.server },
      timeZone,
    );
    return Object.assign(t, { language, catalogue });
  });
}
