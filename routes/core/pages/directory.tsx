import { useT } from "../../../islands/words.tsx";
import { directory, type DirectoryEntry } from "../../../lib/core/actions/browse.ts";
import { sectionsAt } from "../../frame/page_routes.ts";
import { Copyable, Facts } from "../../frame/parts/bits.tsx";
import { HTML } from "../../frame/parts/document.tsx";
import { Pager, SearchBox, SearchQuery } from "../../frame/parts/lists.tsx";
import { page } from "../../frame/parts/page.tsx";
import { route } from "../../frame/route.ts";

const SHOWN = 8;

function Entry({ entry }: { entry: DirectoryEntry }) {
  const t = useT();
  const { name, admin, devices, ipv4_range, ipv6_range } = entry;
  const list = (domains: readonly string[]) => (
    <ul class="chips">{domains.map((domain) => <li key={domain}>{domain}</li>)}</ul>
  );
  return (
    <li class="card">
      <div class="heading">
        <span class="avatar" aria-hidden="true">{[...entry.display_name ?? name][0]}</span>
        <h2>
          <bdi>{entry.display_name ?? name}</bdi>
        </h2>
        {entry.display_name !== null && <span class="display-name">{name}</span>}
        {admin && <span class="badge">{t("Admin")}</span>}
      </div>
      {devices.length > 0 ? list(devices.slice(0, SHOWN)) : <p class="hint">{t("No devices.")}</p>}
      {devices.length > SHOWN && (
        <details class="more">
          <summary>{t("{count} more", { count: devices.length - SHOWN })}</summary>
          {list(devices.slice(SHOWN))}
        </details>
      )}
      <details class="more">
        <summary>{t("Addresses")}</summary>
        <Facts rows={{ IPv4: <Copyable text={ipv4_range} />, IPv6: <Copyable text={ipv6_range} /> }} />
      </details>
    </li>
  );
}

export const directoryRoute = route({
  method: "GET",
  path: "/directory",
  query: SearchQuery,
  answer: HTML,
  async handle(call) {
    const { t } = call;
    const found = directory(call.store, call.actor, call.query, 24);
    const listing = { path: "/directory", query: call.query, found, noun: "member" as const };
    return page(
      call,
      { title: t("Directory"), tab: "/directory" },
      <>
        <h1>{t("Directory")}</h1>
        <p class="lead">
          {t(
            "These are the members and their devices. If you run a firewall or a web server of your own, a member's addresses are what to allow there.",
          )}
        </p>
        <div id="list" class="toolbar">
          <SearchBox listing={listing} placeholder={t("A member, device or address")} />
        </div>
        <ul class="cards">{found.items.map((entry) => <Entry key={entry.name} entry={entry} />)}</ul>
        <Pager listing={listing} />
        {await sectionsAt("directory", call)}
      </>,
    );
  },
});
