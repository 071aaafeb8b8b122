// A community whose dynamic DNS provider, and whose address lookup, are a server on loopback.
import { updateDdns } from "../../lib/features/ddns/ddns.ts";
import { edit } from "./basics.ts";
import { cast } from "./cast.ts";

const MINUTE = 60_000;
export const TOKEN = "me:s3cret";

export async function withProvider(provider, name, answer) {
  const community = await cast();
  const world = { address: "203.0.113.5", calls: [], answer };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname, search } = new URL(request.url);
    if (pathname === "/ip") return new Response(`${world.address}\n`);
    const body = await request.text();
    world.agent = request.headers.get("user-agent");
    world.calls.push(
      [request.method, pathname + search, request.headers.get("authorization"), body].filter(
        Boolean,
      ).join(" "),
    );
    const said = world.answer(pathname + search, request.method, body);
    return said instanceof Response ? said : new Response(said);
  });
  const api = `http://127.0.0.1:${server.addr.port}`;
  Deno.writeTextFileSync(community.path("token"), `${TOKEN}\n`);
  edit(
    community.path("wagonet.toml"),
    (text) =>
      `${text}[ddns]\nprovider = "${provider}"\nname = "${name}"\ntoken_file = "token"\napi = "${api}"\naddress_from = ["${api}/ip"]\n`,
  );
  return Object.assign(world, {
    community,
    at: (minutes) => updateDdns(community.store.read().settings, minutes * MINUTE),
    async [Symbol.asyncDispose]() {
      await server.shutdown();
      community[Symbol.dispose]();
    },
  });
}
