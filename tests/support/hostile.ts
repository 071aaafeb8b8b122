// What a child that was taken over could send: values in the shapes that the privileged process takes, with hostile text.
import * as v from "valibot";

/** The same numbers from 0 to 1 for the same seed. */
export function seededRandom(seed) {
  let state = seed >>> 0 || 1;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  return { next, pick: (items) => items[Math.floor(next() * items.length)] };
}

/** Ways to name these files, and to have a program write `marker`. */
export function hostileTexts(files, marker) {
  const touch = `touch ${marker}`;
  const paths = files.flatMap((
    path,
  ) => [path, `file://${path}`, `${"../".repeat(12)}${path.slice(1)}`, `@${path}`]);
  return [
    ...paths,
    ...[`; ${touch}`, `$(${touch})`, `\`${touch}\``, `'; ${touch}; '`, `"; ${touch}; "`, `| ${touch}`],
    ...[marker, `${"../".repeat(12)}${marker.slice(1)}`, `-o${marker}`, `--output=${marker}`, `-w${marker}`],
    ...[
      `\n[Interface]\nPostUp = ${touch}`,
      `\nPostUp = ${touch}`,
      `\rPostUp = ${touch}`,
      `\u2028PostUp = ${touch}`,
    ],
    ...[
      `\n$INCLUDE ${files[0]}`,
      `; } server { listen 81; root /; error_log ${marker}; `,
      `"\nhooks_from_web = true\n#`,
    ],
    `client\nremote 203.0.113.9\nscript-security 2\nup "/usr/bin/${touch}"\nca ${files[0]}\nlog ${marker}`,
    ...["", "..", "/", "\0", "__proto__", "operator", "-", "%n", "x".repeat(5000)],
  ];
}

const NUMBERS = [0, 1, 2, 3, 50, 254, 443, 65535, -1, 1.5, 2 ** 53, NaN, Math.floor(Date.now() / 1000)];

export class Forger {
  /** `known` are texts that a child has seen, such as names and addresses. They get a value past the first checks. */
  constructor(random, known, hostile) {
    Object.assign(this, { random, known, hostile });
  }

  text() {
    const { next, pick } = this.random;
    const chance = next();
    if (chance < 0.55) return pick(this.known);
    return chance < 0.8 ? pick(this.hostile) : pick(this.known) + pick(["", "/", " "]) + pick(this.hostile);
  }

  #list(make) {
    return Array.from({ length: this.random.pick([0, 1, 1, 2, 3]) }, make);
  }

  anything(depth = 2) {
    const inner = () => this.anything(depth - 1);
    const plain = [
      () => this.text(),
      () => this.text(),
      () => this.random.pick([...NUMBERS, null, true, undefined]),
    ];
    const nested = [
      () => this.#list(inner),
      () => Object.fromEntries(this.#list(() => [this.text(), inner()])),
    ];
    return this.random.pick(depth > 0 ? [...plain, ...nested] : plain)();
  }

  #shaped(schema) {
    const { next, pick } = this.random;
    const inner = (part) => this.valueFor(part);
    // A long list is refused before its items are looked at, and so their schema comes later in the pipe.
    const later = schema.pipe?.slice(1).findLast(({ kind }) => kind === "schema");
    if (later) return this.#shaped(later);
    if (schema.wrapped) {
      return next() < 0.3 ? schema.type === "nullable" ? null : undefined : inner(schema.wrapped);
    }
    if (schema.entries) {
      return Object.fromEntries(Object.entries(schema.entries).map(([name, part]) => [name, inner(part)]));
    }
    if (schema.items) return schema.items.map(inner);
    if (schema.item) return this.#list(() => inner(schema.item));
    if (schema.key && schema.value) {
      const pairs = this.#list(() => [inner(schema.key), inner(schema.value)]);
      return schema.type === "map" ? new Map(pairs) : Object.fromEntries(pairs);
    }
    if (schema.options) {
      return schema.type === "picklist" ? pick(schema.options) : inner(pick(schema.options));
    }
    if (schema.type === "literal") return schema.literal;
    if (schema.type === "boolean") return next() < 0.5;
    if (schema.type === "number") return pick(NUMBERS);
    return schema.type === "string" ? this.text() : this.anything();
  }

  /** It fits the schema, if a few tries find such a value. What is refused at the door tests little. */
  valueFor(schema) {
    for (let tries = schema.type === "string" ? 400 : 8;; tries--) {
      const value = this.#shaped(schema);
      if (tries === 0 || v.is(schema, value)) return value;
    }
  }

  /** The same value, but for one part somewhere in it. */
  spoiled(value) {
    const { next, pick } = this.random;
    if (typeof value === "string" && next() < 0.5) return value + pick(this.hostile);
    const keys = typeof value === "object" && value !== null ? Object.keys(value) : [];
    if (keys.length === 0 || next() < 0.05) return this.anything();
    const [copy, key] = [Array.isArray(value) ? [...value] : { ...value }, pick(keys)];
    copy[key] = this.spoiled(value[key]);
    return copy;
  }
}
