// What lets mail apps set themselves up.
import type { DnsRecord } from "../../core/dns/records.ts";
import { phrase } from "../../core/model/phrases.ts";
import {
  ANY_PASSWORD,
  APPLE_STEPS,
  type AppleAccount,
  serviceRecord,
  type ServiceUser,
  THUNDERBIRD_TRUSTS,
} from "../services/mod.ts";

/** MX, and the records of RFC 6186 and RFC 8314. */
export function mailRecords(tld: string): DnsRecord[] {
  const ports = { _imaps: 993, _imap: 143, _submissions: 465, _submission: 587 };
  return [
    { name: tld, type: "MX", value: `50 mail.${tld}` },
    ...Object.entries(ports).map(([label, port]) => serviceRecord(`${label}._tcp`, "mail", port, tld)),
  ];
}

/** Thunderbird's format, which other apps read too. Names here are made of DNS labels, and so need no escapes. */
export function autoconfig(
  { member, community: { network: { tld } }, host }: ServiceUser,
): { type: string; text: string } {
  const server = (tag: string, type: string, port: number) =>
    `    <${tag} type="${type}">
      <hostname>${host}</hostname>
      <port>${port}</port>
      <socketType>SSL</socketType>
      <authentication>password-cleartext</authentication>
      <username>${member.name}</username>
    </${tag}>`;
  const text = `<?xml version="1.0" encoding="UTF-8"?>
<clientConfig version="1.1">
  <emailProvider id="${tld}">
    <domain>${tld}</domain>
    <displayName>${tld}</displayName>
    <displayShortName>${tld}</displayShortName>
${server("incomingServer", "imap", 993)}
${server("outgoingServer", "smtp", 465)}
  </emailProvider>
</clientConfig>
`;
  return { type: "text/xml; charset=utf-8", text };
}

export function appleMailAccount(
  { member, community: { network: { tld } }, host }: ServiceUser,
): AppleAccount {
  const server = (way: string, port: number) => ({
    [`${way}MailServerHostName`]: host,
    [`${way}MailServerPortNumber`]: port,
    [`${way}MailServerUseSSL`]: true,
    [`${way}MailServerAuthentication`]: "EmailAuthPassword",
    [`${way}MailServerUsername`]: member.name,
  });
  return {
    PayloadType: "com.apple.mail.managed",
    EmailAccountType: "EmailTypeIMAP",
    EmailAccountDescription: tld,
    EmailAccountName: member.displayName ?? member.name,
    EmailAddress: `${member.name}@${tld}`,
    ...server("Incoming", 993),
    ...server("Outgoing", 465),
    IncomingPassword: ANY_PASSWORD,
    OutgoingPasswordSameAsIncomingPassword: true,
  };
}

const THUNDERBIRD = [
  phrase("Install **Thunderbird**, add an account, and enter the address `{address}`."),
  phrase("It finds the servers by itself. If it does not, enter the settings above by hand."),
];

export const MAIL_STEPS = {
  iOS: APPLE_STEPS.iOS,
  Android: [
    ...THUNDERBIRD,
    phrase("Some apps, such as FairEmail, refuse an address that has no dot after the @."),
  ],
  Windows: [THUNDERBIRD_TRUSTS, ...THUNDERBIRD],
  macOS: APPLE_STEPS.macOS,
  Linux: [THUNDERBIRD_TRUSTS, ...THUNDERBIRD],
};
