// Revocation follows from the folders. A host's folder moves to revoking/, the list is signed, and the folder moves
// on to revoked/. A crash in between leaves it in revoking/, where the next reconcile finds it. Nothing is deleted.
import { join } from "node:path";
import type { Community } from "../model/community.ts";
import { featureHost } from "../model/hosts.ts";
import type { Host } from "../model/network.ts";
import { DAY, formatTime, parseTime } from "../model/time.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  statIfThere,
  syncFolder,
  writeAtomic,
} from "../system/files.ts";
import type { Authority } from "./authority.ts";
import { isStale, parseCertificate } from "./certificates.ts";
import { elements, integer, signedFields } from "./der.ts";
import { derOf } from "./pem.ts";
import { crlNumberOf, type Revocation, signCrl } from "./x509.ts";

/** The domains whose certificates must be revoked. If the hosts that an edit touched are known, only they are looked at. */
export function staleDomains(
  authority: Authority,
  community: Community,
  touched?: readonly Host[],
): string[] {
  const { server, tld } = community.network;
  const domains =
    touched?.map(({ domain }) => domain).filter((domain) => statIfThere(join(authority.folder, domain))) ??
      listIfThere(authority.folder).filter((e) => e.isDirectory && e.name.endsWith(`.${tld}`))
        .map(({ name }) => name);
  return [...new Set(domains)].filter((domain) => {
    const devices = community.members.get(domain.split(".")[1]!)?.devices ?? [];
    return isStale(
      authority,
      domain,
      [server, ...devices].find((host) => host.domain === domain) ?? featureHost(community, domain),
    );
  });
}

export function crlPath(authority: Authority): string {
  return join(authority.folder, "ca.crl");
}

/** A list lasts a week and is signed anew every day, so the one that is served always has days left. */
export function crlIsDue(authority: Authority, now: number): boolean {
  if (listIfThere(join(authority.folder, "revoking")).length > 0) return true;
  const [, , , thisUpdate] = signedFields(derOf(readTextIfThere(crlPath(authority)) ?? ""));
  const signed = parseTime(
    `${thisUpdate?.content}`.replace(/^(?:20)?(..)(..)(..)(..)(..)(..)Z$/, "20$1-$2-$3T$4:$5:$6Z"),
  );
  return signed === undefined || signed > now || now - signed > DAY;
}

function pendingPath(authority: Authority, domain: string, now: number): string {
  makeFolder(join(authority.folder, "revoking"), 0o700);
  return join(
    authority.folder,
    "revoking",
    `${formatTime(now).replaceAll(":", "")}_${crypto.randomUUID().slice(0, 4)}_${domain.slice(0, 200)}`,
  );
}

export function isRevoked(authority: Authority, serial: string): boolean {
  const [, , , , , entries] = signedFields(derOf(readTextIfThere(crlPath(authority)) ?? ""));
  return entries?.tag === 0x30 &&
    elements(entries.content).some(({ content }) => elements(content)[0]!.whole.equals(integer(serial)));
}

/** Revokes one certificate of a host that stays. Callers hold the lock. */
export async function revokeOne(
  authority: Authority,
  domain: string,
  serial: string,
  reason: number,
  now: number,
): Promise<void> {
  const [folder, aside] = [join(authority.folder, domain), pendingPath(authority, domain, now)];
  makeFolder(aside, 0o700);
  await writeAtomic(join(aside, "reason"), `${reason}\n`, { mode: 0o644 });
  for (const stem of ["server", "server-rsa", serial]) {
    if (parseCertificate(readTextIfThere(join(folder, `${stem}.crt`)))?.serialNumber !== serial) continue;
    // Its key goes too, so that the next download is a new pair.
    for (const name of [`${stem}.crt`, `${stem}.key`]) {
      if (statIfThere(join(folder, name))) Deno.renameSync(join(folder, name), join(aside, name));
    }
  }
  await revoke(authority, [], now);
}

/** Revokes these domains' certificates, and signs the list if it is due. Callers hold the lock. */
export async function revoke(authority: Authority, domains: readonly string[], now: number): Promise<void> {
  const [pending, done] = [join(authority.folder, "revoking"), join(authority.folder, "revoked")];
  for (const domain of domains) {
    Deno.renameSync(join(authority.folder, domain), pendingPath(authority, domain, now));
  }
  if (!crlIsDue(authority, now)) return;

  const revocations = [pending, done].flatMap((parent) =>
    listIfThere(parent).flatMap(({ name }) => revocationsIn(parent, name, now))
  );
  // The number must rise with every list. The clock does that without a counter to keep, unless it was set back.
  const number = Math.max(now, crlNumberOf(derOf(readTextIfThere(crlPath(authority)) ?? "")) + 1);
  const crl = await signCrl(await authority.signer(), revocations, now, number);
  await writeAtomic(crlPath(authority), crl, { mode: 0o644 });
  if (!statIfThere(pending)) return;
  makeFolder(done, 0o700);
  for (const { name } of listIfThere(pending)) Deno.renameSync(join(pending, name), join(done, name));
  Deno.removeSync(pending);
  await syncFolder(done);
}

function revocationsIn(parent: string, name: string, now: number): Revocation[] {
  const folder = join(parent, name);
  if (!Deno.statSync(folder).isDirectory) return [];
  // A time in the future is from a clock that ran ahead, and some clients would wait for it.
  const at = Math.min(now, parseTime(name.replace(/^(.{13})(..)(..Z).*/, "$1:$2:$3")) ?? now);
  const reason = readTextIfThere(join(folder, "reason"));
  const certificates = listIfThere(folder).filter((entry) => entry.name.endsWith(".crt"))
    .flatMap((entry) => parseCertificate(readTextIfThere(join(folder, entry.name))) ?? []);
  // An entry must stay until one list after its certificate has expired (RFC 5280, 3.3).
  const listed = certificates.filter((certificate) => certificate.validToDate.getTime() > now - 30 * DAY);
  return [...new Set(listed.map((certificate) => certificate.serialNumber))].map((serial) => ({
    serial,
    at,
    reason: reason ? Number(reason) : undefined,
  }));
}
