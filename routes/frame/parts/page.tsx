// The frame of the dashboard's pages: the menu, the notes and the footer.
import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Refused } from "../../../islands/field.tsx";
import { Icon } from "../../../islands/icon.tsx";
import { Say, useT } from "../../../islands/words.tsx";
import { whoAmI } from "../../../lib/core/actions/devices.ts";
import { shownName } from "../../../lib/core/feature.ts";
import { phrase } from "../../../lib/core/model/phrases.ts";
import { VERSION } from "../../../lib/core/version.ts";
import { assets } from "../assets.ts";
import type { Call } from "../route.ts";
import { assetsOf, Document, LanguageSwitch, sendDocument, type Sending } from "./document.tsx";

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
  binned: phrase("Moved to the bin, where it stays for 30 days."),
  moved: phrase("Moved."),
  restored: phrase("Restored."),
  started: phrase("The backup has started."),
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
  const { dashboard = "", prefix = "" } = call.away ?? {};
  const document = (
    <Document t={t} title={`${title} · ${tld}`} https={https} prefix={prefix}>
      <a class="skip" href="#main">{t("Skip to the content")}</a>
      <header class="top">
        <a class="brand" href={`${dashboard}/`}>
          <img src={prefix + assets.icon} alt="" width="28" height="28" />
          {tld}
        </a>
        <nav aria-label={t("Main menu")}>
          {tabs.map(([href, label]) => (
            <a key={href} href={dashboard + href} aria-current={href === tab ? "page" : undefined}>{label}</a>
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
          <a href={`${dashboard}/trust`}>{t("Our certificate")}</a> · wagonet {VERSION}
        </p>
        {!url.pathname.startsWith("/admin") && (
          <LanguageSwitch at={request.method === "GET" ? url : new URL("/", url)} />
        )}
      </footer>
    </Document>
  );
  return sendDocument(call.request, document, {
    status: call.again?.status,
    assets: assetsOf(request, call.away),
    ...sending,
    connect: [sending.connect, ...https].filter(Boolean).join(" "),
  });
}
