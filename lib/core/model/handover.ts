// What the server and the browser must agree on when the browser makes the keys.
import type { Translator } from "./phrases.ts";

/** Stands in a config where the private key would, when the device made its own. */
export const KEY_PLACEHOLDER = "# PrivateKey = (put the device's own private key here)";

/** Several names in one field: one on each line, or with commas or semicolons between. */
export function splitNames(text: string): string[] {
  return text.split(/[\r\n,;，；、]+/).map((name) => name.trim()).filter(Boolean);
}

/** A config's file name becomes the tunnel's name, which has at most 15 characters. */
const LONGEST_NAME = 15;

export function numberedFileName(filename: string, number: number): string {
  const ending = number > 1 ? String(number) : "";
  return `${
    filename.replace(/\.conf$/, "").slice(0, LONGEST_NAME - ending.length).replace(/-+$/, "")
  }${ending}.conf`;
}

/** Gives each config a file name that says whose it is, like bob-phone.conf. No two of them are the same. */
export function withOwnFileNames<Config extends { device: { user: string; name: string }; filename: string }>(
  configs: readonly Config[],
): Config[] {
  const taken = new Set<string>();
  return configs.map((config) => {
    const { user, name } = config.device;
    // A long name of a member leaves room for the first letters of the device's.
    const whole = `${user.slice(0, Math.max(10, LONGEST_NAME - 1 - name.length))}-${name}`;
    let number = 1;
    while (taken.has(numberedFileName(whole, number))) number++;
    const filename = numberedFileName(whole, number);
    taken.add(filename);
    return { ...config, filename };
  });
}

/** The steps beside a printed QR code. */
export function stepsOnPaper(t: Translator, filename: string, url: string): string[] {
  return [
    t("Install the WireGuard app from the App Store or from Google Play."),
    t(
      "Open it, tap +, choose to scan a QR code, and point the camera at this code. Call the tunnel {name}.",
      { name: filename.replace(/\.conf$/, "") },
    ),
    t("Switch the tunnel on, and allow the VPN when you are asked."),
    t("Open {url} in your browser.", { url }),
    t("The code is your key, so destroy this sheet afterwards."),
  ];
}

/** A script of several lines stands in a config as one `eval`, with escapes. This gives it back as it was written. */
function readableScript(value: string): string {
  const escaped = /^eval \$'((?:[^\\']|\\n|\\x[\da-f]{2})*)'$/.exec(value)?.[1];
  if (escaped === undefined) return value;
  const bytes = escaped.match(/\\n|\\x..|./g)?.map((piece) =>
    piece === "\\n" ? 10 : piece.length > 1 ? parseInt(piece.slice(2), 16) : piece.charCodeAt(0)
  );
  return new TextDecoder().decode(Uint8Array.from(bytes ?? []));
}

/** The commands in a config that wg-quick runs as root, for people to read. Phone apps refuse a config that has any. */
export function commandsIn(config: string): string[] {
  return Array.from(
    config.matchAll(/^((?:Pre|Post)(?:Up|Down)) = (.*)/gm),
    ([, key, value]) => `${key}:\n${readableScript(value!)}\n`,
  );
}
