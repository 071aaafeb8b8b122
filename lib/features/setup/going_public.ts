// setup's questions about invitations by link and certificates that every browser trusts.
import { Buffer } from "node:buffer";
import { join, resolve } from "node:path";
import type { Founding } from "../../core/actions/init.ts";
import type { Invocation } from "../../core/cli/command.ts";
import { say } from "../../core/cli/output.ts";
import { agrees, askSecret, askUntilValid } from "../../core/cli/terminal.ts";
import { parseAddress } from "../../core/model/ip.ts";
import { isAtOrBelow, isDomain } from "../../core/model/names.ts";
import { invalid, notFound, Refusal } from "../../core/model/refusal.ts";
import { parseEndpoint } from "../../core/model/values.ts";
import { withSetting } from "../../core/settings/edit.ts";
import { parseSettings, SETTINGS_FILE } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { statIfThere, writeAtomic } from "../../core/system/files.ts";
import { portsTakenEverywhere } from "../../core/system/host.ts";
import { eventually } from "../../core/system/waiting.ts";
import { hostOfUrl, listCertificates, parsePublicUrl, splitSocketAddress } from "../public/mod.ts";
import type { Machine } from "./machine.ts";

export const PUBLIC_OPTIONS = {
  "public-url": { value: "URL", help: "Serve invitations there, like https://vpn.example.org" },
  "public-domain": {
    value: "DOMAIN",
    help: "Also answer under this domain inside the tunnel, with trusted certificates",
  },
  "dns-provider": { value: "NAME", help: "Who holds that domain: cloudflare, duckdns or rfc2136" },
  "dns-token-file": { value: "FILE", help: "The file with that provider's token, or with the TSIG key" },
  "dns-server": { value: "ADDRESS", help: "For rfc2136: the name server that takes the updates" },
} as const;

export type PublicFlags = Invocation<typeof PUBLIC_OPTIONS>["flags"];

export interface PublicChoices {
  /** Settings under [public]. */
  readonly values: Readonly<Record<string, string | undefined>>;
  /** A token that was typed in. It is saved as the token file. */
  readonly token?: string;
}

const TOKEN_FILE = "dns.token";

export function choicesFromFlags(flags: PublicFlags): PublicChoices {
  const tokenFile = flags["dns-token-file"];
  if (tokenFile && !statIfThere(tokenFile)) throw notFound(`There is no file ${tokenFile}.`);
  return {
    values: {
      url: flags["public-url"],
      domain: flags["public-domain"],
      dns_provider: flags["dns-provider"],
      dns_token_file: tokenFile && resolve(tokenFile),
      dns_server: flags["dns-server"],
    },
  };
}

async function askForLinks(host: string | undefined): Promise<PublicChoices["values"]> {
  say(
    "\nPeople can join from a link that you send them. That puts one small page on the internet. Its certificate comes from",
  );
  say("Let's Encrypt, whose terms you accept by this. Without links, you send each person a file.");
  if (!agrees("Do you want to invite people by link?", host !== undefined)) return {};
  const isUrl = (typed: string) => {
    const name = parsePublicUrl(typed) && hostOfUrl(parsePublicUrl(typed)!);
    return Boolean(name && isDomain(name) && !parseAddress(name)) ||
      "Give a name that leads to this server, like vpn.example.org.";
  };
  const url = parsePublicUrl(askUntilValid("Under which public name", isUrl, host));
  const taken = (await portsTakenEverywhere().catch((): number[] => [])).filter((port) =>
    port === 80 || port === 443
  );
  if (taken.length === 0) return { url };
  say(
    `Another program has port ${taken.join(" and ")}. Have it pass ${url}/join/ on to http://127.0.0.1:8088.`,
  );
  return { url, proxy_to: "127.0.0.1:8088" };
}

