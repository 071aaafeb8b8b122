import { directory, type DirectoryEntry } from "../../lib/actions/browse.ts";
import { neighbourViews } from "../../lib/actions/links.ts";
import { route } from "../route.ts";
import { Copyable, Facts } from "./parts/bits.tsx";
import { DisplayName } from "./parts/display_name.tsx";
import { Pager, SearchBox, SearchQuery } from "./parts/lists.tsx";
import { HTML, page } from "./parts/page.tsx";

const SHOWN = 8;

function Entry({ entry }: { entry: DirectoryEntry }) {
  const { name, admin, devices, ipv4_range, ipv6_range } = entry;
  const list = (domains: readonly string[]) => (
    <ul class="chips">{domains.map((domain) => <li key={domain}>{domain}</li>)}</ul>
  );
  return (
    <li class="card">
      <div class="heading">
        <span class="avatar" aria-hidden="true">{name[0]}</span>
        <h2>{name}</h2>
        <DisplayName of={entry} />
        {admin && <span class="badge">Admin</span>}
      </div>
      <Facts
        rows={{ IPv4: <Copyable text={ipv4_range} />, IPv6: <Copyable text={ipv6_range} /> }}
      />
      {devices.length > 0 ? list(devices.slice(0, SHOWN)) : <p class="hint">No devices.</p>}
      {devices.length > SHOWN && (
        <details class="more">
          <summary>{devices.length - SHOWN} more</summary>
          {list(devices.slice(SHOWN))}
        </details>
      )}
    </li>
  );
}

function Neighbour({ tld, ranges, shares, root }: ReturnType<typeof neighbourViews>[number]) {
  return (
    <li class="card">
      <h3>{tld}</h3>
      <Facts
        rows={{
          Ranges: <Copyable text={ranges.join(", ")} />,
          Shares: shares.join(", ") || "Nothing yet",
          Root: root
            ? <a href={`/api/links/${tld}/ca.crt`}>{tld}.crt</a>
            : "Not offered: it could vouch for other names",
        }}
      />
      <p class="hint">
        A config from before the link needs these ranges added to its AllowedIPs.{" "}
        {root && `The root can vouch only for ${tld}.`}
      </p>
    </li>
  );
}

export const directoryRoute = route({
  method: "GET",
  path: "/directory",
  summary: "The members, their device names and their ranges",
  query: SearchQuery,
  answer: HTML,
  handle(call) {
    const found = directory(call.store, call.actor, call.query, 24);
    const neighbours = neighbourViews(call.store, call.actor);
    const listing = { path: "/directory", query: call.query, found, noun: "member" };
    return page(
      call,
      { title: "Directory", tab: "/directory" },
      <>
        <h1>Directory</h1>
        <p class="lead">
          Who is here. To let a member reach something that you host, allow their two ranges in your firewall
          or web server.
        </p>
        <div id="list" class="toolbar">
          <SearchBox listing={listing} placeholder="A member, device or address" />
        </div>
        <ul class="cards">{found.items.map((entry) => <Entry key={entry.name} entry={entry} />)}</ul>
        <Pager listing={listing} />
        {neighbours.length > 0 && <h2>Linked communities</h2>}
        {neighbours.length > 0 && (
          <ul class="cards">{neighbours.map((far) => <Neighbour key={far.tld} {...far} />)}</ul>
        )}
      </>,
    );
  },
});
