// A host's folder under certs/: its current key and certificate, and every certificate ever signed for it.
import { X509Certificate } from "node:crypto";
import { join } from "node:path";
import { addressesOf, type Host } from "../model/network.ts";
import { conflict, Refusal } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  removeIfThere,
  syncFolder,
  writeAtomic,
  writeIfChanged,
} from "../system/files.ts";
import { Memo } from "../system/memo.ts";
import { type Authority, spkiOf } from "./authority.ts";
import { certifiedAddresses, newKey, type Order, serialFrom, signCertificate } from "./x509.ts";

export type KeyType = "ec" | "rsa";

export interface Credentials {
  readonly certificate: string;
  readonly key: string;
  readonly expires: number;
}

/** Names the addresses that the folder's certificates vouch for, so that a namesake never inherits them. */
export const ADDRESSES_FILE = "addresses";

function pathsOf(authority: Authority, host: Host, type: KeyType) {
  const stem = join(authority.folder, host.domain, type === "rsa" ? "server-rsa" : "server");
  return { certificate: `${stem}.crt`, key: `${stem}.key` };
}

export function parseCertificate(text: string | undefined): X509Certificate | undefined {
  try {
    return text ? new X509Certificate(text) : undefined;
  } catch {
    return undefined;
  }
}

export function currentCertificate(authority: Authority, host: Host): X509Certificate | undefined {
  return parseCertificate(readTextIfThere(pathsOf(authority, host, "ec").certificate));
}

function readPair(
  certificate: string | undefined,
  key: string,
  keyPath: string,
  root: X509Certificate,
  spki?: Uint8Array,
) {
  const parsed = parseCertificate(certificate);
  let hasKey: boolean | undefined;
  return parsed && {
    parsed,
    from: parsed.validFromDate.getTime(),
    expires: parsed.validToDate.getTime(),
    isIssued: parsed.checkIssued(root),
    hasKey: () =>
      hasKey ??= parsed.publicKey.export({ type: "spki", format: "der" }).equals(
        spki ?? publicHalf(key, keyPath),
      ),
  };
}

/** The same pair is mostly asked for twice in a row: for the certificate, and for its key. */
const lastPair = new Memo<ReturnType<typeof readPair>>();

/**
 * The stored pair, unless it is missing, does not fit the host, was issued by a clock that ran ahead, or has less than
 * `margin` of its life left.
 */
export function storedCredentials(
  authority: Authority,
  settings: Settings,
  host: Host,
  type: KeyType,
  now: number,
  margin = 1 / 3,
): Credentials | undefined {
  const paths = pathsOf(authority, host, type);
  const [certificate, key] = [readTextIfThere(paths.certificate), readTextIfThere(paths.key)];
  const root = authority.root();
  const pair = key &&
    lastPair.get([certificate, key, root], () => readPair(certificate, key, paths.key, root));
  if (!pair) return undefined;
  const { parsed, from, expires } = pair;
  // A time before the root's own start is the clock's fault, not the certificate's.
  const isEarly = now < from && now >= root.validFromDate.getTime();
  const isDue = isEarly ||
    (now > expires - (expires - from) * margin && expires < root.validToDate.getTime());
  // One from before the network was adopted is served as it is.
  const isOurs = parsed.raw.includes("/ca.crl");
  const fits = pair.isIssued && !isStale(authority, host.domain, host) &&
    (!isOurs || certifiedAddresses(host).every((address) => parsed.checkIP(address))) && pair.hasKey();
  // The server may have been renamed since.
  const misleads = isOurs && !parsed.raw.includes(crlUrl(settings));
  return fits && !isDue && !misleads ? { certificate: certificate!, key, expires } : undefined;
}

function crlUrl({ network }: Settings): string {
  return `http://${network.server.domain}/ca.crl`;
}

/** Keeps one device from filling the disk, and the revocation list after it. */
const MAX_VALID = 200;

function makeRoom(folder: string, domain: string, now: number): void {
  const filed = listIfThere(folder).filter(({ name }) => /^[0-9A-F]+\.crt$/.test(name)).map(({ name }) =>
    join(folder, name)
  );
  if (filed.length < MAX_VALID) return;
  const expired = filed.filter((path) =>
    (parseCertificate(readTextIfThere(path))?.validToDate.getTime() ?? now) < now
  );
  expired.forEach(removeIfThere);
  if (filed.length - expired.length < MAX_VALID) return;
  throw conflict(
    `${domain} has ${MAX_VALID} valid certificates. Use one of them, or rename the device, which revokes all.`,
  );
}

function publicHalf(key: string, path: string): Uint8Array<ArrayBuffer> {
  try {
    return spkiOf(key);
  } catch {
    throw new Refusal(
      "broken-file",
      `${path} is not a private key. Move it away, and a new one will be made.`,
    );
  }
}

/** Issues or renews. A renewal keeps the key, so fetching server.crt alone is enough. Callers hold the lock. */
export async function issueCredentials(
  authority: Authority,
  settings: Settings,
  host: Host,
  type: KeyType,
  now: number,
): Promise<Credentials> {
  const paths = pathsOf(authority, host, type);
  const stored = readTextIfThere(paths.key);
  const { key, spki } = stored ? { key: stored, spki: publicHalf(stored, paths.key) } : await newKey(type);
  const certificate = await certify(authority, settings, host, spki, now);
  await Promise.all([
    stored ?? writeAtomic(paths.key, key, { mode: 0o600 }),
    writeAtomic(paths.certificate, certificate, { mode: 0o644 }),
  ]);
  const root = authority.root();
  const pair = lastPair.get(
    [certificate, key, root],
    () => readPair(certificate, key, paths.key, root, spki),
  );
  return { certificate, key, expires: pair!.expires };
}

/** Signs a key for a host, and files the certificate before anyone has it: what is not on file cannot be revoked. */
export async function certify(
  authority: Authority,
  settings: Settings,
  host: Host,
  spki: Uint8Array,
  now: number,
  terms?: Pick<Order, "names" | "serial" | "days">,
): Promise<string> {
  const serial = terms?.serial ?? serialFrom(crypto.getRandomValues(new Uint8Array(16)));
  const order = { host, spki, days: settings.certificates.days, crlUrl: crlUrl(settings), ...terms, serial };
  const certificate = await signCertificate(await authority.signer(), order, now);
  const folder = join(authority.folder, host.domain);
  makeRoom(folder, host.domain, now);
  const isNew = makeFolder(folder, 0o700);
  await Promise.all([
    writeIfChanged(join(folder, ADDRESSES_FILE), `${addressesOf(host).join("\n")}\n`, { mode: 0o644 }),
    writeAtomic(join(folder, `${serial}.crt`), certificate, { mode: 0o644 }),
    isNew && syncFolder(authority.folder),
  ]);
  return certificate;
}

/** Whether a folder holds certificates that were issued to someone other than this host. */
export function isStale(authority: Authority, domain: string, host: Host | undefined): boolean {
  if (!host) return true;
  const issuedFor =
    readTextIfThere(join(authority.folder, domain, ADDRESSES_FILE))?.split(/\s+/).filter(Boolean) ?? [];
  return issuedFor.some((address) => !addressesOf(host).includes(address));
}
