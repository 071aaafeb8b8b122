// Sites: a name, HTTPS and the visitor's identity for an app on a member's device.
import { usage } from "../../core/cli/command.ts";
import { changeCommand, listCommand, showCommand } from "../../core/cli/plain_commands.ts";
import type { Feature } from "../../core/feature.ts";
import type { Community } from "../../core/model/community.ts";
import { findingFor } from "../../core/model/finding.ts";
import { deviceNamed } from "../../core/model/lookup.ts";
import { describeAudience } from "../../core/model/visitors.ts";
import { addSite, changeSite, hasSite, listSites, removeSite, type SiteView } from "./actions.ts";
import { closedPorts, listClosedPorts, openPort } from "./ports.ts";
import { appBehind, siteHosts, upstreamOf } from "./proxy.ts";
import { CLOSED_PORT, SITE, type Site, targetText } from "./site.ts";

export { freeSiteName, putSite } from "./actions.ts";
export { moveGuests } from "./guests.ts";
export { SITE, type Site } from "./site.ts";

const OPTIONS = {
  to: {
    value: "DEVICE:PORT",
    help: "Where the app listens. It may start with https:// or grpc://. hub:PORT is the server itself",
  },
  "site-only": { negatable: true, help: "Close the app's own port, so that the site is the only way in" },
  audience: { value: "WHO", help: "me (the default), community, or names with commas between" },
} as const;

function siteRow({ url, audience, site_only, ...target }: SiteView): string[] {
  return [url, targetText(target), describeAudience(audience), site_only ? "closed" : "open"];
}

const commands = [
  changeCommand({
    name: "site add",
    isThere: (store, { args: [name] }) => hasSite(store.read().community, name!),
    args: "NAME",
    summary: "Give an app a name, HTTPS, and its visitors' names",
    examples: [
      "site add blog.alice --to pc.alice:8080 --audience community",
      "site add wiki --to nas.bob:3000 --audience alice,carol",
      "site add printer.bob --to https://192.168.1.20",
    ],
    options: OPTIONS,
    field: "site",
    act(store, { args: [name], flags }) {
      if (!flags.to) throw usage("site add needs --to DEVICE:PORT.");
      return addSite(store, "operator", {
        ...flags,
        name: name!,
        to: flags.to,
        site_only: flags["site-only"],
      });
    },
  }),
  changeCommand({
    name: "site set",
    args: "NAME",
    summary: "Change where a site leads, or its audience",
    options: OPTIONS,
    field: "site",
    act: (store, { args: [name], flags }) =>
      changeSite(store, "operator", name!, { ...flags, site_only: flags["site-only"] }),
  }),
  changeCommand({
    name: "site remove",
    args: "NAME",
    summary: "Remove a site",
    field: "site",
    act: (store, { args: [name] }) => removeSite(store, "operator", name!),
  }),
  showCommand({
    group: "site",
    summary: "Show all about a site",
    list: (store) => listSites(store, "operator", true),
    names: ({ domain }) => [domain],
  }),
  listCommand({
    name: "site list",
    summary: "List sites",
    field: "sites",
    list: (store) => listSites(store, "operator", true),
    table: { heads: ["SITE", "TO", "AUDIENCE", "THE APP'S PORT"], row: siteRow },
  }),
  listCommand({
    name: "site ports",
    summary: "List the ports that only a site leads to, or once did",
    field: "ports",
    list: (store) => listClosedPorts(store, "operator", true),
    table: {
      heads: ["CLOSED PORT", "SITE"],
      row: ({ device, port, site }) => [`${device}:${port}`, site ?? "-"],
    },
  }),
  changeCommand({
    name: "site open",
    args: "DEVICE:PORT",
    summary: "Open a port that stayed closed when its site went",
    examples: ["site open nas.alice:8080"],
    field: "port",
    act: (store, { args: [port] }) => openPort(store, "operator", port!),
  }),
];

/** A site in a network behind a device rests while that device is disabled. */
function isPaused(community: Community, { to, address }: Site): boolean {
  return address !== null && deviceNamed(community, to)?.enabled === false;
}

export const sitesFeature: Feature = {
  name: "sites",
  entries: [SITE, CLOSED_PORT],
  hosts: siteHosts,
  closedPorts,
  appBehind,
  check: ({ settings, community }) =>
    findingFor(
      SITE.of(community).filter((site) =>
        !upstreamOf({ settings, community }, site) && !isPaused(community, site)
      ).map(({ domain }) => domain),
      "These sites lead to no device, to a network that is no longer behind theirs, or to one of the server's own ports",
      "Set or remove them.",
    ),
  commands,
};
