// What `check` says about [public].
import type { Probe } from "../../core/health/probes.ts";
import { type Concern, type Finding, some } from "../../core/model/finding.ts";
import { parseAddress } from "../../core/model/ip.ts";
import { isDomain } from "../../core/model/names.ts";
import { Refusal } from "../../core/model/refusal.ts";
import { DAY, formatTime } from "../../core/model/time.ts";
import type { State } from "../../core/state.ts";
import { frontCertificate, validCertificate } from "./certificates.ts";
import { hostOfUrl, publicDomain, publicNames, wildcardOver } from "./names.ts";
import { listCertificates } from "./renewal.ts";
import { publicOf } from "./settings.ts";

const SOON = 14 * DAY;

function finding(problem: string, remedy: string): Finding {
  return { subject: "certificates", problem, remedy };
}

function checkNames(state: State): Finding[] {
  const { settings } = state;
  const { domain, dns_provider } = publicOf(settings)!;
  if (!domain) return [];
  if (!publicDomain(settings)) {
    return [
      finding(
        `The public domain ${domain} lies within ${settings.tld}, so it is not used.`,
        "Choose a domain outside it.",
      ),
    ];
  }
  if (!dns_provider) {
    return [
      finding(
        `Nothing can prove that ${domain} is yours, so it has no certificate.`,
        "Set dns_provider and dns_token_file under [public].",
      ),
    ];
  }
  if (publicNames(state).has(settings.network.server.domain)) return [];
  return [finding(
    `${settings.server}.${domain} must resolve as it does on the internet, so the dashboard has no public name.`,
    `Use another name for the endpoint and for the url, or a domain like home.${domain}.`,
  )];
}

function checkUrl({ settings }: State): Finding[] {
  const { url, certificate, proxy_to } = publicOf(settings)!;
  if (!url || proxy_to || certificate) return [];
  if (isDomain(hostOfUrl(url)) && !parseAddress(hostOfUrl(url))) return [];
  return [
    finding(`${url} has no name, so it gets no certificate.`, "Use a name, or give certificate and key."),
  ];
}

function checkOwnCertificate({ settings }: State): Finding[] {
  const { url, certificate, proxy_to } = publicOf(settings)!;
  if (!url || proxy_to || !certificate) return [];
  try {
    const { expires } = frontCertificate(settings)!;
    return expires - Date.now() > SOON
      ? []
      : [finding(`${certificate} is valid only until ${formatTime(expires)}.`, "Renew it.")];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [finding(error.message, "Correct that under [public].")];
  }
}

export function checkPublic(state: State): Finding[] {
  return publicOf(state.settings) ? [...checkNames(state), ...checkUrl(state)] : [];
}

export function lackingCertificates(state: State): Concern[] {
  if (!publicOf(state.settings)) return [];
  const lacking = listCertificates(state).flatMap(({ name, expires, problem, next_attempt }) => {
    const isValid = validCertificate(state.settings, name) !== undefined;
    if (isValid && !problem) return [];
    const effect = name.startsWith("*")
      ? "The private names are used in its place."
      : "Links in invitations do not open.";
    const standing = isValid
      ? `The public certificate for ${name} could not be renewed, and ends at ${expires}.`
      : `There is no valid public certificate for ${name}. ${effect}`;
    return {
      name: `certificate ${name}`,
      ...finding(
        `${standing} ${problem ?? ""}`.trim(),
        `A running server tries again at ${next_attempt}. To try now, run \`wagonet public renew\`.`,
      ),
    };
  });
  return [...checkOwnCertificate(state).map((found) => ({ ...found, name: "certificate file" })), ...lacking];
}

/** Only `check` asks, since it is about the operator's choice of names and not about the server's health. */
export const hiddenNames: Probe = {
  name: "hidden names",
  subject: "dns",
  every: DAY,
  applies: (situation) => situation.thorough && situation.live && publicNames(situation).size > 0,
  async ask(situation) {
    const domain = publicDomain(situation.settings)!;
    const outside = (name: string) =>
      Deno.resolveDns(`${name}.`, "A", { signal: AbortSignal.timeout(3000) }).then(
        (found) => String(found.sort()),
        () => "",
      );
    const twins = [...publicNames(situation).values()].filter((name) => wildcardOver(name) === `*.${domain}`)
      .slice(0, 50);
    // Under a wildcard record, every name resolves.
    const [anyName, ...answers] = await Promise.all([`wagonet-check.${domain}`, ...twins].map(outside));
    const hidden = twins.filter((_, at) => answers[at] && answers[at] !== anyName);
    if (hidden.length === 0) return;
    return {
      problem: `These names exist on the internet too, and members reach the community's in their place: ${
        some(hidden)
      }.`,
      remedy: "Add them to keep_public under [public], or remove their public records.",
    };
  },
};
