// Other servers in the API and on the page of links, and the copy that they follow.
import * as v from "valibot";
import { describeSeen } from "../../lib/core/actions/views.ts";
import { listServers } from "../../lib/features/more_servers/actions.ts";
import { NOTES_HEADER } from "../../lib/features/more_servers/copy.ts";
import { copyForCaller } from "../../lib/features/more_servers/jobs.ts";
import { readRoute } from "../frame/api_routes.ts";
import { Panel } from "../frame/parts/bits.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import { json, reply, TEXT } from "../frame/reply.ts";
import { type Call, route, type WebFeature } from "../frame/route.ts";
import { Seen } from "../frame/schemas.ts";

async function serversSection({ store, actor }: Call) {
  const servers = await listServers(store, actor);
  return (
    <div class="card flush">
      <Panel title="Other servers" about="Add one on the command line, with “wagonet server add”.">
        <Rows
          heads={["Server", "Address", "Handshake"]}
          empty="This is the only one."
          items={servers}
          row={(server) => [server.domain, server.ipv4, describeSeen(server)]}
        />
      </Panel>
    </div>
  );
}

const Server = v.object({ domain: v.string(), ipv4: v.string(), ipv6: v.string(), ...Seen });

const routes = [
  readRoute("/api/admin/servers", {
    summary: "The community's other servers",
    fields: { servers: v.array(Server) },
    read: async ({ store, actor }) => ({ servers: await listServers(store, actor) }),
  }),
  route({
    method: "GET",
    path: "/api/copy",
    summary: "For another server of this community: the copy that it follows",
    access: "anyone",
    // Strangers share one turn, and must not be able to keep a deletion from a second server.
    light: true,
    answer: { types: ["application/json"] },
    otherAnswers: [{ status: 304, description: "The copy is the one named in If-None-Match." }],
    async handle({ store, actor, request: { headers } }) {
      const token = headers.get("authorization")?.replace(/^Bearer /, "") ?? "";
      const { tag, copy } = await copyForCaller(
        store,
        actor.address,
        token,
        headers.get("if-none-match"),
        Number(headers.get(NOTES_HEADER)) || 1,
      );
      return copy ? json(copy, 200, { etag: tag }) : reply(null, TEXT, 304, { etag: tag });
    },
  }),
];

export const moreServersWeb: WebFeature = {
  api: { tag: "servers", description: "The community's other servers.", routes, schemas: { Server } },
  sections: { links: serversSection },
};
