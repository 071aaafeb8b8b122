// The stylesheet, the icon and the scripts, held in memory. A file's name holds its hash, so it is cached for good.
import icon from "./icon.svg" with { type: "text" };
import { createHash } from "node:crypto";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { messageOf, notFound } from "../../lib/core/model/refusal.ts";
import { bundleIslands } from "../../lib/core/system/bundle.ts";
import { listIfThere } from "../../lib/core/system/files.ts";
import { reply, takesGzip } from "./reply.ts";
import { route } from "./route.ts";
import { stylesheet } from "./styles/all.ts";

const TYPES: Record<string, string> = { css: "text/css", js: "text/javascript", svg: "image/svg+xml" };

const files = new Map<string, { text: string; gzipped?: Uint8Array<ArrayBuffer> }>();

function publish(name: string, text: string): string {
  const hashed = name.replace(".", `-${createHash("sha256").update(text).digest("hex").slice(0, 10)}.`);
  files.set(hashed, { text });
  return `/assets/${hashed}`;
}

/** All that is served on the internet lies below this path, so that a proxy needs one rule for it. */
export const PUBLIC_PREFIX = "/join";

export const assets: { style: string; icon: string; script?: string } = {
  style: publish("style.css", stylesheet),
  icon: publish("icon.svg", icon),
};

/** Bundles first if need be. Every page works without its scripts, so a failure here does not stop the server. */
export async function loadScripts(log: (line: string) => void): Promise<void> {
  try {
    const folder = await bundleIslands();
    for (const { name } of listIfThere(folder)) {
      const text = Deno.readTextFileSync(join(folder, name));
      // The bundler has put hashes into the other names.
      if (name === "main.js") assets.script = publish(name, text);
      else files.set(name, { text });
    }
  } catch (error) {
    log(`the pages go without scripts until \`deno task build\` has run: ${messageOf(error)}`);
  }
}

export const assetRoute = route({
  method: "GET",
  path: "/assets/:file",
  light: true,
  summary: "The pages' stylesheet, icon and scripts",
  // The page that tells a stranger why they are not known needs them too.
  access: "anyone",
  answer: { types: Object.values(TYPES) },
  handle({ param, request }) {
    const file = files.get(param("file"));
    if (!file) throw notFound("There is no such file. Reload the page.");
    const type = TYPES[param("file").split(".").at(-1)!]!;
    const headers = { "cache-control": "max-age=31536000, immutable", "vary": "accept-encoding" };
    if (!takesGzip(request)) return reply(file.text, type, 200, headers);
    return reply(file.gzipped ??= new Uint8Array(gzipSync(file.text)), type, 200, {
      ...headers,
      "content-encoding": "gzip",
    });
  },
});
