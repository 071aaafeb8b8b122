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
import type { Islands } from "../../../islands/main.ts";
import { whoAmI } from "../../../lib/core/actions/devices.ts";
import { shownName } from "../../../lib/core/feature.ts";
import { VERSION } from "../../../lib/core/version.ts";
import { assets } from "../assets.ts";
import { reply, takesGzip } from "../reply.ts";
import type { Call } from "../route.ts";

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; form-action 'self'; " +
  "base-uri 'none'; frame-ancestors 'none'; connect-src 'self'";

export const HTML = { types: ["text/html"] };

/** Renders a component here, and marks it for islands/main.ts to wake in the browser. */
export function Island<Name extends keyof Islands>(
  { name, of, props }: { name: Name; of: Islands[Name]; props: ComponentProps<Islands[Name]> },
) {
  const Component = of as ComponentType<object>;
  return (
    <wagonet-island data-island={name} data-props={JSON.stringify(props)}>
      <Component {...props as object} />
    </wagonet-island>
  );
}

declare module "preact" {
  namespace JSX {
    interface IntrinsicElements {
      "wagonet-island": { "data-island": string; "data-props": string; children: ComponentChildren };
    }
  }
}

interface DocumentProps {
  readonly title: string;
  /** What the paths of the stylesheet, the icon and the scripts start with. */
  readonly prefix?: string;
  /** The origins to which a page on plain HTTP may move. */
  readonly https?: readonly string[];
  readonly children: ComponentChildren;
}

export function Document({ title, prefix = "", https = [], children }: DocumentProps) {
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>{title}</title>
        <link rel="icon" href={prefix + assets.icon} />
        <link rel="stylesheet" href={prefix + assets.style} />
        {assets.script && <script type="module" src={prefix + assets.script} />}
      </head>
      <body data-https={https.join(" ") || undefined}>{children}</body>
    </html>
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
  const headers = {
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
  saved: "Saved.",
  renamed: "Renamed. The config keeps working; certificates for the old name are revoked.",
  configured: "Saved for the next config. To change the one in use, edit the tunnel in the WireGuard app.",
  enabled: "The device can connect again.",
  disabled: "The device is shut out until you enable it again.",
  deleted: "Deleted.",
  withdrawn: "The invitation is off the list, and its link no longer works.",
  imported: "Imported. Each of these devices needs a new config before it can connect here.",
};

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
  const key = url.searchParams.get("done") ?? "";
  if (!Object.hasOwn(DONE, key)) return null;
  const late = "The change is saved, but not yet in force everywhere. The server keeps trying.";
  const [kind, text] = url.searchParams.has("late")
    ? ["warn", late] as const
    : ["good", DONE[key as DoneKey]] as const;
  return <Note kind={kind} role="status">{text}</Note>;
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
  const { tld, follows } = call.store.current.settings;
  const me = whoAmI(call.store, call.actor.address);
  const tabs = [
    ["/", "Devices"],
    ...me.device.limited ? [] : [["/hosting", "Hosting"], ["/directory", "Directory"]],
    ["/trust", "Trust"],
    ...me.admin ? [["/admin", "Admin"]] : [],
  ];
  const https = httpsOrigins(call);
  const document = (
    <Document title={`${title} · ${tld}`} https={https}>
      <a class="skip" href="#main">Skip to the content</a>
      <header class="top">
        <a class="brand" href="/">
          <img src={assets.icon} alt="" width="28" height="28" />
          {tld}
        </a>
        <nav aria-label="Main">
          {tabs.map(([href, label]) => (
            <a key={href} href={href} aria-current={href === tab ? "page" : undefined}>{label}</a>
          ))}
        </nav>
      </header>
      <main id="main">
        {call.local && (
          <Note>
            This is a local view, as {me.device.domain}. It changes the files, and does not touch any tunnel.
          </Note>
        )}
        {follows && (
          <Note>
            This server is a copy, for reading. Make changes at{" "}
            <a href={`http://${follows}.${tld}/`}>{follows}.{tld}</a>.
          </Note>
        )}
        <Flash url={new URL(call.request.url)} />
        <AgainContext.Provider value={call.again}>{content}</AgainContext.Provider>
      </main>
      <footer>You are on {me.device.domain} · wagonet {VERSION}</footer>
    </Document>
  );
  return sendDocument(call.request, document, {
    status: call.again?.status,
    ...sending,
    connect: [sending.connect, ...https].filter(Boolean).join(" "),
  });
}
