// The pages that are made from the source. `deno task docs` writes them, and tests hold that they are current.
import { basename, dirname } from "node:path";
import type { Command } from "../../lib/core/cli/command.ts";
import { byTopic, spelledOptions, synopsis } from "../../lib/core/cli/help.ts";
import { jobsOf } from "../../lib/core/jobs.ts";
import { renderSettings } from "../../lib/core/settings/template.ts";
import { COMMANDS, FEATURES } from "../../main.ts";
import { ALL_WEB } from "../../routes/all.ts";
import { describe } from "../../routes/frame/openapi.ts";
import { privilegedImports } from "./imports.ts";

const WIDTH = 110;

/** As `deno fmt` wraps it. A span of code stays on one line. */
function wrapped(text: string, indent = ""): string {
  const lines = [""];
  for (const word of text.match(/(?:`[^`]*`|[^\s`])+/g)!) {
    const last = lines.at(-1)!;
    if (last && last.length + 1 + word.length > WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] = last ? `${last} ${word}` : word;
  }
  return lines.join("\n");
}

/** Options that many commands share are spelled out at the first, and named at the others. */
function entry(command: Command, explained: Map<string, string>): string {
  const { name, summary, details, aliases, options, examples } = command;
  const all = spelledOptions(options).filter(([flag]) => flag !== "--json");
  const { own = [], shared = [] } = Object.groupBy(
    all,
    (option) => explained.has(String(option)) ? "shared" : "own",
  );
  for (const option of own) explained.set(String(option), name);
  const references = Array.from(
    Map.groupBy(shared, (option) => explained.get(String(option))),
    ([other, some]) => `${some.map(([flag]) => `\`${flag}\``).join(", ")}: As for \`${other}\`.`,
  );
  const items = [...own.map(([flag, help]) => `\`${flag}\`: ${help}.`), ...references];
  const about = [
    `${summary}.`,
    details,
    aliases && `It is also called ${aliases.map((alias) => `\`${alias}\``).join(" and ")}.`,
  ];
  return [
    `### \`${synopsis(command)}${options?.json ? " [--json]" : ""}\``,
    wrapped(about.filter(Boolean).join(" ")),
    items.map((item) => wrapped(`- ${item}`, "  ")).join("\n"),
    examples && ["```sh", ...examples.map((example) => `wagonet ${example}`), "```"].join("\n"),
  ].filter(Boolean).join("\n\n");
}

export function commandReference(commands: readonly Command[]): string {
  const explained = new Map<string, string>();
  const parts = [
    "# Command reference",
    wrapped(
      "This page is made from the commands themselves by `deno task docs`, and `--help` says the same. " +
        "Every command also takes `--dir DIR`. [The command line](cli.md) explains names, output and exit codes.",
    ),
    ...byTopic(commands).flatMap((
      [heading, groups],
    ) => [`## ${heading}`, ...groups.flat().map((one) => entry(one, explained))]),
  ];
  return `${parts.join("\n\n")}\n`;
}

function page(...parts: string[]): string {
  return `${parts.join("\n\n")}\n`;
}

function bullets(items: readonly string[]): string {
  return items.map((item) => wrapped(`- ${item}`, "  ")).join("\n");
}

function jobsPage(): string {
  const core = jobsOf([]);
  const listed = (jobs) => bullets(jobs.map(({ title, summary }) => `\`${title}\`: ${summary}`));
  const groups = [{ name: "core", jobs: core }, ...FEATURES].flatMap(({ name, jobs = [] }) => {
    const own = jobs.filter(({ askedBy }) => askedBy === "web");
    return own.length > 0 ? [`### ${name}`, listed(own)] : [];
  });
  return page(
    "# Jobs",
    wrapped(
      "A job is work that needs root or a key, and that a child may ask the privileged process for by name. Each " +
        "job has a schema for its arguments, in the `jobs.ts` of the core or of its feature. " +
        "[Security](security.md#if-a-process-is-taken-over) says what they add up to. This page is made from the " +
        "source by `deno task docs`.",
    ),
    "## For the public process",
    listed(jobsOf(FEATURES).filter(({ askedBy }) => askedBy === "public")),
    "## For the web process",
    ...groups,
  );
}

