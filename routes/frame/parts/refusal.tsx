import type { ComponentChildren } from "preact";
import { phrase, type Translator } from "../../../lib/core/model/phrases.ts";
import { explain, Refusal, unavailable } from "../../../lib/core/model/refusal.ts";
import type { Store } from "../../../lib/core/store/store.ts";
import { assets, PUBLIC_PREFIX } from "../assets.ts";
import { internalError, refusalProblem, statusOf } from "../problem.ts";
import { accepts } from "../reply.ts";
import type { Call } from "../route.ts";
import { assetsOf, Document, sendDocument } from "./document.tsx";

interface Props {
  readonly t: Translator;
  readonly title: string;
  readonly lead: string;
  readonly prefix?: string;
  readonly children?: ComponentChildren;
}

/** A page with one message and no menu, for a visitor who need not be a member. */
export function MessageDocument({ t, title, lead, prefix = "", children }: Props) {
  return (
    <Document t={t} title={title} prefix={prefix}>
      <main class="alone">
        <img src={prefix + assets.icon} alt="" width="48" height="48" />
        <h1>{title}</h1>
        <p class="lead">{lead}</p>
        {children}
      </main>
    </Document>
  );
}

/** A refusal as a page. It says nothing of the community beyond the reason, as the visitor may be a stranger. */
function refusalPage(
  request: Request,
  t: Translator,
  refusal: Refusal,
  away: Call["away"],
  status = statusOf(refusal),
): Response {
  const isHome = new URL(request.url).pathname === "/";
  const titles: Record<number, string> = {
    403: isHome ? t("This device is not known here") : t("This is not open to you"),
    404: t("Not found"),
  };
  const document = (
    <MessageDocument
      t={t}
      title={titles[status] ?? t("That did not work")}
      lead={explain(t, refusal)}
      prefix={away?.prefix}
    >
      <a class="button" href="/">{isHome ? t("Try again") : t("Back to the home page")}</a>
    </MessageDocument>
  );
  return sendDocument(request, document, { status, assets: assetsOf(request, away) });
}

/** The answer to a request that has thrown: a page for a browser, and else a problem document. */
export function failureReply(
  store: Store,
  request: Request,
  t: Translator,
  error: Error,
  away?: Call["away"],
): Response {
  const isBrowser = accepts(request, "text/html");
  if (error instanceof Refusal) {
    return isBrowser ? refusalPage(request, t, error, away) : refusalProblem(error, t);
  }
  const problem = internalError(store, error);
  const cause = phrase(
    "Something went wrong on the server. Look whether it was done all the same, and tell an admin.",
  );
  return isBrowser ? refusalPage(request, t, unavailable(cause), away, problem.status) : problem;
}

/** A refusal as a page for a visitor from the internet, who has no home page to go back to. */
export function publicRefusalPage(request: Request, t: Translator, refusal: Refusal): Response {
  const title = refusal.kind === "not-found" ? t("This link does not work") : t("That did not work");
  const document = <MessageDocument t={t} title={title} lead={explain(t, refusal)} prefix={PUBLIC_PREFIX} />;
  return sendDocument(request, document, { status: statusOf(refusal) });
}
