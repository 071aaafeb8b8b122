// Mutates valid inputs of every parser. FUZZ_RUNS is the number of inputs for each, and `deno task test:fuzz` raises it.
import * as fc from "fast-check";
import { Refusal } from "../../lib/core/model/refusal.ts";
import { AcmeProblem } from "../../lib/features/acme/problem.ts";
import { SEEDED } from "../support/basics.ts";
import { assertLinear, pumped } from "../support/growth.ts";
import { PARSERS } from "../support/parsers.ts";

const RUNS = Number(Deno.env.get("FUZZ_RUNS") ?? 400);

/** What means something to one parser or another. */
const TOKENS = [
  ..." \t\r\n\0:;,.-+=#!@*/\\\"'()[]{}<>|%$^_0a9A\x80\xa0\xff\u2028\u0301\ud800",
  ...["\r\n", "{{", "::", '""', "-----", "a.", "1:", "\n#", "\xc2\xa0", "\x30\x80", "\x84\xff\xff\xff\xff"],
  ...["__proto__", "constructor", "99999999999999999999", "[Peer]\n", "# wagonet: "],
];
const JSON_VALUES = [
  ...["null", "true", "-1", "1e999", '""', "[]", "{}", "[null]", '{"toString":1}'],
  "[".repeat(20_000) + "]".repeat(20_000),
];

const place = fc.noBias(fc.nat(9999));
const token = fc.constantFrom(...TOKENS);

/** Each is a function from a text to a text that differs in one place. */
const mutation = fc.oneof(
  fc.tuple(place, fc.nat(3), fc.oneof(token, fc.string({ unit: "binary", maxLength: 2 }))).map(
    ([at, length, insert]) => (text) => spliced(text, at, length, insert),
  ),
  fc.tuple(place, fc.nat(40)).map(([at, length]) => (text) => spliced(text, at, length, "")),
  fc.tuple(place, place, fc.nat(60)).map(([at, from, length]) => (text) =>
    spliced(text, at, 0, text.substr(from % (text.length + 1), length))
  ),
  place.map((at) => (text) => spliced(text, at, text.length, "")),
  fc.tuple(place, fc.constantFrom(...JSON_VALUES)).map(([which, value]) => (text) => {
    const scalars = [...text.matchAll(/"[^"]*"(?!:)(?=[,}\]\n])|(?<=:)\w+/g)];
    const scalar = scalars[which % scalars.length];
    return scalar ? spliced(text, scalar.index, scalar[0].length, value) : text;
  }),
);

function spliced(text, place, length, insert) {
  const at = place % (text.length + 1);
  return text.slice(0, at) + insert + text.slice(at + length);
}

function mutated(seeds) {
  return fc.tuple(fc.constantFrom(...seeds), fc.array(mutation, { minLength: 1, maxLength: 4 }))
    .map(([seed, mutations]) => mutations.reduce((text, mutate) => mutate(text), seed));
}

/** A seed that is cut in two, with a token or a piece of itself to repeat in between, and perhaps a wrong end. */
function pumps(seeds) {
  const unit = fc.oneof(
    token,
    fc.tuple(token, token).map((two) => two.join("")),
    fc.integer({ min: 1, max: 30 }),
  );
  return fc.tuple(fc.constantFrom(...seeds), place, unit, fc.option(token, { freq: 2 }), fc.boolean())
    .map(([seed, place, unit, wrong, keepsRest]) => {
      const at = place % seed.length;
      const repeated = typeof unit === "number" ? seed.slice(at, at + unit) : unit;
      return [seed.slice(0, at), repeated, (wrong ?? "") + (keepsRest ? seed.slice(at) : "")];
    });
}

for (const [name, { parse, seeds, pumps: known = [] }] of Object.entries(PARSERS)) {
  const parseOrRefuse = async (text) => {
    try {
      await parse(text);
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof AcmeProblem)) throw error;
    }
  };

  Deno.test(`${name} is read or refused, whatever it holds`, async () => {
    for (const seed of seeds) await parse(seed);
    await fc.assert(fc.asyncProperty(mutated(seeds), parseOrRefuse), { ...SEEDED, numRuns: RUNS });
  });

  Deno.test(`${name} is read in linear time`, async () => {
    const isLinear = (pump) =>
      assertLinear(JSON.stringify(pump), (size) => {
        const text = pumped(pump, size);
        return () => parseOrRefuse(text);
      });
    for (const pump of known) await isLinear(pump);
    const options = { ...SEEDED, numRuns: Math.ceil(RUNS / 10), endOnFailure: true };
    await fc.assert(fc.asyncProperty(pumps(seeds), isLinear), options);
  });
}
