import type { ComponentChildren } from "preact";
import type { Translator } from "../../../lib/core/model/phrases.ts";
import { explain, Refusal } from "../../../lib/core/model/refusal.ts";
import { assets, PUBLIC_PREFIX } from "../assets.ts";
import { statusOf } from "../problem.ts";
import type { Call } from "../route.ts";
import { assetsOf, Document, sendDocument } from "./document.tsx";

interface Props {
  readonly t: Translator;
  readonly title: string;
  readonly refusal: Refusal;
  readonly prefix?: string;
  readonly children?: ComponentChildren;
}

function RefusalDocument({ t, title, refusal, prefix = "", children }: Props) {
  return (
    <Document t={t} title={title} prefix={prefix}>
      <main class="alone">
        <img src={prefix + assets.icon} alt="" width="48" height="48" />
        <h1>{title}</h1>
        <p class="lead">{explain(t, refusal)}</p>
        {children}
      </main>
    </Document>
  );
}

/** A refusal as a page. It says nothing of the community beyond the reason, as the visitor may be a stranger. */
export function refusalPage(
  request: Request,
  t: Translator,
  refusal: Refusal,
  away?: Call["away"],
): Response {
  const status = statusOf(refusal);
  const isHome = new URL(request.url).pathname === "/";
  const titles: Record<number, string> = {
    403: isHome ? t("This device is not known here") : t("This is not open to you"),
    404: t("Not found"),
  };
  const document = (
    <RefusalDocument
      t={t}
      title={titles[status] ?? t("That did not work")}
      refusal={refusal}
      prefix={away?.prefix}
    >
      <a class="button" href="/">{isHome ? t("Try again") : t("Back to the home page")}</a>
    </RefusalDocument>
  );
  return sendDocument(request, document, { status, assets: assetsOf(request, away) });
}

/** The same for a visitor from the internet, who has no home page to go back to. */
export function publicRefusalPage(request: Request, t: Translator, refusal: Refusal): Response {
  const title = refusal.kind === "not-found" ? t("This link does not work") : t("That did not work");
  const document = <RefusalDocument t={t} title={title} refusal={refusal} prefix={PUBLIC_PREFIX} />;
  return sendDocument(request, document, { status: statusOf(refusal) });
}
