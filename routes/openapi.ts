// The OpenAPI 3.1 description, made from the schemas that check the input.
import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import type * as v from "valibot";
import { VERSION } from "../lib/version.ts";
import type { Route } from "./route.ts";
import { Problem } from "./schemas.ts";

const WHO = {
  anyone: "Needs no identity.",
  admin: "For admins.",
  device: "For any known device, as far as its rights go.",
};

function convert(schema: v.GenericSchema): JsonSchema {
  const { $schema: _, ...converted } = toJsonSchema(schema, { typeMode: "input", target: "draft-2020-12" });
  return converted;
}

function content(types: readonly string[], schema?: v.GenericSchema) {
  return Object.fromEntries(types.map((type) => [type, schema ? { schema: convert(schema) } : {}]));
}

function operation({ path, summary, access, body, upload, query, answer }: Route) {
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string" },
  }));
  const { properties = {}, required = [] } = query ? convert(query) : {};
  const inQuery = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema,
  }));
  return {
    summary,
    description: WHO[access ?? "device"],
    parameters: [...inPath, ...inQuery],
    requestBody: body && {
      content: {
        ...content(["application/json", "application/x-www-form-urlencoded"], body),
        ...content(upload ? [upload.type] : []),
      },
    },
    responses: {
      [answer.status ?? 200]: {
        description: "Done.",
        content: {
          ...content(answer.types ?? []),
          ...content(answer.json ? ["application/json"] : [], answer.json),
        },
      },
      default: { $ref: "#/components/responses/Problem" },
    },
  };
}

export function describe(routes: readonly Route[]): object {
  const paths = Map.groupBy(routes, ({ path }) => path.replace(/:(\w+)/g, "{$1}"));
  return {
    openapi: "3.1.0",
    info: {
      title: "wagonet",
      version: VERSION,
      description: "There is no login: the caller is the device that owns the source address.",
    },
    paths: Object.fromEntries(
      [...paths].map((
        [path, group],
      ) => [path, Object.fromEntries(group.map((r) => [r.method.toLowerCase(), operation(r)]))]),
    ),
    components: {
      responses: {
        Problem: { description: "Refused.", content: content(["application/problem+json"], Problem) },
      },
    },
  };
}
