import type { Community } from "../model/community.ts";
import { drift, type Finding, some } from "../model/finding.ts";
import { DAY, formatTime } from "../model/time.ts";
import { readTextIfThere } from "../system/files.ts";
import type { Authority } from "./authority.ts";
import { expiryOf } from "./certificates.ts";
import { crlIsDue, crlPath, staleDomains } from "./revocation.ts";

export async function checkCertificates(
  authority: Authority,
  community: Community,
  now: number,
): Promise<Finding[]> {
  await authority.signer();
  const findings = [];
  const subject = "certificates";
  const rootEnds = authority.root().validToDate.getTime();
  if (rootEnds < now + 90 * DAY) {
    const remedy = "Put a new ca.crt and ca.key in place, and have every device trust the new root.";
    findings.push({ subject, problem: `The root is valid only until ${formatTime(rootEnds)}.`, remedy });
  }
  const stale = staleDomains(authority, community);
  if (stale.length > 0) {
    findings.push(drift(subject, `Certificates of devices that are gone are not revoked: ${some(stale)}.`));
  }
  // A server signs the list when it is a day old, so a few hours more are no fault.
  if (
    !readTextIfThere(crlPath(authority)) || (crlIsDue(authority, now) && crlIsDue(authority, now - DAY / 4))
  ) {
    findings.push(drift(subject, `${crlPath(authority)} is missing or out of date.`));
  }
  if ((expiryOf(authority, community.network.server) ?? Infinity) < now) {
    findings.push({
      subject,
      problem: "The dashboard's certificate has expired.",
      remedy: "Start the server: it renews it.",
    });
  }
  return findings;
}
