// What the server and the browser must agree on when the browser makes the keys.

/** Stands in a config where the private key would, when the device made its own. */
export const KEY_PLACEHOLDER = "# PrivateKey = (put the device's own private key here)";

/** Several names in one field: one on each line, or with commas between. */
export function splitNames(text: string): string[] {
  return text.split(/[\r\n,]+/).map((name) => name.trim()).filter(Boolean);
}
