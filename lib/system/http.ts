// Plain HTTP to another wagonet inside a tunnel. It does not use fetch, which would go through a proxy from the environment.
import { Buffer } from "node:buffer";
import { get, type IncomingMessage } from "node:http";

export interface Asking {
  readonly headers?: Record<string, string>;
  readonly timeout?: number;
  readonly maxBytes?: number;
}

export async function ask(
  host: string,
  path: string,
  { headers, timeout = 5000, maxBytes = 1 << 20 }: Asking = {},
): Promise<{ status: number; body: string; tag?: string }> {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    get({ host, path, headers, agent: false, signal: AbortSignal.timeout(timeout) }, resolve).on(
      "error",
      reject,
    );
  });
  const chunks = [];
  let size = 0;
  for await (const chunk of response) {
    if ((size += chunk.length) > maxBytes) throw new Error("its answer is too long");
    chunks.push(chunk);
  }
  return { status: response.statusCode!, body: Buffer.concat(chunks).toString(), tag: response.headers.etag };
}
