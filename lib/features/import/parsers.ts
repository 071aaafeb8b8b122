// Has other products' files parsed in a process of their own, and checks what comes back.
import * as v from "valibot";
import { parseAddress, parseRange } from "../../core/model/ip.ts";
import { notFound } from "../../core/model/refusal.ts";
import { tidyRules } from "../../core/model/rules.ts";
import { exactly, Key, upTo, wholeNumber } from "../../core/model/schemas.ts";
import { type Parser, Printable } from "../../core/processes/parser.ts";
import { statIfThere } from "../../core/system/files.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import type { Mapping, OldPeers, Source } from "./source.ts";

const Range = v.pipe(v.string(), v.check((text) => parseRange(text) !== undefined));
const Rules = v.pipe(upTo(100_000, v.string()), v.transform((rules) => tidyRules(rules)));

export const OldPeersSchema = v.object({
  addresses: upTo(1000, Range),
  aliases: upTo(100_000, v.object({ name: v.string(), rules: Rules })),
  peers: upTo(
    65_536,
    v.object({
      name: v.string(),
      pubkey: Key,
      presharedKey: v.nullable(Key),
      ranges: upTo(100_000, v.pipe(Range, v.transform((text) => parseRange(text)!))),
      enabled: v.boolean(),
      expires: v.nullable(v.pipe(v.number(), v.minValue(-253e12), v.maxValue(253e12))),
      internet: v.boolean(),
      rules: Rules,
      endpoint: v.nullable(v.string()),
      keepalive: wholeNumber(0, 65535),
    }),
  ),
}) satisfies v.GenericSchema<unknown, OldPeers>;

export const SOURCE_PARSER: Parser<[path: string, addresses: readonly string[]], Source> = {
  of: "old server's files",
  gives: v.object({
    ...OldPeersSchema.entries,
    product: Printable,
    privateKey: v.optional(Key),
    port: v.optional(wholeNumber(0, 65535)),
    endpoint: v.optional(v.string()),
    mtu: v.optional(wholeNumber(0, 65535)),
    hooks: v.array(Printable),
    container: v.optional(v.boolean()),
    nat: v.optional(v.literal("not found")),
    resolvers: v.optional(v.array(exactly(parseAddress))),
    remarks: v.array(Printable),
  }),
  async prepare(path, addresses) {
    const { gatherFiles, readSource } = await unprivileged(() => import("./detect.ts"));
    const { files, name } = gatherFiles(path);
    return () => [readSource(files, name, addresses)];
  },
};

export const MAPPING_PARSER: Parser<[path: string], Mapping[]> = {
  of: "mapping files",
  gives: v.array(v.object({
    peer: v.string(),
    user: v.string(),
    name: v.optional(v.string()),
    doubtful: v.optional(v.boolean()),
    place: Printable,
  })),
  async prepare(path) {
    if (!statIfThere(path)) throw notFound(`There is no file ${path}.`);
    const [{ readMapping }, bytes] = [
      await unprivileged(() => import("./mapping.ts")),
      Deno.readFileSync(path),
    ];
    return () => [readMapping(bytes, path)];
  },
};

/** The exit's own schema checks the rest. */
const Provider = v.looseObject({ ignored: v.array(Printable), dns: v.optional(v.string()) });

export type ParsedProvider = v.InferOutput<typeof Provider>;

export const PROVIDER_PARSER: Parser<[text: string, path: string], ParsedProvider> = {
  of: "providers' configs",
  gives: Provider,
  async prepare(text, path) {
    const { readProviderConf } = await unprivileged(() => import("./conf.ts"));
    return () => [readProviderConf(text, path)];
  },
};
