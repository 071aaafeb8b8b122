// The certificates from a public CA, in certs/public/. Each file holds a key and its chain, so one rename renews both.
import { join } from "node:path";
import { isIpv6, parseAddress } from "../../core/model/ip.ts";
import { isAtOrBelow, isDomain } from "../../core/model/names.ts";
import { unavailable } from "../../core/model/refusal.ts";
import { spkiOf } from "../../core/pki/authority.ts";
import { parseCertificate } from "../../core/pki/certificates.ts";
import { type Fact, factOf } from "../../core/processes/fact.ts";
import type { TrustedName } from "../../core/server/trusted_names.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { CachedFile } from "../../core/system/cached_file.ts";
import { statIfThere } from "../../core/system/files.ts";
import { Memo } from "../../core/system/memo.ts";
import { hostOfUrl, publicNames, wildcardOver } from "./names.ts";
import { publicOf } from "./settings.ts";

export interface PublicCertificate extends Deno.TlsCertifiedKeyPem {
  readonly from: number;
  readonly expires: number;
  covers(name: string): boolean;
}

/** A certificate that the settings call for. Each has one name, since DuckDNS can prove only one at a time. */
export interface Need {
  readonly name: string;
  readonly challenge: "dns-01" | "http-01";
}

/** Within the folder of certificates. */
export function fileOf(name: string): string {
  return join("public", `${name.replace("*", "_")}.pem`);
}

/** Nothing unless the text has a certificate and the key that belongs to it. */
export function readBundle(text: string): PublicCertificate | undefined {
  const blocks = (label: string) =>
    text.match(new RegExp(`-----BEGIN ${label}-----[^-]+-----END [A-Z ]+-----`, "g")) ?? [];
  const [chain, [key]] = [blocks("CERTIFICATE"), blocks("(?:EC |RSA )?PRIVATE KEY")];
  const leaf = parseCertificate(chain[0]);
  try {
    if (!leaf || !key || !leaf.publicKey.export({ type: "spki", format: "der" }).equals(spkiOf(key))) {
      return undefined;
    }
  } catch {
    return undefined;
  }
  const names =
    leaf.subjectAltName?.split(", ").map((entry) => entry.replace(/^(DNS|IP Address):/, "").toLowerCase()) ??
      [];
  return {
    cert: `${chain.join("\n")}\n`,
    key: `${key}\n`,
    from: leaf.validFromDate.getTime(),
    expires: leaf.validToDate.getTime(),
    covers: (name) => names.includes(name) || names.includes(wildcardOver(name)) || isIpv6(name),
  };
}

const files = new Map<string, { file: CachedFile; parsed: Memo<PublicCertificate | undefined> }>();

/** It may have expired. */
export function storedCertificate({ paths }: Settings, name: string): PublicCertificate | undefined {
  const path = join(paths.certs, fileOf(name));
  const { file, parsed } = files.getOrInsertComputed(
    path,
    () => ({ file: new CachedFile(path), parsed: new Memo() }),
  );
  const bytes = file.read();
  return parsed.get([bytes], () => bytes && readBundle(bytes.toString()));
}

export function validCertificate(settings: Settings, name: string): PublicCertificate | undefined {
  const certificate = storedCertificate(settings, name);
  return certificate && Date.now() < certificate.expires ? certificate : undefined;
}

/** A third of its life before it ends, which is 30 days for one of Let's Encrypt's 90. */
export function renewalTime(certificate: PublicCertificate | undefined): number {
  return certificate ? certificate.expires - (certificate.expires - certificate.from) / 3 : 0;
}

/** The page for invitations has a certificate of its own, so that its nginx never holds the key for the inner names. */
export function neededCertificates(state: State): Need[] {
  const table = publicOf(state.settings);
  if (!table || state.settings.copyOf) return [];
  const { url, certificate, proxy_to, dns_provider, domain } = table;
  const host = url && !certificate && !proxy_to ? hostOfUrl(url) : undefined;
  const isProvable = host && dns_provider && (!domain || isAtOrBelow(host, domain));
  const wildcards = dns_provider ? new Set(publicNames(state).values().map(wildcardOver)) : [];
  return [
    ...host && isDomain(host) && !parseAddress(host)
      ? [{ name: host, challenge: isProvable ? "dns-01" : "http-01" } as const]
      : [],
    ...Array.from(wildcards, (name) => ({ name, challenge: "dns-01" } as const)),
  ];
}

/** When each wildcard certificate expires. */
export const EXPIRIES: Fact<ReadonlyMap<string, number | undefined>> = {
  name: "public certificates",
  read: (state) =>
    new Map(
      Array.from(
        new Set(publicNames(state).values().map(wildcardOver)),
        (name) => [name, storedCertificate(state.settings, name)?.expires],
      ),
    ),
};

export function trustedNameOf(state: State, domain: string): TrustedName | undefined {
  const name = publicNames(state).get(domain);
  if (!name) return undefined;
  const wildcard = wildcardOver(name);
  // Reading one file is quicker than reading the fact, which takes them all.
  const expires = state.settings.facts
    ? factOf(state, EXPIRIES).get(wildcard)
    : storedCertificate(state.settings, wildcard)?.expires;
  return expires && Date.now() < expires ? { name, file: fileOf(wildcard), expires } : undefined;
}

/** The certificate for the page of invitations. It refuses with the reason if the operator's own files are of no use. */
export function frontCertificate(settings: Settings): PublicCertificate | undefined {
  const { url, certificate, key } = publicOf(settings)!;
  const host = hostOfUrl(url!);
  if (!certificate || !key) return validCertificate(settings, host);
  const missing = [certificate, key].find((path) => !statIfThere(path)?.isFile);
  if (missing) throw unavailable(`There is no file ${missing}, which [public] in wagonet.toml names.`);
  const own = readBundle([certificate, key].map((path) => Deno.readTextFileSync(path)).join("\n"));
  if (!own) {
    throw unavailable(
      `${certificate} and ${key} are not a certificate and its key, in PEM and without a passphrase.`,
    );
  }
  if (!own.covers(host)) throw unavailable(`${certificate} is not a certificate for ${host}.`);
  return own;
}

/** Whether a browser will open the page for invitations without a warning, as far as this server can know. */
export function frontIsReady(settings: Settings): boolean {
  try {
    return publicOf(settings)?.proxy_to !== undefined ||
      (frontCertificate(settings)?.expires ?? 0) > Date.now();
  } catch {
    return false;
  }
}
