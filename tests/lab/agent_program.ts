// Runs on a device. It is an app that answers with the host's name, and it tries, when it is
// asked over a Unix socket, to reach ports, sites, folders and mailboxes as a client would.
const [name, rootPath] = Deno.args;
const root = Deno.readTextFileSync(rootPath);
for (const port of [8080, 8081]) {
  Deno.serve(
    { hostname: "::", port, onListen() {} },
    (request) => new Response(`app of ${name} for ${request.headers.get("remote-user") ?? "anyone"};`),
  );
}

/** Says each line once the one before is answered, and returns all that was heard. It is empty if nobody answers. */
async function converse({ address, port, tls, lines, patience }) {
  let connection;
  let heard = "";
  const timer = setTimeout(() => connection?.close(), patience ?? 10_000);
  try {
    connection = await Deno.connect({
      hostname: address,
      port,
      signal: AbortSignal.timeout(patience ?? 700),
    });
    if (tls) connection = await Deno.startTls(connection, { hostname: tls, caCerts: [root] });
    const buffer = new Uint8Array(65_536);
    for (const [line, answer] of lines) {
      const from = heard.length;
      await connection.write(new TextEncoder().encode(line));
      while (!answer || !new RegExp(answer, "m").test(heard.slice(from))) {
        const count = await connection.read(buffer);
        if (count === null) return heard;
        heard += new TextDecoder().decode(buffer.subarray(0, count));
      }
    }
  } catch {
    // It is refused, or nobody is there.
  } finally {
    clearTimeout(timer);
    await Promise.try(() => connection?.close()).catch(() => {});
  }
  return heard;
}

Deno.serve(
  { path: "agent.sock" },
  async (request) => Response.json(await Promise.all((await request.json()).map(converse))),
);
