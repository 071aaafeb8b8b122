import type { Refusal } from "../../../lib/core/model/refusal.ts";
import { assets, PUBLIC_PREFIX } from "../assets.ts";
import { statusOf } from "../problem.ts";
import { Document, sendDocument } from "./page.tsx";

/** A refusal as a page. It says nothing of the community beyond the reason, as the visitor may be a stranger. */
export function refusalPage(request: Request, refusal: Refusal): Response {
  const status = statusOf(refusal);
  const isHome = new URL(request.url).pathname === "/";
  const titles: Record<number, string> = {
    403: isHome ? "This device is not known here" : "This is not open to you",
    404: "Not found",
  };
  const title = titles[status] ?? "That did not work";
  const document = (
    <Document title={title}>
      <main class="alone">
        <img src={assets.icon} alt="" width="48" height="48" />
        <h1>{title}</h1>
        <p class="lead">{refusal.message}</p>
        <a class="button" href="/">{isHome ? "Try again" : "Back to your devices"}</a>
      </main>
    </Document>
  );
  return sendDocument(request, document, { status });
}

/** The same for a visitor from the internet, who has no dashboard to go back to. */
export function publicRefusalPage(request: Request, refusal: Refusal): Response {
  const title = refusal.kind === "not-found" ? "This link does not work" : "That did not work";
  const document = (
    <Document title={title} prefix={PUBLIC_PREFIX}>
      <main class="alone">
        <img src={PUBLIC_PREFIX + assets.icon} alt="" width="48" height="48" />
        <h1>{title}</h1>
        <p class="lead">{refusal.message}</p>
      </main>
    </Document>
  );
  return sendDocument(request, document, { status: statusOf(refusal) });
}
