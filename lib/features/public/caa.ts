// Whoever carries the traffic for a public name can prove that name to a CA. A CAA record (RFC 8657) keeps it to this server.
import { join } from "node:path";
import * as v from "valibot";
import { parseAddress } from "../../core/model/ip.ts";
import { storedJson } from "../../core/model/schemas.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { readTextIfThere, writeAtomic } from "../../core/system/files.ts";
import { neededCertificates } from "./certificates.ts";
import { hostOfUrl } from "./names.ts";
import { LETS_ENCRYPT, publicOf, publicUrl } from "./settings.ts";

/** It is beside the account's key, and so in the backups. */
function pathOf({ paths }: Settings): string {
  return join(paths.certs, "public", "account.json");
}

/** The account's URL comes from the CA, and goes into a record that the operator pastes. */
const Account = v.object({
  directory: v.string(),
  url: v.pipe(v.string(), v.regex(/^https:\/\/[\w.:/%-]+$/)),
});

export function noteAccount(settings: Settings, url: string): Promise<void> {
  return writeAtomic(
    pathOf(settings),
    JSON.stringify({ directory: publicOf(settings)!.acme_directory, url }),
    { mode: 0o600 },
  );
}

function accountUrl(settings: Settings): string | undefined {
  const stored = storedJson(Account, readTextIfThere(pathOf(settings)));
  return stored?.directory === publicOf(settings)!.acme_directory ? stored.url : undefined;
}

/** What to tell an operator who has a relay. */
export function caaAdvice(state: State): string[] {
  const { settings } = state;
  const url = publicUrl(settings);
  if (!url) {
    return [
      "Once you set a url under [public], `wagonet relay list` prints a DNS record that keeps the relay from getting its certificate.",
    ];
  }
  const name = hostOfUrl(url);
  const risk = `A relay's owner could order a certificate for ${name}, and then read invitations.`;
  if (parseAddress(name)) return [`${risk} Only a name can be guarded against that, so use one.`];
  const need = neededCertificates(state).find((need) => need.name === name);
  const account = need && accountUrl(settings);
  const issuer = need && publicOf(settings)!.acme_directory === LETS_ENCRYPT ? "letsencrypt.org" : "YOUR-CA";
  const record = (limit: string) =>
    `${risk} This DNS record prevents it:\n${name}. CAA 0 issue "${issuer}; ${limit}"`;
  if (need?.challenge === "dns-01") return [record("validationmethods=dns-01")];
  if (account || !need) return [record(`accounturi=${account ?? "YOUR-ACCOUNT"}`)];
  return [
    `${risk} After the next certificate has come, \`wagonet relay list\` prints the CAA record that prevents it. \`wagonet public renew\` orders one now.`,
  ];
}
