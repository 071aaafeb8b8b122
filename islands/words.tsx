// Translated text in components. The same on the server and in the browser.
import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Text } from "../lib/core/languages/texts.ts";
import { inEnglish, type Translator } from "../lib/core/model/phrases.ts";

export const TranslatorContext = createContext<Translator>(inEnglish);

export function useT(): Translator {
  return useContext(TranslatorContext);
}

type Parts = Readonly<Record<string, ComponentChildren>>;

/** The marks are read before the values are put in, so that someone's text is never taken for one. */
function marked(template: string, values: Parts): ComponentChildren {
  return template.split(/(\*\*.+?\*\*|`.+?`|\{\w+\})/).map((part, at) => {
    if (at % 2 === 0) return part;
    if (part[0] === "{") return values[part.slice(1, -1)];
    return part[0] === "`"
      ? <code key={at}>{marked(part.slice(1, -1), values)}</code>
      : <b key={at}>{marked(part.slice(2, -2), values)}</b>;
  });
}

/** A text with bold or code in it, or with values that are elements. */
export function Say({ text, values = {} }: { text: Text; values?: Parts }) {
  return <>{marked(useT().template(text), values)}</>;
}
