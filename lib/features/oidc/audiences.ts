// A site and the sign-in client of its app each have an audience. Whoever is only in the site's reaches the app, and cannot sign in.
import type { Draft } from "../../core/actions/draft.ts";
import type { Community } from "../../core/model/community.ts";
import { spokenName } from "../../core/model/display_names.ts";
import { type FeatureHost, featureHost } from "../../core/model/hosts.ts";
import { deviceNamed } from "../../core/model/lookup.ts";
import { ownsName } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { type Remark, remark } from "../../core/model/remarks.ts";
import { editConf } from "../../core/wireguard/edit.ts";
import { CLIENT, type Client, clientName } from "./client.ts";

function isLetIn(community: Community, { audience, owner }: Client, name: string): boolean {
  const { tld } = community.network;
  const names = [...audience ?? [`*.${tld}`], ...owner ? [owner] : []];
  const device = deviceNamed(community, name);
  const member = device ? `${device.user}.${tld}` : name;
  const isAdmin = !owner && community.members.get(member.slice(0, -tld.length - 1))?.admin === true;
  return isAdmin ||
    names.some((one) =>
      [name, member].includes(one) || (one.startsWith("*.") && name.endsWith(one.slice(1)))
    );
}

function sitesOf(community: Community, { redirects, site }: Client): FeatureHost[] {
  const hosts = site ? [] : redirects.map((url) => new URL(url).hostname);
  return [...new Set(hosts)].flatMap((host) => featureHost(community, host) ?? []).filter(({ site }) => site);
}

/** A warning for each of the client's sites that has visitors who cannot sign in. */
export function audienceWarnings(community: Community, client: Client): Remark[] {
  const [everyone, name] = [`*.${community.network.tld}`, clientName(client)];
  const next = { href: `/hosting/client/${name}`, label: phrase("Open {name}", { name }) };
  return sitesOf(community, client).flatMap(({ domain: site, ...host }) => {
    const left = (host.site!.audience ?? [everyone]).filter((one) => !isLetIn(community, client, one));
    if (left.length === 0) return [];
    const names = left.map((one) => spokenName(community, one)).join(", ");
    return remark(
      left.includes(everyone)
        ? phrase("Everyone may visit {site}, but not everyone may sign in through its client {name}.", {
          site,
          name,
        })
        : phrase("These may visit {site}, but may not sign in through its client {name}: {names}", {
          site,
          name,
          names,
        }),
      next,
    );
  });
}

export function noteDifferingAudiences({ conf, community, caller, edits, notices }: Draft): void {
  const put = edits.flatMap((edit) =>
    edit.kind === "put" && (edit.entry.kind.word === "site" || edit.entry.kind === CLIENT) ? [edit.entry] : []
  );
  if (put.length === 0 || (CLIENT.of(community).length === 0 && put.every(({ kind }) => kind !== CLIENT))) {
    return;
  }
  const after = editConf(conf, edits).community;
  const touched = new Set(put.map(({ kind, value }) => kind.key(value)));
  for (const client of CLIENT.of(after).filter(({ owner }) => ownsName(after, caller, owner ?? ""))) {
    if (touched.has(client.id) || sitesOf(after, client).some(({ domain }) => touched.has(domain))) {
      notices.push(...audienceWarnings(after, client));
    }
  }
}
