// A manifest says what an app is. It has no way to ask for a privilege, a path on the host or the host's network: a key
// that is not listed here is refused.
import * as v from "valibot";
import { isLabel } from "../../core/model/names.ts";
import { parseSize } from "../../core/model/sizes.ts";
import { parseSpan } from "../../core/model/time.ts";
import { readToml } from "../../core/settings/toml.ts";
import * as setting from "../../core/settings/values.ts";

const GENERAL = ["url", "domain", "tld", "gateway", "admin", "secret"] as const;
const FOR_OIDC = [
  "oidc_issuer",
  "oidc_discovery_url",
  "oidc_authorization_url",
  "oidc_token_url",
  "oidc_userinfo_url",
  "oidc_client_id",
  "oidc_client_secret",
] as const;

export type Variables =
  & Record<typeof GENERAL[number], string>
  & Partial<Record<typeof FOR_OIDC[number], string>>;

/** `$${name}` stands for the text `${name}` itself. */
const VARIABLE = /\$(\$?)\{([^}]*)\}/g;

export function expand(text: string, values: Readonly<Record<string, string | undefined>>): string {
  return text.replace(VARIABLE, (whole, escaped, name) => escaped ? whole.slice(1) : values[name] ?? whole);
}

function variablesIn(text: string): string[] {
  return [...text.matchAll(VARIABLE)].filter(([, escaped]) => !escaped).map(([, , name]) => name!);
}

function matching(expected: string, pattern: RegExp) {
  return setting.text(expected, (typed) => pattern.exec(typed)?.[0]);
}

function strict<T extends v.ObjectEntries>(entries: T) {
  return v.strictObject(
    entries,
    ({ expected, received }) =>
      expected === "never"
        ? "is not something that a manifest can ask for"
        : received === "undefined"
        ? "is missing"
        : "must be a table in [brackets]",
  );
}

function pairs<T>(key: v.GenericSchema<string>, value: v.GenericSchema<unknown, T>, example: string) {
  const message = `must be a table with lines like ${example}`;
  return v.optional(
    v.pipe(v.unknown(), v.check((given) => !Array.isArray(given), message), v.record(key, value, message)),
    {},
  );
}

const line = (most: number) =>
  matching(`one line of at most ${most} characters`, new RegExp(`^\\P{Cc}{1,${most}}$`, "u"));

/** It starts with a registry's host, so podman can read it as neither a path on this machine nor a short name to search for. */
export const IMAGE =
  /^(?:localhost|[a-z\d][a-z\d-]*(?:\.[a-z\d-]+)+)(?::\d{1,5})?(?:\/[a-z\d][a-z\d._-]*)+(?=[:@])(?::\w[\w.-]{0,127})?(?:@sha256:[\da-f]{64})?$/;
export const IMAGE_FORM = "an image with its registry and its tag, like docker.io/deluan/navidrome:0.64.2";

const urlPath = matching("a path that starts with /", /^\/[\w\-.~/?&=%+,:]{0,200}$/);

/** A colon or a comma would be read as an option of the mount. */
const mountPoint = matching(
  "a folder in the container, like /data",
  /^(?!\/(?:proc|sys|dev|etc\/wagonet)(?:\/|$)|\/etc$)(?:\/(?!\.\.?(?:\/|$))[\w.-]+)+(?=\/?$)/,
);

const environmentValue = v.pipe(
  v.union([v.string(), v.number(), v.boolean()], "must be text, in quotes"),
  v.transform(String),
  v.regex(/^\P{Cc}{0,8000}$/u, "must be one line"),
  v.check(
    (text) => variablesIn(text).every((name) => [...GENERAL, ...FOR_OIDC].some((known) => known === name)),
    `uses an unknown variable. There are: ${[...GENERAL, ...FOR_OIDC].join(", ")}`,
  ),
);

const Fields = strict({
  name: setting.text("one DNS label, like wiki", setting.lowerIf(isLabel)),
  summary: v.optional(line(200)),
  docs: v.optional(setting.url),
  note: v.optional(line(1000)),
  image: matching(IMAGE_FORM, IMAGE),
  port: setting.whole(1, 65535),
  memory: v.optional(
    setting.text(
      "a size of at least 16M, like 512M or 2G",
      (typed) => [parseSize(typed, "memory")].find((bytes) => bytes >= 16e6 && bytes < Infinity),
    ),
    "512M",
  ),
  internet: v.optional(v.boolean("must be true or false"), false),
  user: v.optional(matching("a number, or two like 1000:1000", /^\d{1,5}(:\d{1,5})?$/)),
  command: v.optional(
    setting.list(v.pipe(v.string("must be text, in quotes"), v.regex(/^[^\0]*$/, "must be text"))),
    [],
  ),
  sign_in: v.optional(v.picklist(["remote-user", "oidc"], 'must be "remote-user" or "oidc"'), "remote-user"),
  redirects: v.optional(v.pipe(setting.list(urlPath), v.maxLength(5, "can hold 5 paths at most")), []),
  health: v.optional(
    strict({
      path: v.optional(urlPath, "/"),
      wait: v.optional(
        setting.text(
          'a span of at most an hour, like "2m"',
          (typed) => [parseSpan(typed.toLowerCase(), 0) ?? 0].find((span) => span > 0 && span <= 3_600_000),
        ),
        "2m",
      ),
    }),
    {},
  ),
  volumes: pairs(
    v.pipe(
      v.string(),
      v.regex(
        /^[a-z\d][\w-]{0,62}$/i,
        "must be a plain name like data. A manifest cannot name a path on the server",
      ),
    ),
    mountPoint,
    'data = "/data"',
  ),
  environment: pairs(
    v.pipe(v.string(), v.regex(/^[A-Z_][\w.-]*$/i, "must be a name of letters, digits and _")),
    environmentValue,
    'KEY = "value"',
  ),
});

export type Manifest = v.InferOutput<typeof Fields>;

const Schema = v.pipe(
  Fields,
  v.forward(
    v.check(
      ({ sign_in, redirects }) => (sign_in === "oidc") === (redirects.length > 0),
      'and sign_in = "oidc" go together: give both or neither',
    ),
    ["redirects"],
  ),
  v.forward(
    v.check(
      ({ sign_in, environment }) =>
        sign_in === "oidc" ||
        !Object.values(environment).flatMap(variablesIn).some((name) => name.startsWith("oidc_")),
      'uses a variable that needs sign_in = "oidc"',
    ),
    ["environment"],
  ),
  v.forward(
    v.check(
      ({ volumes }) => new Set(Object.values(volumes)).size === Object.keys(volumes).length,
      "names one folder twice",
    ),
    ["volumes"],
  ),
);

export function parseManifest(text: string, file: string): Manifest {
  return readToml(Schema, text.replaceAll("\xa0", " "), file);
}
