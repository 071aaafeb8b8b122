// The table [alerts] in wagonet.toml. A mistake in it stops nothing else, so it is checked here, one key at a time.
import { join, resolve } from "node:path";
import * as v from "valibot";
import { quote } from "../../core/model/refusal.ts";
import { parseSpan } from "../../core/model/time.ts";
import { type Settings, SETTINGS_FILE, settingsOf } from "../../core/settings/settings.ts";
import { lineOf } from "../../core/settings/toml.ts";
import * as setting from "../../core/settings/values.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";

export const ALERT_SETTINGS = {
  key: "alerts",
  schema: v.optional(v.unknown(), {}),
  template: `# [alerts]
# Where you hear of trouble: by ntfy, by mail, or both. "wagonet alert test" tries it.
# ntfy = "https://ntfy.sh/a-topic-that-nobody-can-guess"
# ntfy_token_file = "ntfy.token"

# smtps:// is TLS from the start, and smtp:// changes to it with STARTTLS.
# smtp = "smtp://me%40example.org@mail.example.org:587"
# smtp_password_file = "smtp.password"
# to = ["me@example.org"]
# from = "me@example.org"

# How often you are reminded while a trouble lasts.
# remind = "1d"

# How long a device under "device set --watch" may be away.
# quiet_after = "15m"

# This is called while all is well, so that a service elsewhere notices a dead server.
# heartbeat = "https://uptime.example.org/ping/your-token"
# heartbeat_every = "5m"
`,
};

function urlOf(pattern: RegExp, expected: string, isComplete: (url: URL) => boolean = () => true) {
  return setting.text(expected, (typed) => {
    const url = new URL(typed);
    // This throws over a % that starts no escape.
    decodeURIComponent(url.username + url.password);
    return pattern.test(url.protocol) && url.hostname && isComplete(url) ? typed : undefined;
  });
}

function spanOf(least: string) {
  return setting.text(`a span of ${least} or more`, (typed) => {
    const span = parseSpan(typed.toLowerCase(), 0);
    return span !== undefined && span >= parseSpan(least, 0)! ? span : undefined;
  });
}

const Address = setting.text(
  "a mail address like me@example.org",
  (typed) => /^[^\s\p{C}@<>(),;:"\\]{1,64}@[^\s\p{C}@<>(),;:"\\]{1,253}$/u.exec(typed)?.[0],
);

const KEYS = {
  ntfy: urlOf(
    /^https?:$/,
    "a URL with a topic, like https://ntfy.sh/my-topic",
    ({ pathname }) => pathname !== "/",
  ),
  ntfy_token_file: setting.path,
  smtp: urlOf(/^smtps?:$/, "a URL like smtp://user@mail.example.org:587 or smtps://user@mail.example.org"),
  smtp_password_file: setting.path,
  to: v.pipe(
    v.unknown(),
    v.transform((typed) => typeof typed === "string" ? typed.split(",") : typed),
    setting.list(Address),
    v.nonEmpty("must have a mail address"),
  ),
  from: Address,
  heartbeat: urlOf(/^https?:$/, "an http or https URL"),
  heartbeat_every: spanOf("10s"),
  remind: spanOf("1m"),
  // A tunnel in use shakes hands every two minutes.
  quiet_after: spanOf("3m"),
};

type Values = { readonly [Key in keyof typeof KEYS]?: v.InferOutput<typeof KEYS[Key]> };

const DEFAULTS = { heartbeat_every: 300_000, remind: 86_400_000, quiet_after: 900_000 };

export type AlertSettings = Values & typeof DEFAULTS;

interface Reading {
  readonly values: AlertSettings;
  readonly mistakes: readonly (readonly [key: string, cause: string])[];
}

function read(settings: Settings): Reading {
  const table = settingsOf(settings, ALERT_SETTINGS);
  if (table === null || typeof table !== "object" || Array.isArray(table)) {
    return { values: DEFAULTS, mistakes: [["", "must be a table that starts with the line [alerts]"]] };
  }
  const [values, mistakes]: [Record<string, unknown>, [string, string][]] = [{ ...DEFAULTS }, []];
  for (const [key, typed] of Object.entries(table)) {
    const result = Object.hasOwn(KEYS, key) ? v.safeParse(KEYS[key as keyof Values], typed) : undefined;
    if (!result?.success) mistakes.push([key, result?.issues[0].message ?? "is not a setting"]);
    else {values[key] = key.endsWith("_file")
        ? resolve(settings.paths.dir, String(result.output))
        : result.output;}
  }
  if (values.smtp && !("to" in table)) {
    mistakes.push(["smtp", "needs the setting `to`, with your mail address"]);
  }
  if (values.to && !("smtp" in table)) mistakes.push(["to", "needs the setting `smtp`, with a mail server"]);
  return { values: { ...values, smtp: values.to && values.smtp } as AlertSettings, mistakes };
}

const readings = new WeakMap<Settings, Reading>();

/** A setting with a mistake is left out. */
export function alertSettings(settings: Settings): AlertSettings {
  return readings.getOrInsertComputed(settings, read).values;
}

/** Each names its file and line, and never the value. */
export function mistakesIn({ settings, settingsBytes }: FileSnapshot): string[] {
  return readings.getOrInsertComputed(settings, read).mistakes.map(([key, cause]) => {
    const keys = ["alerts", key].filter(Boolean);
    const line = lineOf(settingsBytes.toString(), keys);
    return `${join(settings.paths.dir, SETTINGS_FILE)}:${line}: ${quote(keys.join("."))} ${cause}.`;
  });
}

export function mistakeInValue(key: keyof Values, typed: string): string | undefined {
  const { issues } = v.safeParse(KEYS[key], typed);
  return issues && `That ${issues[0].message}.`;
}

export const CHANNELS = ["ntfy", "smtp"] as const;
export type Channel = typeof CHANNELS[number];

export function channelsOf(settings: Settings): Channel[] {
  return CHANNELS.filter((channel) => alertSettings(settings)[channel]);
}
