// An exit's line in wg0.conf.
import * as v from "valibot";
import { entryKind } from "../../core/model/entries.ts";
import { parseAddress } from "../../core/model/ip.ts";
import { isLabel } from "../../core/model/names.ts";
import { quoteValue, unquoteValue } from "../../core/model/quoting.ts";
import { conforming, EndpointText, exactly, Key, upTo, wholeNumber } from "../../core/model/schemas.ts";
import { HIGHEST_SLOT } from "../extra_tunnels/mod.ts";

export const ExitSchema = v.object({
  slot: wholeNumber(1, HIGHEST_SLOT),
  name: exactly(isLabel),
  private_key: Key,
  addresses: v.pipe(upTo(2, exactly(parseAddress)), v.minLength(1)),
  mtu: v.nullable(wholeNumber(576, 9000)),
  pubkey: Key,
  preshared_key: v.nullable(Key),
  endpoint: EndpointText,
});

export type Exit = v.InferOutput<typeof ExitSchema>;

export const PROVIDER = entryKind<Exit>({
  word: "provider",
  read: (words) => conforming(ExitSchema, unquoteValue(words), "this exit"),
  write: (exit) => [quoteValue(exit)],
  key: ({ slot }) => String(slot),
  isLocal: true,
});
