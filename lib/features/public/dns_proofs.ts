// Proves to the CA that the domain is ours, by a TXT record (RFC 8555, 8.4).
import * as v from "valibot";
import { unavailable } from "../../core/model/refusal.ts";
import { run } from "../../core/system/command.ts";
import { readTextIfThere } from "../../core/system/files.ts";
import { pause } from "../../core/system/waiting.ts";
import { askCloudflare, callProvider, cloudflareRecordsPath, Declined, PROVIDERS } from "../ddns/mod.ts";
import { type PublicSettings, splitSocketAddress } from "./settings.ts";

/** Sets the record, and returns what takes it away again. */
type Provider = (table: PublicSettings, name: string, value: string) => Promise<() => Promise<unknown>>;

const SPREADING_MS = 180_000;
/** For when the domain's name servers cannot be asked from here. */
const BLIND_WAIT_MS = 20_000;

function accountOf(
  { dns_token_file, dns_api, dns_provider }: PublicSettings,
): { api: string; token: string } {
  const token = readTextIfThere(dns_token_file!)?.trim();
  if (!token || /[^\x21-\x7e]/.test(token)) {
    throw unavailable(`${dns_token_file} must hold the token for ${dns_provider}, and nothing else.`);
  }
  return { api: dns_api ?? PROVIDERS[dns_provider as "cloudflare" | "duckdns"].api, token };
}

const cloudflare: Provider = async (table, name, value) => {
  const account = accountOf(table);
  const path = await cloudflareRecordsPath({ ...account, name: name.replace(/^_acme-challenge\./, "") });
  const made = await askCloudflare(account, path, "POST", {
    type: "TXT",
    name,
    content: `"${value}"`,
    ttl: 60,
  });
  const { id } = v.parse(v.object({ id: v.string() }), made);
  return () => askCloudflare(account, `${path}/${encodeURIComponent(id)}`, "DELETE");
};

/** DuckDNS has one TXT record for a name and all below it. */
const duckdns: Provider = async (table, name, value) => {
  const { api, token } = accountOf(table);
  const domains = /([^.]+)\.duckdns\.org$/.exec(name)?.[1];
  if (!domains) throw unavailable(`DuckDNS can only prove names under duckdns.org, and ${name} is not one.`);
  const send = async (more: Record<string, string>) => {
    const { text } = await callProvider(
      `${api}/update?${new URLSearchParams({ domains, token, txt: value, ...more })}`,
    );
    if (!text.startsWith("OK")) throw new Declined("refuses the name or the token", 0);
  };
  await send({});
  return () => send({ clear: "true" });
};

const rfc2136: Provider = async ({ dns_server, dns_token_file }, name, value) => {
  const { address, port } = splitSocketAddress(dns_server!);
  const send = (verb: string) =>
    run("nsupdate", ["-v", "-k", dns_token_file!], {
      input: `server ${address} ${port}\nupdate ${verb} ${name}. 60 TXT "${value}"\nsend\n`,
    });
  await send("add");
  return () => send("delete");
};

/** The addresses of the name servers that hold a name, as this machine's resolver knows them. */
async function authoritiesOf(name: string): Promise<string[]> {
  const lookUp = (name: string, type: "NS" | "A") =>
    Deno.resolveDns(name, type, { signal: AbortSignal.timeout(5000) }).catch((): string[] => []);
  for (let zone = name; (zone = zone.slice(zone.indexOf(".") + 1)).includes(".");) {
    const servers = await lookUp(`${zone}.`, "NS");
    if (servers.length > 0) return (await Promise.all(servers.map((server) => lookUp(server, "A")))).flat();
  }
  return [];
}

/** The CA looks only once, and a miss counts against the limit of failures. So this first looks for itself. */
async function awaitRecord({ dns_server }: PublicSettings, name: string, value: string): Promise<void> {
  const found = (await authoritiesOf(name)).map((address) => ({ address, port: 53 }));
  let waiting = found.length > 0 || !dns_server ? found : [splitSocketAddress(dns_server)];
  let hasHeard = false;
  const lacksIt = ({ address, port }: { address: string; port: number }) =>
    Deno.resolveDns(`${name}.`, "TXT", {
      nameServer: { ipAddr: address, port },
      signal: AbortSignal.timeout(3000),
    }).then(
      (records) => (hasHeard = true, !records.some((parts) => parts.join("") === value)),
      // A server that cannot be reached from here is not waited for.
      (error) => error instanceof Deno.errors.NotFound && (hasHeard = true),
    );
  for (const end = performance.now() + SPREADING_MS; performance.now() < end; await pause(2000)) {
    const lacking = await Promise.all(waiting.map(lacksIt));
    waiting = waiting.filter((_, at) => lacking[at]);
    if (waiting.length === 0) break;
  }
  if (!hasHeard) await pause(BLIND_WAIT_MS);
}

/** Returns what takes the proof away again. */
export async function publishDnsProof(
  table: PublicSettings,
  domain: string,
  value: string,
): Promise<() => Promise<unknown>> {
  const name = `_acme-challenge.${domain}`;
  const withdraw = await { cloudflare, duckdns, rfc2136 }[table.dns_provider!](table, name, value).catch(
    (error) => {
      throw error instanceof Declined
        ? unavailable(`The DNS provider ${table.dns_provider} ${error.message}.`)
        : error;
    },
  );
  await awaitRecord(table, name, value);
  return withdraw;
}
