// The admin's overview, with every device.
import { Throughput } from "../../islands/figures.tsx";
import { Icon } from "../../islands/icon.tsx";
import { type Search, searchDevices } from "../../lib/actions/browse.ts";
import { listDevices } from "../../lib/actions/devices.ts";
import { overview } from "../../lib/actions/overview.ts";
import { accepts } from "../reply.ts";
import { type Call, route } from "../route.ts";
import { AddressMap, AdminHead, DeviceTable, HealthList } from "./parts/admin.tsx";
import { SearchBox, SearchQuery } from "./parts/lists.tsx";
import { Island, page } from "./parts/page.tsx";
import { plainTable } from "./parts/plain.ts";

async function adminPage(call: Call<unknown, Search>): Promise<Response> {
  const { store, actor, query } = call;
  const { network } = store.readOrLastGood().snapshot.settings;
  const { members, devices, totals, health, slots } = await overview(store, actor);
  const listing = { path: "/admin", query, found: await searchDevices(store, actor, query), noun: "device" };
  return page(
    call,
    { title: "Admin", tab: "/admin" },
    <>
      <AdminHead at="/admin" title="The community" />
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
          <p class="hint after">
            <a href="/admin/check">Run the full check</a>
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
      <DeviceTable listing={listing} />
    </>,
  );
}

export const adminRoute = route({
  method: "GET",
  path: "/admin",
  summary: "The admin page; a plain table for curl",
  access: "admin",
  query: SearchQuery,
  answer: { types: ["text/html", "text/plain"] },
  handle: (call) =>
    accepts(call.request, "text/html")
      ? adminPage(call)
      : plainTable(call, listDevices(call.store, call.actor)),
});
