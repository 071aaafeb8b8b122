import type { Translation } from "../model/phrases.ts";
import type { CommonText, ScriptText, ServerText } from "./texts.ts";

/** All texts in one language. One that is missing or left over fails the type check. */
export interface Catalogue {
  readonly common: Readonly<Record<CommonText, Translation>>;
  readonly script: Readonly<Record<ScriptText, Translation>>;
  readonly server: Readonly<Record<ServerText, Translation>>;
}
