// Texts that can be shown in another language. lib/core/languages/ has the catalogues.
import type { Text } from "../languages/texts.ts";

/** A time is given as `{ time: "2027-03-01T18:00:00Z" }`, and is spelled for the reader. */
export type Values = Readonly<Record<string, string | number | { readonly time: string }>>;

/** A text with its values, from code that does not know who will read it. */
export interface Phrase {
  readonly text: Text;
  readonly values?: Values;
}

/** A text with {count} has a form for each of the language's plural categories. */
export type Translation = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { other: string });

/** A text that it lacks stays English. */
export type Dictionary = Readonly<Partial<Record<Text, Translation>>>;

export interface Translator {
  (text: Text | Phrase, values?: Values): string;
  readonly language: string;
  /** For `Intl`. */
  readonly locale: string;
  /** The community's, if it has one. */
  readonly timeZone?: string;
  /** The translation, with its placeholders and marks still in it. */
  template(text: Text, count?: unknown): string;
}

export function phrase(text: Text, values?: Values): Phrase {
  return { text, values };
}

/** British English writes the day before the month, as most of the world does. */
function localeOf(language: string): string {
  return language === "en" ? "en-GB" : language;
}

export function translator(
  language: string,
  dictionary: Dictionary,
  timeZone?: string,
  spellTime = (time: string) => spelledMoment(localeOf(language), time, timeZone ?? "UTC"),
): Translator {
  const locale = localeOf(language);
  const template = (text: Text, count?: unknown) => {
    const found = dictionary[text] ?? text;
    return typeof found === "string"
      ? found
      : found[new Intl.PluralRules(locale).select(Number(count))] ?? found.other;
  };
  const translate = (given: Text | Phrase, more?: Values) => {
    const { text, values = {} } = typeof given === "string" ? phrase(given, more) : given;
    return template(text, values.count).replace(
      /\{(\w+)\}/g,
      (_, name) => {
        const value = values[name];
        if (typeof value === "object") return spellTime(value.time);
        return name === "count" ? value!.toLocaleString(locale) : String(value);
      },
    );
  };
  return Object.assign(translate, { language, locale, timeZone, template });
}

/** For logs, the API and the command line. It knows no plurals. */
export const inEnglish: Translator = translator("en", {}, undefined, (time) => time);

export function listed({ locale }: Translator, items: readonly string[]): string {
  return new Intl.ListFormat(locale).format(items);
}

export function spelledDay(
  { locale, timeZone = "UTC" }: Translator,
  time: string,
  month: "short" | "long" = "long",
): string {
  return new Date(time).toLocaleDateString(locale, {
    day: "numeric",
    month,
    year: "numeric",
    timeZone,
  });
}

/** Without a zone it is the browser's own. */
export function spelledMoment(locale: string, time: string, timeZone?: string): string {
  const day = { day: "numeric", month: "long", year: "numeric" } as const;
  return new Date(time).toLocaleString(locale, {
    ...day,
    hour: "2-digit",
    minute: "2-digit",
    timeZone,
    timeZoneName: "short",
  });
}

export function largestUnit(span: number): [unit: Intl.RelativeTimeFormatUnit, count: number] {
  const units = [["day", 86_400_000], ["hour", 3_600_000], ["minute", 60_000]] as const;
  const [name, length] = units.find(([, length]) => span >= length) ?? ["second", 1000];
  return [name, Math.max(0, Math.floor(span / length))];
}

/** Like "3 minutes ago". */
export function spelledAge({ locale }: Translator, span: number): string {
  const [unit, count] = largestUnit(span);
  return new Intl.RelativeTimeFormat(locale).format(-count, unit);
}
