// Relays in the API and on the page of links.
import * as v from "valibot";
import type { Health } from "../../lib/core/actions/overview.ts";
import { describeSeen } from "../../lib/core/actions/views.ts";
import { listRelays } from "../../lib/features/relays/actions.ts";
import { readRoute } from "../frame/api_routes.ts";
import { HealthList } from "../frame/parts/admin.tsx";
import { Panel } from "../frame/parts/bits.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import type { Call, WebFeature } from "../frame/route.ts";
import { Seen } from "../frame/schemas.ts";

async function relaysSection({ store, actor }: Call) {
  return (
    <div class="card flush">
      <Panel
        title="Relays"
        about="Through a relay, devices reach a server that can open no port. Add one on the command line, with “wagonet relay add”."
      >
        <Rows
          heads={["Relay", "Handshake"]}
          empty="Devices call this server directly."
          items={await listRelays(store, actor)}
          row={(relay) => [`${relay.host}${relay.is_endpoint ? " (the endpoint)" : ""}`, describeSeen(relay)]}
        />
      </Panel>
    </div>
  );
}

async function relayHealth({ store, actor }: Call) {
  const rows = (await listRelays(store, actor)).map(({ host, online }): Health => ({
    name: "Relay",
    state: online ? "ok" : "bad",
    detail: online
      ? `${host} answers.`
      : `${host} is silent, so nobody connects through it. The full check says more.`,
  }));
  return rows.length > 0 && <HealthList rows={rows} />;
}

const Relay = v.object({
  host: v.string(),
  port: v.number(),
  is_endpoint: v.boolean(),
  interface: v.string(),
  ...Seen,
});

const routes = [
  readRoute("/api/admin/relays", {
    summary: "The relays, and their handshakes",
    fields: { relays: v.array(Relay) },
    read: async ({ store, actor }) => ({ relays: await listRelays(store, actor) }),
  }),
];

export const relaysWeb: WebFeature = {
  api: {
    tag: "relays",
    description: "Ways in to a server that can open no port.",
    routes,
    schemas: { Relay },
  },
  sections: { links: relaysSection, overview: relayHealth },
};