function askForDomain(host: string | undefined, tld: string): PublicChoices {
  say(
    "\nBrowsers warn about a private network's pages until each person installs its certificate. With a domain of your own,",
  );
  say(
    "or a free one from duckdns.org, nobody has to. Anyone can then read that domain in the public logs of certificates.",
  );
  const isDuck = host?.endsWith(".duckdns.org") ?? false;
  if (!agrees("Do you have such a domain?", isDuck)) return { values: {} };
  const isUsable = (typed: string) =>
    (isDomain(typed.toLowerCase()) && typed.includes(".") && !isAtOrBelow(typed.toLowerCase(), tld)) ||
    `Give a domain like home.example.org, which does not end in ${tld}.`;
  const domain = askUntilValid("Which domain", isUsable, isDuck ? host : undefined).toLowerCase();
  const isProvider = (typed: string) =>
    ["cloudflare", "rfc2136"].includes(typed) || "Answer cloudflare or rfc2136.";
  const dns_provider = domain.endsWith(".duckdns.org") ? "duckdns" : askUntilValid(
    "Who holds it: cloudflare, or a name server of your own (rfc2136)",
    isProvider,
    "cloudflare",
  );
  if (dns_provider === "rfc2136") {
    const dns_server = askUntilValid(
      "That name server's address",
      (typed) => parseAddress(typed) !== undefined || "Give an IP address.",
    );
    const file = askUntilValid(
      "The file with its TSIG key",
      (typed) => statIfThere(typed)?.isFile || "There is no such file.",
    );
    return { values: { domain, dns_provider, dns_server, dns_token_file: resolve(file) } };
  }
  let token = "";
  const question = dns_provider === "duckdns"
    ? "Your DuckDNS token"
    : "A Cloudflare API token with Zone:Read and DNS:Edit";
  while (!token) token = askSecret(`${question} (it is not shown): `).trim();
  return { values: { domain, dns_provider, dns_token_file: TOKEN_FILE }, token };
}

/** Asks whatever the flags leave open. */
export async function askForChoices({ endpoint, tld }: Founding, flags: PublicFlags): Promise<PublicChoices> {
  const { address } = splitSocketAddress(parseEndpoint(endpoint).text);
  const host = parseAddress(address) ? undefined : address;
  const links = flags["public-url"] ? {} : await askForLinks(host);
  const { values, token } = flags["public-domain"]
    ? { values: {}, token: undefined }
    : askForDomain(host, tld.toLowerCase());
  return { values: { ...choicesFromFlags(flags).values, ...links, ...values }, token };
}

/** The settings' text with these choices in it. It refuses a choice that the settings could not hold. */
export function withChoices({ dir, features }: FileStore, text: string, { values }: PublicChoices): string {
  const chosen = Object.entries(values).filter(([, value]) => value !== undefined);
  const after = chosen.toReversed().reduce(
    (text, [key, value]) => withSetting(text, "public", key, value),
    text,
  );
  try {
    parseSettings(Buffer.from(after), dir, features);
  } catch (error) {
    throw error instanceof Refusal
      ? invalid(`Nothing was done, since ${error.message.replace(/^\S+:\d+: /, "")}`)
      : error;
  }
  return after;
}

export async function saveChoices(
  store: FileStore,
  machine: Machine,
  before: string,
  choices: PublicChoices,
): Promise<string> {
  const text = withChoices(store, before, choices);
  if (text === before) return text;
  await machine.step(`set [public] in ${join(store.dir, SETTINGS_FILE)}`, async () => {
    if (choices.token) await writeAtomic(join(store.dir, TOKEN_FILE), `${choices.token}\n`, { mode: 0o600 });
    await writeAtomic(join(store.dir, SETTINGS_FILE), text, { mode: 0o644 });
  });
  return text;
}

/** Waits until the running server has tried for each certificate once. Returns what went wrong. */
export async function awaitCertificates(store: FileStore, machine: Machine): Promise<string[]> {
  const pending = () => listCertificates(store.read()).filter(({ expires, problem }) => !expires && !problem);
  if (pending().length > 0) {
    await machine.step(
      "wait for the public certificates",
      () => eventually(() => pending().length === 0, 240_000),
    );
  }
  return listCertificates(store.read()).filter(({ expires }) => !expires)
    .map(({ name, problem }) =>
      `There is no certificate for ${name} yet. ${problem ?? "The server is still trying."}`
    );
}
