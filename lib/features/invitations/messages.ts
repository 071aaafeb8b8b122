// What is sent to someone who is invited. An address stands on a line of its own, where messengers make a link of it.
import { personName } from "../../core/model/display_names.ts";
import { spelledDay, type Translator } from "../../core/model/phrases.ts";
import { dashboardUrl } from "../../core/server/trusted_names.ts";
import type { State } from "../../core/state.ts";
import type { Invitation } from "./invitation.ts";

function greeting(
  t: Translator,
  { settings: { tld }, community }: State,
  { member }: Invitation,
  user: string,
): string {
  return t("Hello {name}. You are invited to {tld}, our private network.", {
    name: member?.trim() || personName(community, user),
    tld,
  });
}

export function linkMessage(
  t: Translator,
  state: State,
  invitation: Invitation,
  user: string,
  link: string,
): string {
  return [
    greeting(t, state, invitation, user),
    t("Open this link on the phone or computer that you want to connect:"),
    link,
    t("It works once, and should be used before {day}. Please do not pass it on.", {
      day: spelledDay(t, invitation.expires),
    }),
  ].join("\n\n");
}

export function configMessage(
  t: Translator,
  state: State,
  invitation: Invitation,
  user: string,
  filename: string,
): string {
  const steps = [
    t("Install the WireGuard app: {url}", { url: "https://www.wireguard.com/install/" }),
    t(
      "Save the attached file {filename}. In WireGuard, choose to import a tunnel from a file, and pick it.",
      { filename },
    ),
    t("Switch the tunnel on, and allow the VPN when you are asked."),
    t("Open {url} in your browser.", { url: dashboardUrl(state) }),
  ];
  return [
    greeting(t, state, invitation, user),
    steps.map((step, at) => `${at + 1}. ${step}`).join("\n"),
    t("Please do this before {day}. The file is your key, so do not pass it on.", {
      day: spelledDay(t, invitation.expires),
    }),
  ].join("\n\n");
}
