// What is sent to someone who is invited. An address stands on a line of its own, where messengers make a link of it.
import { dashboardUrl, type State } from "../../core/feature.ts";
import type { Invitation } from "./invitation.ts";

export function spelledDay(time: string): string {
  return new Date(time).toLocaleDateString("en-GB", {
    day: "numeric",
    month: "long",
    year: "numeric",
    timeZone: "UTC",
  });
}

function greeting({ member }: Invitation, user: string): string {
  return `Hello ${member?.trim() || user}.`;
}

export function linkMessage({ settings }: State, invitation: Invitation, user: string, link: string): string {
  return `${greeting(invitation, user)} You are invited to ${settings.tld}, our private network. ` +
    `Open this link on the phone or computer that you want to connect:\n\n${link}\n\n` +
    `It works once, and should be used before ${spelledDay(invitation.expires)}. Please do not pass it on.`;
}

export function configMessage(state: State, invitation: Invitation, user: string, filename: string): string {
  return `${greeting(invitation, user)} You are invited to ${state.settings.tld}, our private network.

1. Install the WireGuard app: https://www.wireguard.com/install/
2. Save the attached file ${filename}. In WireGuard, choose to import a tunnel from a file, and pick it.
3. Switch the tunnel on.
4. Open ${dashboardUrl(state)} in your browser.

Please do this before ${spelledDay(invitation.expires)}. The file is your key, so do not pass it on.`;
}