function privilegedPage(): string {
  const { files, packages } = privilegedImports();
  const code = (names) => names.map((name) => `\`${name}\``).join(", ");
  const folders = Map.groupBy(files.filter((path) => path.includes("/")), (path) => dirname(path));
  return page(
    "# What the privileged process can load",
    wrapped(
      "This is all that `main.ts` can import in the process that runs as root. The operator's commands start from " +
        "the same file, so the list holds some of their code too. All else is imported through `unprivileged`, " +
        "which that process refuses. `deno task docs` makes this page, and a test fails until it is current, so " +
        "that a new import shows in review.",
    ),
    "## Packages",
    wrapped(`${code(packages)}.`),
    "## Files",
    bullets(
      Array.from(
        folders,
        ([folder, paths]) => `\`${folder}/\`: ${code(paths.map((path) => basename(path, ".ts")))}`,
      ).sort(),
    ),
  );
}

function routesPage(): string {
  const { paths, tags, components: { schemas } } = describe(ALL_WEB.flatMap(({ api }) => api ?? []));
  const nameOf = (schema) => (schema?.$ref ?? schema?.items?.$ref)?.split("/").at(-1);
  const explained = new Set();
  const once = (text) => !explained.has(text) && explained.add(text) && text;
  /** Each field with the name of its shape, or with its meaning where it first stands. */
  const fieldsOf = (schema) =>
    Object.entries(schema?.properties ?? {}).map(([name, field]) => {
      const inner = field.anyOf?.[0] ?? field;
      const keys = Object.keys((inner.items ?? inner).properties ?? {}).join(", ");
      const about = nameOf(inner) ??
        (keys || once((field.description ?? inner.description)?.replace(/\.$/, "")));
      return `\`${name}\`${about ? ` (${about})` : ""}`;
    }).join(", ");
  const shapeOf = (content) => {
    const schema = content?.["application/json"]?.schema;
    return nameOf(schema) ??
      (fieldsOf(schema) || Object.keys(content ?? {}).map((type) => `\`${type}\``).join(" or "));
  };
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { tags: [tag], summary, parameters, requestBody, responses }]) => {
      const query = parameters.filter((one) => one.in === "query").map(({ name, schema }) => [name, schema]);
      const takes = [fieldsOf({ properties: Object.fromEntries(query) }), shapeOf(requestBody?.content)]
        .filter(Boolean);
      const [status, { content }] = Object.entries(responses)[0];
      const gives = shapeOf(content).replace(/(, )?`notices`, `warnings`/, "");
      const said = [
        `${summary}.`,
        takes.length > 0 && `It takes ${takes.join(", ")}.`,
        (gives || status !== "200") && `It answers ${status}${gives && ` with ${gives}`}.`,
      ];
      return { tag, text: `\`${method.toUpperCase()} ${path}\`: ${said.filter(Boolean).join(" ")}` };
    })
  );
  return page(
    "# Route reference",
    wrapped(
      "This page is made from `/openapi.json` by `deno task docs`, and that has the types too. Routes below " +
        "`/api/admin/` are for admins. [The HTTP API](api.md) explains what all routes have in common.",
    ),
    ...tags.flatMap(({ name, description }) => [
      `## ${name}`,
      wrapped(description),
      bullets(routes.filter(({ tag }) => tag === name).map(({ text }) => text)),
    ]),
    "## Shapes",
    bullets(
      Object.entries(schemas).filter(([, schema]) => schema.properties).map(([name, schema]) =>
        `${name}: ${fieldsOf(schema)}.`
      ),
    ),
  ).replaceAll("*", "\\*");
}

function settingsPage(): string {
  const first = {
    tld: "mynet",
    number: 11,
    ipv6Range: "fd12:3456:789a::11:0:0/96",
    endpoint: "vpn.example.org:51820",
  };
  return page(
    "# Settings reference",
    wrapped(
      "This is a new `wagonet.toml`, as `init` writes it. What is commented out shows the default, or else an " +
        "example. [Files](files.md#wagonettoml) has the rules for editing it.",
    ),
    `\`\`\`toml\n${renderSettings(first, FEATURES)}\`\`\``,
  );
}

export const MADE_PAGES = {
  "docs/jobs.md": jobsPage,
  "docs/privileged.md": privilegedPage,
  "docs/routes.md": routesPage,
  "docs/settings.md": settingsPage,
};

if (import.meta.main) {
  Deno.writeTextFileSync("docs/commands.md", commandReference(COMMANDS));
  for (const [path, text] of Object.entries(MADE_PAGES)) Deno.writeTextFileSync(path, text());
}
