// Sites: a name, HTTPS and the visitor's identity for an app on a member's device.
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { concludeChange, printJson, printTable } from "../../core/cli/output.ts";
import type { Feature } from "../../core/feature.ts";
import { findingFor } from "../../core/model/finding.ts";
import { addSite, changeSite, listSites, removeSite } from "./actions.ts";
import { siteHosts, upstreamOf } from "./proxy.ts";
import { describeAudience, SITE } from "./site.ts";

const OPTIONS = {
  to: {
    value: "DEVICE:PORT",
    help: "Where the app listens, with plain HTTP; hub:PORT for the server itself",
  },
  "site-only": { negatable: true, help: "Close the app's own port, so that the site is the only way in" },
  audience: { value: "WHO", help: "me (the default), community, or names with commas between" },
  ...JSON_OPTION,
} as const;

const commands = [
  command({
    name: "site add",
    args: "NAME",
    summary: "Give an app a name, HTTPS, and its visitors' names",
    examples: [
      "site add blog.alice --to pc.alice:8080 --audience community",
      "site add wiki --to nas.bob:3000 --audience alice,carol",
    ],
    options: OPTIONS,
    async run({ args: [name], flags, open }) {
      if (!flags.to) throw usage("site add needs --to DEVICE:PORT.");
      return concludeChange(
        "site",
        await addSite(open(), "operator", {
          ...flags,
          name: name!,
          to: flags.to,
          site_only: flags["site-only"],
        }),
        flags,
      );
    },
  }),
  command({
    name: "site set",
    args: "NAME",
    summary: "Change where a site leads, or its audience",
    options: OPTIONS,
    run: async ({ args: [name], flags, open }) =>
      concludeChange(
        "site",
        await changeSite(open(), "operator", name!, { ...flags, site_only: flags["site-only"] }),
        flags,
      ),
  }),
  command({
    name: "site remove",
    args: "NAME",
    summary: "Remove a site",
    options: JSON_OPTION,
    run: async ({ args: [name], flags, open }) =>
      concludeChange("site", await removeSite(open(), "operator", name!), flags),
  }),
  command({
    name: "site list",
    summary: "List sites",
    options: JSON_OPTION,
    run({ flags, open }) {
      const list = listSites(open(), "operator", true);
      if (flags.json) return printJson({ sites: list });
      printTable([
        ["SITE", "TO", "AUDIENCE", "THE APP'S PORT"],
        ...list.map((
          { url, to, port, audience, site_only },
        ) => [url, `${to}:${port}`, describeAudience(audience), site_only ? "closed" : "open"]),
      ]);
    },
  }),
];

export const sitesFeature: Feature = {
  name: "sites",
  entries: [SITE],
  hosts: siteHosts,
  check: ({ settings, community }) =>
    findingFor(
      SITE.of(community).filter((site) => !upstreamOf(settings, community, site)).map(({ domain }) => domain),
      "These sites lead to no device, or to one of the server's own ports",
      "Set or remove them.",
    ),
  commands,
};
