// One request to a URL that the operator has set. Such a URL is often its own secret, so an error names only its host.
import { Buffer } from "node:buffer";
import { request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";

/** Where a name within the community is reached. */
export interface Destination {
  /** They are tried in this order. */
  readonly addresses: readonly string[];
  /** For a site's app, these replace the URL's. Its certificate is not checked, as nginx does not check it. */
  readonly port?: number;
  readonly tls?: boolean;
  /** For any other name: the community's root certificate. */
  readonly root?: string;
}

export interface Outgoing {
  readonly method: "GET" | "POST";
  readonly headers?: Record<string, string>;
  readonly body?: string;
  readonly timeout: number;
}

function askAt(address: string, to: Destination, url: URL, { method, headers, body, timeout }: Outgoing) {
  const isSecure = to.tls ?? url.protocol === "https:";
  return new Promise<number>((resolve, reject) => {
    (isSecure ? secureRequest : plainRequest)({
      host: address,
      port: to.port ?? (Number(url.port) || (isSecure ? 443 : 80)),
      path: url.pathname + url.search,
      method,
      headers: { ...headers, host: url.host },
      servername: url.hostname,
      ca: to.root,
      rejectUnauthorized: to.root !== undefined,
      agent: false,
      signal: AbortSignal.timeout(timeout),
    }, (response) => {
      resolve(response.statusCode!);
      response.destroy();
    }).on("error", reject).end(body);
  });
}

async function askInside(to: Destination, url: URL, outgoing: Outgoing): Promise<number> {
  let failure: unknown = new Error("failed to lookup");
  for (const address of to.addresses) {
    try {
      return await askAt(address, to, url, outgoing);
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

async function askOutside(url: URL, { timeout, ...request }: Outgoing): Promise<number> {
  const response = await fetch(url, { ...request, redirect: "manual", signal: AbortSignal.timeout(timeout) });
  await response.body?.cancel();
  return response.status;
}

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/failed to lookup|dns error|ENOTFOUND|EAI_AGAIN|EDNS/i, "its name is not known"],
  [/refused/i, "it refused the connection"],
  [/timed? ?out|abort/i, "it did not answer in time"],
  [/certificate/i, "its certificate is not trusted"],
  [/unreachable|ENETUNREACH|EHOSTUNREACH|no route/i, "there is no route to it"],
  [/tls|ssl|corrupt message/i, "no encrypted connection could be made"],
];

/** In fixed words, since an error's own may repeat the URL. */
export function whyUnreachable(error: unknown): string {
  const { name, code, message, cause } = error as Error & { code?: string };
  const words = `${name} ${code} ${message} ${cause}`.replace(/\w+:\/\/\S+/g, "");
  return CAUSES.find(([pattern]) => pattern.test(words))?.[1] ?? "the connection broke";
}

/** Gives the answer's status, and reads no more of it. A user and a password in the URL are sent as a header. */
export async function statusOf(typed: string, outgoing: Outgoing, to?: Destination): Promise<number> {
  const url = new URL(typed);
  const login = `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}`;
  const headers = {
    ...login !== ":" && { authorization: `Basic ${Buffer.from(login).toString("base64")}` },
    ...outgoing.headers,
  };
  url.username = url.password = "";
  try {
    return await (to
      ? askInside(to, url, { ...outgoing, headers })
      : askOutside(url, { ...outgoing, headers }));
  } catch (error) {
    throw new Error(`${url.host} could not be reached (${whyUnreachable(error)})`);
  }
}

/** The same, but any answer other than a success is an error. */
export async function callUrl(url: string, outgoing: Outgoing, to?: Destination): Promise<void> {
  const status = await statusOf(url, outgoing, to);
  if (status < 200 || status > 299) throw new Error(`${new URL(url).host} answered ${status}`);
}
