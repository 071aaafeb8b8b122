// A page to print and hand over, with a config as a QR code. It needs no other file.
import { renderSVG } from "uqr";
import type { NewInvitation } from "./inviting.ts";
import { spelledDay } from "./messages.ts";

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function sheetOf({ device, config, filename, expires }: NewInvitation, dashboard: string): string {
  const steps = [
    "Install the WireGuard app from the App Store or from Google Play.",
    `Open it, tap +, choose to scan a QR code, and point the camera at this code. Call the tunnel ${
      filename!.replace(/\.conf$/, "")
    }.`,
    "Switch the tunnel on, and allow the VPN when you are asked.",
    `Open ${dashboard} in your browser.`,
  ];
  const code = config!.length > 1500
    ? `<p>This config is too long for a QR code. Use the file.</p>`
    : renderSVG(config!, { border: 4 });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Invitation for ${escaped(device)}</title>
<style>body { max-width: 36rem; margin: 2rem auto; font: 13pt/1.5 sans-serif } svg { display: block; width: 9cm; margin: auto }</style>
<h1>Invitation for ${escaped(device)}</h1>
${code}
<ol>${steps.map((step) => `<li>${escaped(step)}</li>`).join("")}</ol>
<p>Please do this before ${spelledDay(expires)}. The code is your key, so destroy this sheet afterwards.</p>
</html>
`;
}
