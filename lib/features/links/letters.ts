// Reads what another community has sent, in the web process or in a parser's.
import { invalid } from "../../core/model/refusal.ts";
import { conforming } from "../../core/model/schemas.ts";
import { Letter } from "./invitations.ts";
import { farRoot, isConfined } from "./root.ts";

/** Mail programs wrap lines and put text around them. No value here has a space in it. */
export function readLetter(text: string): Letter {
  const what = "This invitation or reply";
  let value;
  try {
    const lines = text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1).split(/[\r\n\u2028\u2029]+/);
    const unquoted = lines.map((line) => line.replace(/^\s*>+/, "")).join("");
    value = JSON.parse(unquoted.replace(/\s+/g, "").replace(/[“”]/g, '"'));
  } catch {
    throw invalid(`${what} is cut off, or is no JSON. Take all of it, from { to }.`, "text");
  }
  return conforming(Letter, value, what, "text");
}

/** The letter, without a root certificate that is not safe to offer to members. */
export function vettedLetter(text: string): Letter {
  const letter = readLetter(text);
  return { ...letter, root: isConfined(letter) ? farRoot(letter)!.raw.toString("base64") : null };
}
