// The admin's overview, with every device.
import { Throughput } from "../../../islands/figures.tsx";
import { Icon } from "../../../islands/icon.tsx";
import { type Search, searchDevices } from "../../../lib/core/actions/browse.ts";
import { listDevices } from "../../../lib/core/actions/devices.ts";
import { listOutdated } from "../../../lib/core/actions/outdated_configs.ts";
import { overview } from "../../../lib/core/actions/overview.ts";
import { VERSION } from "../../../lib/core/version.ts";
import { pageAt, sectionsAt } from "../../frame/page_routes.ts";
import { AddressMap, adminPage, DeviceTable, HealthList } from "../../frame/parts/admin.tsx";
import { count } from "../../frame/parts/bits.tsx";
import { Island } from "../../frame/parts/document.tsx";
import { SearchBox, SearchQuery } from "../../frame/parts/lists.tsx";
import { Note } from "../../frame/parts/notes.tsx";
import { accepts } from "../../frame/reply.ts";
import { type Call, route } from "../../frame/route.ts";
import { plainTable } from "./home.tsx";

async function overviewPage(call: Call<unknown, Search>): Promise<Response> {
  const { store, actor, query } = call;
  const { network } = store.current.settings;
  const { members, devices, totals, health, slots } = await overview(store, actor);
  const listing = {
    path: "/admin",
    query,
    found: await searchDevices(store, actor, query),
    noun: "device" as const,
  };
  const outdated = listOutdated(store, actor, true).length;
  return adminPage(
    call,
    { at: "/admin", title: "Admin", heading: "The community" },
    <>
      {outdated > 0 && (
        <Note kind="warn">
          <a href="/admin?q=outdated#list">{count(outdated, "device")}</a> {outdated === 1 ? "has" : "have"}
          {" "}
          a config that is out of date. Each owner's home page says what to do.
        </Note>
      )}
      <div class="stats">
        <div class="card stat">
          <span>Members</span>
          <strong>{members}</strong>
        </div>
        <div class="card stat">
          <span>Devices</span>
          <strong>{devices.toLocaleString("en")}</strong>
        </div>
        <Island name="Throughput" of={Throughput} props={totals} />
      </div>
      <div class="columns">
        <section class="card">
          <h2>Address space</h2>
          <p class="hint">{network.ipv4Range}: one square for each member's range.</p>
          <AddressMap slots={slots} addressOf={(number) => `10.${network.number}.${number}.0/24`} />
        </section>
        <section class="card">
          <h2>Health</h2>
          <HealthList rows={health} />
          {await sectionsAt("overview", call)}
          <p class="hint after">
            <a href="/admin/check">Run the full check</a>. This is wagonet {VERSION}.
          </p>
        </section>
      </div>
      <div id="list" class="toolbar">
        <h2>All devices</h2>
        <SearchBox listing={listing} placeholder="A name, an address, “online”" />
        <a class="button primary" href="/admin/add">
          <Icon name="plus" />Add
        </a>
      </div>
      <DeviceTable call={call} listing={listing} />
    </>,
  );
}

/** For the features' forms on this page. */
export const overviewForm =
  pageAt("/admin", (call) => overviewPage(call as Call<unknown, Search>), SearchQuery).form;

export const adminRoute = route({
  method: "GET",
  path: "/admin",
  access: "admin",
  query: SearchQuery,
  answer: { types: ["text/html", "text/plain"] },
  handle: (call) =>
    accepts(call.request, "text/html")
      ? overviewPage(call)
      : plainTable(call, listDevices(call.store, call.actor)),
});
