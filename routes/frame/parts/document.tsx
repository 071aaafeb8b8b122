// An HTML document with its islands and its language, and its way to the browser.
import { gzipSync } from "node:zlib";
import type { ComponentChildren, ComponentProps, ComponentType, VNode } from "preact";
import { render } from "preact-render-to-string";
import { Icon } from "../../../islands/icon.tsx";
import type { Islands, LateIsland } from "../../../islands/wake.ts";
import { TranslatorContext, useT } from "../../../islands/words.tsx";
import {
  languageCookie,
  LANGUAGES,
  type LoadedTranslator,
  switchedLanguage,
} from "../../../lib/core/languages/languages.ts";
import { ANSWER_FIELD } from "../../../lib/core/model/form_values.ts";
import type { Translator } from "../../../lib/core/model/phrases.ts";
import { assets } from "../assets.ts";
import { reply, takesGzip } from "../reply.ts";
import type { Call } from "../route.ts";

function policyOf({ assets = "'self'", connect, leadsAway }: Sending): string {
  return `default-src 'none'; script-src ${assets}; style-src ${assets}; img-src 'self'; ` +
    `${leadsAway ? "" : "form-action 'self'; "}base-uri 'none'; frame-ancestors 'none'; ` +
    `connect-src 'self'${connect ? ` ${connect}` : ""}`;
}

export const HTML = { types: ["text/html"] };

/** The scripts hold the English texts themselves. */
function wordsFor(t: Translator, part: "common" | "script"): string | undefined {
  return t.language === "en" ? undefined : JSON.stringify((t as LoadedTranslator).catalogue[part]);
}

const LATE_ISLANDS: Readonly<Record<LateIsland, true>> = {
  Join: true,
  KeyForm: true,
  SpeedTest: true,
  TrustCheck: true,
  Uploader: true,
  Viewer: true,
  SelectAll: true,
};

/** Renders a component here, and marks it for islands/wake.ts to wake in the browser. */
export function Island<Name extends keyof Islands>(
  { name, of, props }: { name: Name; of: Islands[Name]; props: ComponentProps<Islands[Name]> },
) {
  const [t, Component] = [useT(), of as ComponentType<object>];
  return (
    <wagonet-island
      data-island={name}
      data-props={JSON.stringify(props)}
      data-words={name in LATE_ISLANDS ? wordsFor(t, "script") : undefined}
    >
      <Component {...props as object} />
    </wagonet-island>
  );
}

declare module "preact" {
  namespace JSX {
    interface IntrinsicElements {
      "wagonet-island": {
        "data-island": string;
        "data-props": string;
        "data-words"?: string;
        children: ComponentChildren;
      };
    }
  }
}

interface DocumentProps {
  readonly t: Translator;
  readonly title: string;
  /** What the paths of the stylesheet, the icon and the scripts start with. */
  readonly prefix?: string;
  /** The origins to which a page on plain HTTP may move. */
  readonly https?: readonly string[];
  readonly children: ComponentChildren;
}

export function Document({ t, title, prefix = "", https = [], children }: DocumentProps) {
  return (
    <html lang={t.language}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>{title}</title>
        <link rel="icon" href={prefix + assets.icon} />
        <link rel="stylesheet" href={prefix + assets.style} />
        {assets.script && <script type="module" src={prefix + assets.script} />}
      </head>
      <body
        data-https={https.join(" ") || undefined}
        data-zone={t.timeZone}
        data-words={wordsFor(t, "common")}
      >
        <TranslatorContext.Provider value={t}>{children}</TranslatorContext.Provider>
      </body>
    </html>
  );
}

/** `at` is the page to come back to, with its query. */
export function LanguageSwitch({ at }: { at: URL }) {
  const t = useT();
  const link = ([language, { name }]: [string, { name: string }]) => {
    const query = new URLSearchParams(at.search);
    query.delete(ANSWER_FIELD);
    query.set("lang", language);
    return (
      <a
        key={language}
        href={`${at.pathname}?${query}`}
        lang={language}
        aria-current={language === t.language || undefined}
      >
        {name}
      </a>
    );
  };
  return (
    <details class="languages">
      <summary>
        <Icon name="globe" />
        {t("Language")}
      </summary>
      <p>{Object.entries(LANGUAGES).map(link)}</p>
      {t.language !== "en" && (
        <p>{t("This translation was made by a language model, and may have mistakes.")}</p>
      )}
    </details>
  );
}

export interface Sending {
  readonly status?: number;
  /** Other origins that the page's scripts may call. */
  readonly connect?: string;
  /** On a host that also serves members' own files: the only folder from which scripts and styles may come. */
  readonly assets?: string;
  /** Its form ends in a redirect to another site, which Chromium holds to the page's policy too. */
  readonly leadsAway?: boolean;
  /** It holds a key, so it is not compressed: the size of a compressed page tells about its content. */
  readonly secret?: boolean;
}

export function sendDocument(
  request: Request,
  document: VNode,
  sending: Sending,
): Response {
  const { status = 200, secret } = sending;
  const html = `<!doctype html>${render(document)}`;
  const language = switchedLanguage(request);
  const headers = {
    ...language && { "set-cookie": languageCookie(language) },
    "content-security-policy": policyOf(sending),
    "x-frame-options": "DENY",
    // Under no-referrer, browsers would send "Origin: null" with our own forms.
    "referrer-policy": "same-origin",
    "cache-control": "no-store, no-transform",
  };
  const type = "text/html; charset=utf-8";
  if (secret || !takesGzip(request)) return reply(html, type, status, headers);
  return reply(new Uint8Array(gzipSync(html)), type, status, { ...headers, "content-encoding": "gzip" });
}

export function assetsOf({ url }: Request, away: Call["away"]): string | undefined {
  return away && `${new URL(url).origin}${away.prefix}/assets/`;
}
