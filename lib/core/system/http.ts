// Plain HTTP to another wagonet inside a tunnel. It does not use fetch, which would go through a proxy from the environment.
import { Buffer } from "node:buffer";
import { get, type IncomingMessage } from "node:http";

export interface Asking {
  readonly headers?: Record<string, string>;
  readonly timeout?: number;
  readonly maxBytes?: number;
}

export class AnswerTooLong extends Error {}

/** Use this in place of `response.text()`, which holds a body of any size, and a compressed one at its full size. */
export async function readAnswer(
  body: AsyncIterable<Uint8Array> | null,
  maxBytes = 1 << 20,
): Promise<string> {
  const chunks = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    if ((size += chunk.length) > maxBytes) {
      throw new AnswerTooLong(`gives an answer of more than ${maxBytes / (1 << 20)} MiB`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

export async function ask(
  host: string,
  path: string,
  { headers, timeout = 5000, maxBytes }: Asking = {},
): Promise<{ status: number; body: string; tag?: string }> {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    get({ host, path, headers, agent: false, signal: AbortSignal.timeout(timeout) }, resolve).on(
      "error",
      reject,
    );
  });
  return {
    status: response.statusCode!,
    body: await readAnswer(response, maxBytes),
    tag: response.headers.etag,
  };
}

export type Handler = (
  request: Request,
  info: Deno.ServeHandlerInfo<Deno.NetAddr>,
) => Response | Promise<Response>;
