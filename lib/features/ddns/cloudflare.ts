// Makes a name's A and AAAA records at Cloudflare lead to this server, and nowhere else.
import * as v from "valibot";
import { isIpv6, parseAddress } from "../../core/model/ip.ts";
import { callProvider, Declined, MINUTE, type Update } from "./request.ts";

const Zones = v.array(v.object({ id: v.string() }));
const Records = v.array(v.object({
  id: v.string(),
  // It goes into the log, so it must be an address and nothing else.
  content: v.pipe(v.string(), v.transform((text) => parseAddress(text)), v.string()),
  proxied: v.optional(v.boolean(), false),
}));

type AddressRecord = v.InferOutput<typeof Records>[number];

export async function askCloudflare(
  { api, token }: Pick<Update, "api" | "token">,
  path: string,
  method = "GET",
  body?: object,
): Promise<unknown> {
  const headers = { authorization: `Bearer ${token}`, ...body && { "content-type": "application/json" } };
  const { status, text } = await callProvider(`${api}${path}`, headers, {
    method,
    body: body && JSON.stringify(body),
  });
  if (status === 401 || status === 403) {
    throw new Declined("refuses the token, which needs Zone:Read and DNS:Edit", Infinity);
  }
  const answer = await Promise.try(JSON.parse, text).catch(() => undefined);
  if (!answer?.success) {
    throw new Declined(`declines (status ${status}, code ${Number(answer?.errors?.[0]?.code)})`, 5 * MINUTE);
  }
  return answer.result;
}

export async function cloudflareRecordsPath(update: Pick<Update, "api" | "token" | "name">): Promise<string> {
  for (let rest = update.name; rest.includes("."); rest = rest.slice(rest.indexOf(".") + 1)) {
    const [zone] = v.parse(Zones, await askCloudflare(update, `/zones?name=${rest}`));
    if (zone) return `/zones/${encodeURIComponent(zone.id)}/dns_records`;
  }
  throw new Declined("has no zone for this name that the token may see", Infinity);
}

interface Step {
  readonly method: "POST" | "PATCH" | "DELETE";
  readonly id?: string;
  readonly body?: object;
  /** What the step takes from the operator, as a clause for the log. */
  readonly loss?: string;
}

/** The steps for the records of one type. */
async function plan(update: Update, type: string, records: readonly AddressRecord[]): Promise<Step[]> {
  const { name, addresses, previous } = update;
  const wanted = addresses.find((address) => isIpv6(address) === (type === "AAAA"));
  const wasSetHere = ({ content }: AddressRecord) => previous.includes(content);
  const main = wanted &&
    (records.find(({ content }) => content === wanted) ?? records.find(wasSetHere) ?? records[0]);
  const steps: Step[] = [];
  if (wanted && !main) {
    steps.push({ method: "POST", body: { type, name, content: wanted, ttl: 60, proxied: false } });
  }
  for (const record of records) {
    const { id, content, proxied } = record;
    const title = `the ${type} record ${content}`;
    if (record === main) {
      if (content !== wanted) {
        const loss = wasSetHere(record) ? undefined : `replaced ${title}`;
        steps.push({ method: "PATCH", id, body: { content: wanted }, loss });
      }
    } else if (type === "A" && !wanted && !wasSetHere(record)) {
      // Behind NAT the machine sees only its IPv6 address, and the A record may be what most devices connect by.
      update.report(`left ${title}, because no public IPv4 address is known here`);
    } else if (!await update.isOwn(content)) {
      steps.push({ method: "DELETE", id, loss: `deleted ${title}, which is not this server's address` });
      continue;
    }
    // One proxied record makes Cloudflare proxy all of the name's A and AAAA records.
    if (proxied) {
      const loss = `turned off the proxy for the ${type} record, because WireGuard cannot pass through it`;
      steps.push({ method: "PATCH", id, body: { proxied: false }, loss });
    }
  }
  return steps;
}

export async function cloudflare(update: Update): Promise<void> {
  const path = await cloudflareRecordsPath(update);
  const list = (type: string) => askCloudflare(update, `${path}?type=${type}&name=${update.name}`);
  const [ipv4, ipv6] = [v.parse(Records, await list("A")), v.parse(Records, await list("AAAA"))];
  if (ipv4.length + ipv6.length === 0 && v.parse(v.array(v.unknown()), await list("CNAME")).length > 0) {
    throw new Declined(
      "has a CNAME at this name, which you must delete before it can have an address",
      5 * MINUTE,
    );
  }
  const steps = [...await plan(update, "A", ipv4), ...await plan(update, "AAAA", ipv6)];
  // Deletions come last, so that the name is never without an address.
  const isDeletion = ({ method }: Step) => Number(method === "DELETE");
  for (
    const { method, id, body, loss } of steps.toSorted((one, other) => isDeletion(one) - isDeletion(other))
  ) {
    try {
      await askCloudflare(update, id ? `${path}/${encodeURIComponent(id)}` : path, method, body);
    } catch (error) {
      // A request can take effect although its answer is lost.
      if (loss) update.report(`may have ${loss}`);
      throw error;
    }
    if (loss) update.report(loss);
  }
}
