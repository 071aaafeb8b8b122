// Cloudflare's and DuckDNS's calls for TXT records, as their documentation gives them. The records go into the lab's BIND.
const [token] = Deno.args;

async function update(...lines) {
  const child = new Deno.Command("nsupdate", { args: ["-k", "update.key"], stdin: "piped" }).spawn();
  await new Blob([`server 127.0.0.1\n${lines.map((line) => `update ${line}\n`).join("")}send\n`]).stream()
    .pipeTo(child.stdin);
  if (!(await child.status).success) throw new Error("nsupdate failed");
}

/** One record answers for the name and for everything below it. */
async function duckdns(query) {
  if (query.get("token") !== token || query.get("domains") !== "family" || !query.has("txt")) {
    return new Response("KO");
  }
  await update(
    "delete *.family.duckdns.org TXT",
    ...query.has("clear") ? [] : [`add *.family.duckdns.org 1 TXT "${query.get("txt")}"`],
  );
  return new Response("OK");
}

const records = new Map();

async function cloudflare(request, { pathname, searchParams }) {
  const answer = (result) => Response.json({ success: true, errors: [], result });
  if (request.headers.get("authorization") !== `Bearer ${token}`) {
    return Response.json({ success: false, errors: [{ code: 10000, message: "Authentication error" }] }, {
      status: 403,
    });
  }
  if (pathname === "/zones") {
    return answer(searchParams.get("name") === "example.org" ? [{ id: "zone1" }] : []);
  }
  const [, id = crypto.randomUUID()] = /^\/zones\/zone1\/dns_records(?:\/(.+))?$/.exec(pathname);
  if (request.method === "POST") {
    const { type, name, content } = await request.json();
    records.set(id, `${name} 1 ${type} ${content}`);
  }
  await update(`${request.method === "POST" ? "add" : "delete"} ${records.get(id)}`);
  return answer({ id });
}

Deno.serve({ port: 8053 }, (request) => {
  const url = new URL(request.url);
  // As a CA, it only ever asks for patience.
  if (url.pathname === "/busy-ca") {
    console.log("asked the busy CA");
    return new Response("{}", { status: 429, headers: { "retry-after": "7200" } });
  }
  return url.pathname === "/update" ? duckdns(url.searchParams) : cloudflare(request, url);
});
