// The OpenAPI 3.1 description, made from the schemas that check the input.
import {
  type ConversionConfig,
  type JsonSchema,
  toJsonSchema,
  toJsonSchemaDefs,
} from "@valibot/to-json-schema";
import * as v from "valibot";
import { VERSION } from "../../lib/core/version.ts";
import type { Answer, Route, RouteGroup } from "./route.ts";
import { Problem } from "./schemas.ts";

const WHO = {
  anyone: "Needs no identity.",
  admin: "For admins.",
  device: "For any known device, as far as its rights go.",
};

/** Turns a schema into JSON Schema, with references to the named ones. */
type Convert = (schema: v.GenericSchema) => JsonSchema;

/** Without a schema, generators give a body the type `unknown`, which hides the types of its alternatives too. */
function schemaOfType(type: string): JsonSchema {
  if (type.endsWith("json")) return { type: "object", additionalProperties: true };
  return type.startsWith("text/") ? { type: "string" } : { type: "string", format: "binary" };
}

function content(convert: Convert, types: readonly string[], schema?: v.GenericSchema) {
  return Object.fromEntries(
    types.map((type) => [type, { schema: schema ? convert(schema) : schemaOfType(type) }]),
  );
}

/** It follows from the method and the path, which never change: `GET /api/devices/:domain` is getDevicesByDomain. */
function operationId({ method, path }: Route): string {
  const words = path.replace(/^\/api\//, "").replaceAll(":", "by-").match(/[a-z\d]+/gi) ?? [];
  return method.toLowerCase() + words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join("");
}

function parameters(convert: Convert, { path, query }: Route) {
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
  return [...inPath, ...inQuery];
}

function requestBody(convert: Convert, { body, bodyType, upload }: Route) {
  if (bodyType) return { required: true, content: content(convert, [bodyType]) };
  return body && {
    // A missing body is read as an empty form.
    required: !v.is(body, {}),
    content: {
      ...content(convert, ["application/json", "application/x-www-form-urlencoded"], body),
      ...content(convert, upload ? [upload.type] : []),
    },
  };
}

function response(convert: Convert, { description = "Done.", json, types = [] }: Answer) {
  // JSON comes first, because some generators ask for the first type.
  const offered = { ...content(convert, json ? ["application/json"] : [], json), ...content(convert, types) };
  return { description, content: json || types.length > 0 ? offered : undefined };
}

function operation(convert: Convert, route: Route, tag: string) {
  const answers = [route.answer, ...route.otherAnswers ?? []];
  return {
    operationId: operationId(route),
    tags: [tag],
    summary: route.summary,
    description: WHO[route.access ?? "device"],
    parameters: parameters(convert, route),
    requestBody: requestBody(convert, route),
    responses: {
      ...Object.fromEntries(answers.map((answer) => [answer.status ?? 200, response(convert, answer)])),
      default: { $ref: "#/components/responses/Problem" },
    },
  };
}

export function describe(groups: readonly RouteGroup[]): object {
  const definitions = Object.assign({}, ...groups.map(({ schemas }) => schemas));
  const config: ConversionConfig = {
    typeMode: "input",
    target: "draft-2020-12",
    definitions,
    overrideRef: ({ referenceId }) => `#/components/schemas/${referenceId}`,
  };
  const convert: Convert = (schema) => {
    const { $schema: _, $defs: __, ...converted } = toJsonSchema(schema, config);
    return converted;
  };
  const paths: Record<string, Record<string, object>> = {};
  for (const { tag, routes } of groups) {
    for (const route of routes) {
      const path = route.path.replace(/:(\w+)/g, "{$1}");
      (paths[path] ??= {})[route.method.toLowerCase()] = operation(convert, route, tag);
    }
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "wagonet",
      version: VERSION,
      description: "There is no login: the caller is the device that owns the source address.",
    },
    tags: groups.map(({ tag, description }) => ({ name: tag, description })),
    paths,
    components: {
      schemas: toJsonSchemaDefs(definitions, config),
      responses: {
        Problem: {
          description: "Refused.",
          content: content(convert, ["application/problem+json"], Problem),
        },
      },
    },
  };
}
