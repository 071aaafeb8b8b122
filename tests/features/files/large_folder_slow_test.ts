// A huge folder or bin must not keep the server's one thread from everyone else.
import assert from "node:assert/strict";
import { join } from "node:path";
import { personId } from "../../../lib/core/model/community.ts";
import { switchService } from "../../../lib/features/services/actions.ts";
import { createServiceHandler } from "../../../routes/services/app.ts";
import { edit, run } from "../../support/basics.ts";
import { BOB, cast } from "../../support/cast.ts";

/** What this thread has computed, in milliseconds. Unlike the clock, it does not count what other tests do meanwhile. */
function threadTime() {
  return Number(Deno.readTextFileSync("/proc/thread-self/schedstat").split(" ")[0]) / 1e6;
}

/** The most that the thread did at a stretch during this work, and what the work gave. */
async function longestStretch(work) {
  let [last, longest] = [threadTime(), 0];
  const look = () => longest = Math.max(longest, -last + (last = threadTime()));
  const timer = setInterval(look, 1);
  const result = await work().finally(() => clearInterval(timer));
  return [look(), result];
}

Deno.test("a folder of 200,000 files is listed in pieces, between which others are served", async () => {
  using c = await cast();
  const data = join(c.scratch, "data");
  edit(c.path("wagonet.toml"), (text) => text.replace(/^# data = .*/m, `data = "${data}"`));
  await switchService(c.store, "operator", "files", true);
  const id = personId(c.store.read().community.members.get("bob"));
  await run([
    "bash",
    "-ec",
    `mkdir -p ${data}/shared ${data}/members/${id}/{files/small,files/large,bin}; cd ${data}/members/${id}
    touch files/small/a.jpg; (cd files/large; seq -f 'Föto %.0f.jpg' 200000 | xargs -d '\\n' touch)
    python3 -c 'import os
for at in range(50000):
  entry = f"bin/{1800000000000 + at}-${id}-00000000"
  os.makedirs(entry + "/item"); os.symlink(f"gone{at}", entry + "/from")'`,
  ]);
  const handler = createServiceHandler(c.store);
  const open = async (path, accept = "text/html") => {
    const headers = { "host": "files.mynet", "x-service": "files", "x-path": path, "x-real-ip": BOB, accept };
    // The pieces are joined later, since that is the client's work and not the server's.
    return await Array.fromAsync((await handler(new Request("http://files.mynet/", { headers }))).body);
  };
  assert.match(String(Buffer.concat(await open("/bob/small/"))), /a\.jpg/);
  const [held] = await longestStretch(() =>
    Promise.try(() => {
      for (const start = threadTime(); threadTime() - start < 150;);
    })
  );
  assert.ok(held >= 150, "the measure sees a thread that is held");
  for (
    const [path, accept, wanted] of [
      ["/bob/large/", "text/html", /Föto 9\.jpg[^]*Föto 10\.jpg/],
      ["/bob/large/?view=F%25C3%25B6to%2520200000.jpg", "text/html", /200000 \/ 200000/],
      ["/bob/large/", "*/*", /Föto 200000\.jpg<.*\n<\/pre>/],
      ["/?bin", "text/html", /gone49999</],
    ]
  ) {
    const [longest, pieces] = await longestStretch(() => open(path, accept));
    const page = String(Buffer.concat(pieces));
    console.log(`${path} as ${accept}: ${Math.round(longest)} ms at a stretch`);
    assert.ok(wanted.test(page), `${path}: ${page.slice(0, 500)}`);
    assert.ok(longest < 100, `${path} as ${accept} held the thread for ${longest} ms`);
  }
});
