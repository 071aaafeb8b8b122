// The two pages that a visitor may see on the way into an app.
import type { Authorization } from "../../lib/features/oidc/authorization.ts";
import { clientName } from "../../lib/features/oidc/client.ts";
import { Facts } from "../frame/parts/bits.tsx";
import { sendDocument } from "../frame/parts/document.tsx";
import { MessageDocument } from "../frame/parts/refusal.tsx";
import type { Call } from "../frame/route.ts";

export const CONSENT_PATH = "/oidc/consent";

export function consentPage(
  { t, request }: Call,
  { client, claims }: Authorization & { kind: "ask" },
  parameters: URLSearchParams,
): Response {
  const facts = {
    [t("Your name")]: claims.name,
    [t("Your mail address")]: claims.email,
    [t("Your role")]: claims.groups && (claims.groups.includes("admin") ? t("Admin") : t("Not an admin")),
  };
  const document = (
    <MessageDocument
      t={t}
      title={t("Sign in to {name}?", { name: clientName(client) })}
      lead={t(
        "The app will recognise you whenever you come back. For 30 days, it can also ask whether you are still a member.",
      )}
    >
      {Object.values(facts).some(Boolean) && (
        <div class="card stack">
          <h2>{t("It will also be told")}</h2>
          <Facts rows={facts} wide />
        </div>
      )}
      <form class="actions" method="post" action={CONSENT_PATH}>
        <input type="hidden" name="request" value={String(parameters)} />
        <button type="submit" class="button primary" name="answer" value="yes">{t("Sign in")}</button>
        <button type="submit" class="button" name="answer" value="no">{t("Cancel")}</button>
      </form>
    </MessageDocument>
  );
  return sendDocument(request, document, { leadsAway: true });
}

/** An app would show its own error, or start the sign-in again for ever. So the visitor is told here first. */
export function closedPage(
  { t, request }: Call,
  { client, url }: Authorization & { kind: "closed" },
): Response {
  const lead = t("You cannot sign in to {name} from this device. Ask whoever runs it to let you in.", {
    name: clientName(client),
  });
  const document = (
    <MessageDocument t={t} title={t("This is not open to you")} lead={lead}>
      <a class="button" href={url}>{t("Back to the app")}</a>
    </MessageDocument>
  );
  return sendDocument(request, document, { status: 403 });
}
