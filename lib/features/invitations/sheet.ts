// A page to print and hand over, with a config as a QR code. It needs no other file.
import { renderSVG } from "uqr";
import { escapeHtml } from "../../core/model/format.ts";
import { stepsOnPaper } from "../../core/model/handover.ts";
import { spelledDay, type Translator } from "../../core/model/phrases.ts";
import type { NewInvitation } from "./inviting.ts";

export function sheetOf(
  t: Translator,
  { device, config, filename, expires }: NewInvitation,
  dashboard: string,
): string {
  const title = escapeHtml(t("Invitation for {device}", { device }));
  const code = config!.length > 1500
    ? `<p>${escapeHtml(t("This config is too long for a QR code. Use the file."))}</p>`
    : renderSVG(config!, { border: 4 });
  return `<!doctype html>
<html lang="${t.language}">
<meta charset="utf-8">
<title>${title}</title>
<style>body { max-width: 36rem; margin: 2rem auto; font: 13pt/1.5 sans-serif } svg { display: block; width: 9cm; margin: auto }</style>
<h1>${title}</h1>
${code}
<ol>${stepsOnPaper(t, filename!, dashboard).map((step) => `<li>${escapeHtml(step)}</li>`).join("")}</ol>
<p>${escapeHtml(t("Please do this before {day}.", { day: spelledDay(t, expires) }))}</p>
</html>
`;
}
