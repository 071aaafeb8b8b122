import type { Community } from "../model/community.ts";
import { type Concern, drift, type Finding, some } from "../model/finding.ts";
import { sharedHosts } from "../model/hosts.ts";
import { DAY, formatTime } from "../model/time.ts";
import { readTextIfThere } from "../system/files.ts";
import type { Authority } from "./authority.ts";
import { currentCertificate } from "./certificates.ts";
import { crlIsDue, crlPath, staleDomains } from "./revocation.ts";

const NEW_ROOT = "Put a new ca.crt and ca.key in place, and have every device trust the new root.";

/** Whether a client would accept the root now. */
export function checkRoot(authority: Authority, now: number): Finding[] {
  const subject = "certificates";
  const [from, until] = [authority.root().validFromDate.getTime(), authority.root().validToDate.getTime()];
  if (now > until) {
    return [{ subject, problem: `The root certificate expired at ${formatTime(until)}.`, remedy: NEW_ROOT }];
  }
  if (now >= from) return [];
  const problem = `The root certificate is not valid before ${formatTime(from)}.`;
  return [{ subject, problem, remedy: `This machine's clock says ${formatTime(now)}. Set it right.` }];
}

export function endingRoot(authority: Authority, now: number): Concern[] {
  const ends = authority.root().validToDate.getTime();
  if (ends <= now || ends >= now + 90 * DAY) return [];
  const problem = `The root is valid only until ${formatTime(ends)}.`;
  return [{ name: "ending root", subject: "certificates", problem, remedy: NEW_ROOT }];
}

export function checkCertificates(authority: Authority, community: Community, now: number): Finding[] {
  const findings = [];
  const subject = "certificates";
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
  const outdated = [community.network.server, ...sharedHosts(community)].filter((host) => {
    const certificate = currentCertificate(authority, host);
    return certificate &&
      (certificate.validFromDate.getTime() > now || certificate.validToDate.getTime() < now);
  });
  if (outdated.length > 0) {
    findings.push({
      subject,
      problem: `These certificates have expired or are not yet valid: ${
        some(outdated.map(({ domain }) => domain))
      }.`,
      remedy: "See that the clock is right. A running server then issues them again.",
    });
  }
  return findings;
}
