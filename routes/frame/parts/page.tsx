// The frame of the dashboard's pages: the menu, the notes and the footer.
import { type ComponentChildren, createContext } from "preact";
import { render } from "preact-render-to-string";
import { useContext } from "preact/hooks";
import type { FieldSpec } from "../../../islands/field.tsx";
import { Say, TranslatorContext } from "../../../islands/words.tsx";
import { whoAmI } from "../../../lib/core/actions/devices.ts";
import { withLanguage } from "../../../lib/core/languages/languages.ts";
import { TOKEN_FIELD } from "../../../lib/core/model/form_values.ts";
import { shownName } from "../../../lib/core/server/trusted_names.ts";
import { VERSION } from "../../../lib/core/version.ts";
import { assets } from "../assets.ts";
import { newToken } from "../receipts.ts";
import type { Call } from "../route.ts";
import type { Again, Said } from "../said.ts";
import { assetsOf, Document, LanguageSwitch, sendDocument, type Sending } from "./document.tsx";
import { Note, Notes, takeNotes } from "./notes.tsx";

interface Forms {
  readonly token: string;
  readonly again?: Again;
  /** A form on the page shows the refusal beside its fields. Otherwise it stands at the top. */
  isShownInPlace?: boolean;
}

const FormsContext = createContext<Forms>({ token: "" });

export function useToken(): string {
  return useContext(FormsContext).token;
}

/** The refusal of the form with this action and these fields, if that is why the page is shown. That form must show it. */
export function useRefusal(action: string, fields: readonly FieldSpec[]): Again | undefined {
  const forms = useContext(FormsContext);
  const { again } = forms;
  // A button in a row may send a part of the same fields to the same address.
  const isMeant = again?.action === action && !again.next && fields.some(({ kind }) => kind !== "hidden") &&
    fields.every(({ name, required }) => !required || name in again.values);
  if (isMeant) forms.isShownInPlace = true;
  return isMeant ? again : undefined;
}

interface PostFormProps {
  readonly action: string;
  readonly class?: string;
  readonly enctype?: "multipart/form-data";
  /** Sent as hidden fields. */
  readonly values?: readonly (readonly [name: string, value: string | number])[];
  readonly children: ComponentChildren;
}

/**
 * Every form that changes something is one of these, so that it is safe to send twice. Without autocomplete, Back does not
 * tick the box that now stands where a ticked one stood.
 */
export function PostForm({ values = [], children, ...form }: PostFormProps) {
  return (
    <form method="post" autocomplete="off" {...form}>
      {[[TOKEN_FIELD, useToken()] as const, ...values].map(([name, value], at) => (
        <input key={at} type="hidden" name={name} value={value} />
      ))}
      {children}
    </form>
  );
}

export interface PageOptions extends Sending {
  readonly title: string;
  /** The address of the tab to mark. */
  readonly tab: string;
  /** For a page that is itself the answer to a form. */
  readonly notes?: readonly Said[];
}

/** A page behind a proxy or an address stays where it is. So does the answer to a form, which cannot be fetched again. */
function httpsOrigins({ store, request, local }: Call): string[] {
  const { domain } = store.current.settings.network.server;
  if (local || request.method !== "GET" || !request.url.startsWith(`http://${domain}/`)) return [];
  return [...new Set([shownName(store.current, domain), domain])].map((name) => `https://${name}`);
}

export function page(
  call: Call,
  { title, tab, notes = takeNotes(call), ...sending }: PageOptions,
  content: ComponentChildren,
): Response {
  const { t, request, again } = call;
  const url = new URL(request.url);
  const { tld, copyOf } = call.store.current.settings;
  const me = whoAmI(call.store, call.actor.address);
  const tabs = [
    ["/", t("Home")],
    ...me.device.limited ? [] : [["/hosting", t("Hosting")], ["/directory", t("Directory")]],
    ...me.admin ? [["/admin", t("Admin")]] : [],
  ];
  const https = notes.length > 0 || again ? [] : httpsOrigins(call);
  const { dashboard = "", prefix = "" } = call.away ?? {};
  const home = (path: string) => dashboard ? withLanguage(request, dashboard + path) : path;
  const forms: Forms = { token: newToken(call.store), again };
  const body = <FormsContext.Provider value={forms}>{content}</FormsContext.Provider>;
  // The note at the top comes before the forms, and so a trial has to show whether one of them has the refusal.
  if (again) render(<TranslatorContext.Provider value={t}>{body}</TranslatorContext.Provider>);
  const document = (
    <Document t={t} title={`${title} · ${tld}`} https={https} prefix={prefix}>
      <a class="skip" href="#main">{t("Skip to the content")}</a>
      <header class="top">
        <a class="brand" href={home("/")}>
          <img src={prefix + assets.icon} alt="" width="28" height="28" />
          {tld}
        </a>
        <nav aria-label={t("Main menu")}>
          {tabs.map(([href, label]) => (
            <a key={href} href={home(href!)} aria-current={href === tab ? "page" : undefined}>{label}</a>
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
        {copyOf && (
          <Note>
            <Say
              text="This server is a copy, for reading. Make changes at {link}."
              values={{ link: <a href={`http://${copyOf}/`}>{copyOf}</a> }}
            />
          </Note>
        )}
        {again && !forms.isShownInPlace && (
          <Note kind="warn" role="alert" next={again.next}>{again.message}</Note>
        )}
        <Notes notes={notes} />
        {body}
      </main>
      <footer>
        <p>
          {t("You are on {domain}", { domain: me.device.domain })} ·{" "}
          <a href={home("/trust")}>{t("Our certificate")}</a> · wagonet {VERSION}
        </p>
        {!url.pathname.startsWith("/admin") && (
          <LanguageSwitch at={request.method === "GET" ? url : new URL("/", url)} />
        )}
      </footer>
    </Document>
  );
  return sendDocument(call.request, document, {
    status: again?.status,
    assets: assetsOf(request, call.away),
    ...sending,
    connect: [sending.connect, ...https].filter(Boolean).join(" "),
  });
}
