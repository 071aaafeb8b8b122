// Prints what a version offers to programs, a line each: `surface.ts COMMANDS_MODULE ROUTES_MODULE`, in its checkout.
import { toJsonSchema } from "@valibot/to-json-schema";

const [{ COMMANDS }, { ROUTES }] = await Promise.all(Deno.args.map((path) => import(path)));
const offers = Object.keys(JSON.parse(Deno.readTextFileSync("deno.json")).tasks).map((name) =>
  `task ${name}`
);
const demands = [];

for (const { name, args = "", options = {} } of COMMANDS) {
  const words = args.split(" ").filter(Boolean);
  offers.push(`${name}`, ...words.map((_, index) => `${name} takes argument ${index + 1}`));
  if (args.includes("...")) offers.push(`${name} takes any number`);
  demands.push(
    ...words.filter((word) => !word.startsWith("[")).map((_, index) => `${name}: argument ${index + 1}`),
  );
  for (const [flag, { value, negatable }] of Object.entries(options)) {
    offers.push(`${name} --${flag}${value ? " VALUE" : ""}`, ...negatable ? [`${name} --no-${flag}`] : []);
  }
}

function walk(schema, path, isInput) {
  for (const type of [schema.type ?? []].flat()) offers.push(`${path} is ${type}`);
  for (const choice of schema.anyOf ?? schema.oneOf ?? schema.allOf ?? []) walk(choice, path, isInput);
  if (schema.items) walk(schema.items, `${path}[]`, isInput);
  for (const [field, inner] of Object.entries(schema.properties ?? {})) {
    walk(inner, `${path}.${field}`, isInput);
  }
  if (isInput) {
    demands.push(
      ...(schema.required ?? []).map((field) => `${path.replace(/ (body|query)/, ": $1")}.${field}`),
    );
  }
}

for (const { method, path, access, body, query, answer } of ROUTES) {
  const name = `${method} ${path}`;
  offers.push(
    name,
    `${name} answers ${answer.status ?? 200}`,
    ...(answer.types ?? []).map((type) => `${name} as ${type}`),
  );
  demands.push(
    ...access === "anyone" ? [] : [`${name}: a device`],
    ...access === "admin" || path.startsWith("/api/admin/") ? [`${name}: an admin`] : [],
  );
  for (const [part, schema] of Object.entries({ body, query, answer: answer.json })) {
    if (schema) walk(toJsonSchema(schema, { errorMode: "ignore" }), `${name} ${part}`, part !== "answer");
  }
}

console.log(JSON.stringify({ offers, demands }));
