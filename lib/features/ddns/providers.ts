// The dynamic DNS providers' update calls.
import { Buffer } from "node:buffer";
import { isIpv6 } from "../../core/model/ip.ts";
import { cloudflare } from "./cloudflare.ts";
import { callProvider, Declined, MINUTE, type Update, USER_AGENT } from "./request.ts";

/** The last address of a family that the server no longer has. */
function withdrawn({ previous, addresses }: Update): string | undefined {
  return previous.find((old) => !addresses.some((address) => isIpv6(address) === isIpv6(old)));
}

async function duckdns(update: Update): Promise<void> {
  const { api, name, token, addresses } = update;
  async function send(fields: string[][]): Promise<void> {
    const query = new URLSearchParams([
      ["domains", name.replace(/\.duckdns\.org$/, "")],
      ["token", token],
      ...fields,
    ]);
    const { text } = await callProvider(`${api}/update?${query}`);
    if (!text.startsWith("OK")) throw new Declined("refuses the name or the token", 30 * MINUTE);
  }
  const stale = withdrawn(update);
  if (stale) {
    // Duck DNS can only clear both records at once.
    await send([["clear", "true"]]);
    update.report(`cleared ${stale}, which is no longer this server's address`);
  }
  await send(addresses.map((address) => [isIpv6(address) ? "ipv6" : "ip", address]));
}

/** After one of these, dyndns2 forbids another try until the user has acted. */
const FINAL = ["badauth", "nohost", "notfqdn", "numhost", "badagent", "!donator", "abuse"];

async function noip(update: Update): Promise<void> {
  const { api, name, token, addresses, contact } = update;
  if (!contact) update.report("sent no contact address, which No-IP asks for: set ddns.contact");
  const query = new URLSearchParams({ hostname: name, myip: addresses.join(",") });
  const { status, text } = await callProvider(
    `${api}/nic/update?${query}`,
    {
      "authorization": `Basic ${Buffer.from(token).toString("base64")}`,
      "user-agent": contact ? `${USER_AGENT} ${contact}` : USER_AGENT,
    },
  );
  if (/^(good|nochg)\b/.test(text)) {
    const stale = withdrawn(update);
    if (stale) {
      update.report(`cannot remove ${stale}, which is no longer this server's address: remove it at No-IP`);
    }
    return;
  }
  const code = status === 401 ? "badauth" : FINAL.find((code) => text.startsWith(code));
  throw code ? new Declined(`answers ${code}`, Infinity) : new Declined("has a fault", 30 * MINUTE);
}

/** A token stands for one record, and so for one family. */
async function freedns({ api, token, addresses }: Update): Promise<void> {
  const { text } = await callProvider(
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
