// A page's frame, and its way to the browser.
import { gzipSync } from "node:zlib";
import {
  type ComponentChildren,
  type ComponentProps,
  type ComponentType,
  createContext,
  type VNode,
} from "preact";
import { render } from "preact-render-to-string";
import { useContext } from "preact/hooks";
import type { Refused } from "../../../islands/field.tsx";
import { Icon } from "../../../islands/icon.tsx";
import type { Islands, LateIsland } from "../../../islands/main.ts";
import { Say, TranslatorContext, useT } from "../../../islands/words.tsx";
import { whoAmI } from "../../../lib/core/actions/devices.ts";
import { shownName } from "../../../lib/core/feature.ts";
import {
  languageCookie,
  LANGUAGES,
  type LoadedTranslator,
  switchedLanguage,
} from "../../../lib/core/languages/languages.ts";
import { phrase, type Translator } from "../../../lib/core/model/phrases.ts";
import { VERSION } from "../../../lib/core/version.ts";
import { assets } from "../assets.ts";
import { reply, takesGzip } from "../reply.ts";
import type { Call } from "../route.ts";

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; form-action 'self'; " +
  "base-uri 'none'; frame-ancestors 'none'; connect-src 'self'";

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
};

/** Renders a component here, and marks it for islands/main.ts to wake in the browser. */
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
      <body data-https={https.join(" ") || undefined} data-words={wordsFor(t, "common")}>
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
  /** It holds a key, so it is not compressed: the size of a compressed page tells about its content. */
  readonly secret?: boolean;
}

export function sendDocument(
  request: Request,
  document: VNode,
  { status = 200, connect, secret }: Sending,
): Response {
  const html = `<!doctype html>${render(document)}`;
  const language = switchedLanguage(request);
  const headers = {
    ...language && { "set-cookie": languageCookie(language) },
    "content-security-policy": connect ? `${POLICY} ${connect}` : POLICY,
    "x-frame-options": "DENY",
    // Under no-referrer, browsers would send "Origin: null" with our own forms.
    "referrer-policy": "same-origin",
    "cache-control": "no-store, no-transform",
  };
  const type = "text/html; charset=utf-8";
  if (secret || !takesGzip(request)) return reply(html, type, status, headers);
  return reply(new Uint8Array(gzipSync(html)), type, status, { ...headers, "content-encoding": "gzip" });
}

/** What a redirect may say has happened. The URL holds only the key, so a link cannot put words on the page. */
const DONE = {
  saved: phrase("Saved."),
  renamed: phrase("Renamed. The config keeps working; certificates for the old name are revoked."),
  configured: phrase(
    "Saved for the next config. To change the one in use, edit the tunnel in the WireGuard app.",
  ),
  enabled: phrase("The device can connect again."),
  disabled: phrase("The device is shut out until you enable it again."),
  deleted: phrase("Deleted."),
  withdrawn: phrase("The invitation is off the list, and its link no longer works."),
  imported: phrase("Imported. Each of these devices needs a new config before it can connect here."),
};

export const LATE = phrase("The change is saved, but not yet in force everywhere. The server keeps trying.");

export type DoneKey = keyof typeof DONE;

const NOTE_ICONS = { plain: "alert", warn: "alert", good: "check", lock: "lock" } as const;

export function Note(
  { kind = "plain", role, children }: {
    kind?: keyof typeof NOTE_ICONS;
    role?: "status";
    children: ComponentChildren;
  },
) {
  return (
    <div class={`note ${kind}`} role={role}>
      <Icon name={NOTE_ICONS[kind]} />
      <p>{children}</p>
    </div>
  );
}

function Flash({ url }: { url: URL }) {
  const t = useT();
  const key = url.searchParams.get("done") ?? "";
  if (!Object.hasOwn(DONE, key)) return null;
  const isLate = url.searchParams.has("late");
  return <Note kind={isLate ? "warn" : "good"} role="status">{t(isLate ? LATE : DONE[key as DoneKey])}</Note>;
}

/** A refusal, and the form that it belongs to. */
export interface Again extends Refused {
  readonly action: string;
  readonly status: number;
}

const AgainContext = createContext<Again | undefined>(undefined);

/** The refusal of the form with this action, if that is why the page is shown. */
export function useRefusal(action: string): Again | undefined {
  const again = useContext(AgainContext);
  return again?.action === action ? again : undefined;
}

export interface PageOptions extends Sending {
  readonly title: string;
  /** The address of the tab to mark. */
  readonly tab: string;
}

/** The answer to a form stays where it is, since it cannot be fetched again. So does a page behind a proxy or an address. */
function httpsOrigins({ store, request, local }: Call): string[] {
  const { domain } = store.current.settings.network.server;
  if (local || request.method !== "GET" || !request.url.startsWith(`http://${domain}/`)) return [];
  return [...new Set([shownName(store.current, domain), domain])].map((name) => `https://${name}`);
}

export function page(
  call: Call,
  { title, tab, ...sending }: PageOptions,
  content: ComponentChildren,
): Response {
  const { t, request } = call;
  const url = new URL(request.url);
  const { tld, follows } = call.store.current.settings;
  const me = whoAmI(call.store, call.actor.address);
  const tabs = [
    ["/", t("Home")],
    ...me.device.limited ? [] : [["/hosting", t("Hosting")], ["/directory", t("Directory")]],
    ...me.admin ? [["/admin", t("Admin")]] : [],
  ];
  const https = httpsOrigins(call);
  const document = (
    <Document t={t} title={`${title} · ${tld}`} https={https}>
      <a class="skip" href="#main">{t("Skip to the content")}</a>
      <header class="top">
        <a class="brand" href="/">
          <img src={assets.icon} alt="" width="28" height="28" />
          {tld}
        </a>
        <nav aria-label={t("Main menu")}>
          {tabs.map(([href, label]) => (
            <a key={href} href={href} aria-current={href === tab ? "page" : undefined}>{label}</a>
          ))}
        </nav>
      </header>
      <main id="main">
        {call.local && (
          <Note>
            {t("This is a local view, as {domain}. It changes the files, and does not touch any tunnel.", {
              domain: me.device.domain,
            })}
          </Note>
        )}
        {follows && (
          <Note>
            <Say
              text="This server is a copy, for reading. Make changes at {link}."
              values={{ link: <a href={`http://${follows}.${tld}/`}>{follows}.{tld}</a> }}
            />
          </Note>
        )}
        <Flash url={url} />
        <AgainContext.Provider value={call.again}>{content}</AgainContext.Provider>
      </main>
      <footer>
        <p>
          {t("You are on {domain}", { domain: me.device.domain })} ·{" "}
          <a href="/trust">{t("Our certificate")}</a> · wagonet {VERSION}
        </p>
        {!url.pathname.startsWith("/admin") && (
          <LanguageSwitch at={request.method === "GET" ? url : new URL("/", url)} />
        )}
      </footer>
    </Document>
  );
  return sendDocument(call.request, document, {
    status: call.again?.status,
    ...sending,
    connect: [sending.connect, ...https].filter(Boolean).join(" "),
  });
}
