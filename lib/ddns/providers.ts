// The dynamic DNS providers' update calls. Nothing that a provider answers is passed on, since it may echo the token.
import { Buffer } from "node:buffer";
import { isIpv6 } from "../model/ip.ts";
import { AnswerTooLong, readAnswer } from "../system/http.ts";
import { VERSION } from "../version.ts";

const MINUTE = 60_000;

export class Declined extends Error {
  /** `wait` is the least time before the next try. Infinity waits for the operator. */
  constructor(message: string, readonly wait: number) {
    super(message);
  }
}

export interface Update {
  readonly api: string;
  readonly name: string;
  readonly token: string;
  /** At most one of each family. */
  readonly addresses: readonly string[];
}

async function call(
  url: string,
  authorization?: string,
  init: RequestInit = {},
): Promise<{ status: number; text: string }> {
  const headers = {
    "user-agent": `wagonet/${VERSION}`,
    ...init.body ? { "content-type": "application/json" } : {},
    ...authorization ? { authorization } : {},
  };
  try {
    const response = await fetch(url, {
      ...init,
      headers,
      redirect: "error",
      signal: AbortSignal.timeout(15_000),
    });
    const [status, text] = [response.status, (await readAnswer(response.body)).trim()];
    if (status === 429) {
      throw new Declined(
        "asks for fewer requests",
        Math.max(5 * MINUTE, Number(response.headers.get("retry-after")) * 1000 || 0),
      );
    }
    if (status >= 500) throw new Declined(`has a fault (status ${status})`, 30 * MINUTE);
    return { status, text };
  } catch (error) {
    if (error instanceof AnswerTooLong) throw new Declined(error.message, 30 * MINUTE);
    // fetch's own message has the URL in it.
    throw error instanceof Declined ? error : new Declined("cannot be reached", MINUTE);
  }
}

async function cloudflare({ api, name, token, addresses }: Update): Promise<void> {
  const ask = async (
    path: string,
    method = "GET",
    body?: object,
  ): Promise<{ id: string; content?: string }[]> => {
    const { status, text } = await call(`${api}${path}`, `Bearer ${token}`, {
      method,
      body: body && JSON.stringify(body),
    });
    if (status === 401 || status === 403) {
      throw new Declined("refuses the token, which needs Zone:Read and DNS:Edit", Infinity);
    }
    const answer = await Promise.try(JSON.parse, text).catch(() => undefined);
    if (!answer?.success) {
      throw new Declined(
        `declines (status ${status}, code ${Number(answer?.errors?.[0]?.code)})`,
        5 * MINUTE,
      );
    }
    return answer.result;
  };
  let zone;
  for (let rest = name; !zone && rest.includes("."); rest = rest.slice(rest.indexOf(".") + 1)) {
    [zone] = await ask(`/zones?name=${rest}`);
  }
  if (!zone) throw new Declined("has no zone for this name that the token may see", Infinity);
  const records = `/zones/${encodeURIComponent(zone.id)}/dns_records`;
  for (const content of addresses) {
    const type = isIpv6(content) ? "AAAA" : "A";
    const [record] = await ask(`${records}?type=${type}&name=${name}`);
    // Cloudflare's proxy does not carry WireGuard.
    if (!record) await ask(records, "POST", { type, name, content, ttl: 60, proxied: false });
    else if (record.content !== content) {
      await ask(`${records}/${encodeURIComponent(record.id)}`, "PATCH", { content });
    }
  }
}

async function duckdns({ api, name, token, addresses }: Update): Promise<void> {
  const families = addresses.map((address) => [isIpv6(address) ? "ipv6" : "ip", address]);
  const query = new URLSearchParams([
    ["domains", name.replace(/\.duckdns\.org$/, "")],
    ["token", token],
    ...families,
  ]);
  const { text } = await call(`${api}/update?${query}`);
  if (!text.startsWith("OK")) throw new Declined("refuses the name or the token", 30 * MINUTE);
}

/** After one of these, dyndns2 forbids another try until the user has acted. */
const FINAL = ["badauth", "nohost", "notfqdn", "numhost", "badagent", "!donator", "abuse"];

async function noip({ api, name, token, addresses }: Update): Promise<void> {
  const query = new URLSearchParams({ hostname: name, myip: addresses.join(",") });
  const { status, text } = await call(
    `${api}/nic/update?${query}`,
    `Basic ${Buffer.from(token).toString("base64")}`,
  );
  if (/^(good|nochg)\b/.test(text)) return;
  const code = status === 401 ? "badauth" : FINAL.find((code) => text.startsWith(code));
  throw code ? new Declined(`answers ${code}`, Infinity) : new Declined("has a fault", 30 * MINUTE);
}

/** A token stands for one record, and so for one family. */
async function freedns({ api, token, addresses }: Update): Promise<void> {
  const { text } = await call(
    `${api}/u/${encodeURIComponent(token)}/?${new URLSearchParams({ address: addresses[0]! })}`,
  );
  if (!/^(Updated|No IP change detected)/.test(text)) throw new Declined("refuses the token", 30 * MINUTE);
}

export const PROVIDERS = {
  cloudflare: { api: "https://api.cloudflare.com/client/v4", update: cloudflare },
  duckdns: { api: "https://www.duckdns.org", update: duckdns },
  noip: { api: "https://dynupdate.no-ip.com", update: noip },
  freedns: { api: "https://sync.afraid.org", update: freedns },
};
