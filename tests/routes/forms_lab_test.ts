// Walks the table of all forms in Chromium, at a phone's width: in English with scripts, and in German without.
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { join } from "node:path";
import { loadLanguage } from "../../lib/core/languages/languages.ts";
import { logSentence } from "../../lib/core/model/log_entries.ts";
import { ROUTES } from "../../routes/app.ts";
import { loadScripts } from "../../routes/frame/assets.ts";
import { HUB, openBrowser } from "../lab/browser.ts";
import { Lab } from "../lab/lab.ts";
import { servedCommunity } from "../lab/services.ts";
import { edit, ROOT, tempDir, until } from "../support/basics.ts";
import { ALICE, BOB, cast, HTML } from "../support/cast.ts";
import { PHONE, walkForm } from "./form_walk.ts";
import { FILE_FORMS, FORMS, NOT_WALKED } from "./forms_table.ts";

const READERS = [{ language: "en", hasScripts: true }, { language: "de", hasScripts: false }];

const sourcesIn = (pattern) =>
  globSync(pattern, { cwd: ROOT }).map((path) => [path, Deno.readTextFileSync(join(ROOT, path))]);

Deno.test("every form has a row in the table, and goes through the frame", async () => {
  const posts = ROUTES.filter(({ method, path }) =>
    method === "POST" && !/^\/(api|acme|oidc)\/(?!consent)/.test(path)
  );
  assert.deepEqual(posts.map(({ path }) => path).sort(), Object.keys({ ...FORMS, ...NOT_WALKED }).sort());
  const wishes = sourcesIn("routes/files/*.tsx").flatMap(([, text]) =>
    [...text.matchAll(/name="do" value="(.*?)"/g)].map(([, wish]) => wish)
  );
  assert.deepEqual([...new Set(wishes)].sort(), [...Object.keys(FILE_FORMS), "download"].sort());
  // The join page's two are for someone without an identity. joining_lab_test.ts sends them twice.
  assert.deepEqual(
    sourcesIn("{routes,islands}/**/*.tsx").filter(([, text]) => text.includes('method="post"')).map((
      [path],
    ) => path).sort(),
    [
      "islands/handover.tsx",
      "islands/join.tsx",
      "islands/key_form.tsx",
      "routes/frame/parts/page.tsx",
      "routes/oidc/consent.tsx",
    ],
  );
  using c = await cast();
  for (const path of Object.keys(NOT_WALKED)) {
    const { status, headers } = await c.ask(BOB, "GET", path.replace(":domain", "pc.bob"), undefined, HTML);
    assert.ok(status === 303 || headers.get("content-type").startsWith("text/html"), path);
  }
});

/** The sentences that an action gave, as its reader is to get them. It is worked out apart from the pages' own code. */
function sentencesOf(t, { logEntries = [], notices }, isPage) {
  const said = [
    ...isPage ? [] : logEntries.map(({ text, onPage }) => onPage ?? logSentence(text)),
    ...notices.map((notice) => notice.onPage ?? notice),
  ];
  return said.flat().map((one) => typeof one === "string" ? one.replaceAll("`", "") : t(one));
}

/** Makes a page's forms older than the server's start. */
function makeStale(page) {
  return page.locator("[name=form-token]").evaluateAll((all) =>
    all.forEach((token) => token.value = "0.0.0")
  );
}

/** A community for one row, with a web server for what it fetches. It keeps what each change gave back. */
async function communityFor(web) {
  const c = await cast();
  edit(c.path("wagonet.toml"), (text) => text.replace(/# data = .*/, `data = "${c.scratch}/data"`));
  const [done, change] = [[], c.store.change.bind(c.store)];
  c.store.change = async (plan) => done[done.push(await change(plan)) - 1];
  const replace = (name, change) => {
    const old = Deno.readTextFileSync(c.path(name));
    Deno.writeTextFileSync(c.path(name), change(old));
    return () => Deno.writeTextFileSync(c.path(name), old);
  };
  return Object.assign(c, {
    done,
    web: `http://127.0.0.1:${web.server.addr.port}`,
    stopWeb: () => (web.isUp = false, () => web.isUp = true),
    without: (table) =>
      replace("wagonet.toml", (text) => text.replace(new RegExp(`^\\[${table}\\]\\n(\\w.*\\n?)*`, "m"), "")),
    breakFiles: () => replace("wg0.conf", (text) => `${text}\n# wagonet: nonsense\n`),
  });
}

for (const { language, hasScripts } of READERS) {
  Deno.test(`every form of the dashboard survives being sent twice, in ${language}`, async (test) => {
    await loadScripts(assert.fail);
    const web = { isUp: true, served: 0 };
    const listen = (handler) => Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
    await using _web = web.server = listen(() =>
      web.isUp
        ? (web.served++, new Response("0.0.0.0 ads.example\nnonsense here now\n"))
        : new Response(null, { status: 503 })
    );
    let current;
    const stop = new AbortController();
    const dashboard = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {}, signal: stop.signal },
      async (request) => {
        const response = await current.c.handler(request, { remoteAddr: { hostname: current.address } });
        // A page that waits for an app would reload itself in the middle of the walk.
        response.headers.delete("refresh");
        return response;
      },
    );
    using folder = tempDir();
    const host = {
      folder: folder.path,
      enter: [],
      write: (
        name,
        text,
        mode,
      ) => (Deno.writeTextFileSync(join(folder.path, name), text, { mode }), join(folder.path, name)),
    };
    {
      await using browser = await openBrowser(host, {
        args: [`--host-resolver-rules=MAP hub.mynet:80 127.0.0.1:${dashboard.addr.port}`],
      });
      for (const [route, row] of Object.entries(FORMS)) {
        if (Deno.env.has("FORM") && !new RegExp(Deno.env.get("FORM")).test(route)) continue;
        await test.step(route, async () => {
          using c = await communityFor(web);
          const isAdmins = row.at.startsWith("/admin");
          current = { c, address: row.as ?? (isAdmins ? ALICE : BOB) };
          await row.prepare?.(c);
          const t = await loadLanguage(isAdmins ? "en" : language);
          const page = await browser.open({ ...PHONE, locale: language, javaScriptEnabled: hasScripts });
          await using _page = { [Symbol.asyncDispose]: () => page.context().close() };
          page.on("dialog", (dialog) => dialog.accept());
          let logged = c.log.length;
          const logEntries = () => c.log.slice(logged).filter((line) => line.startsWith("pc."));
          c.done.length = 0;
          await walkForm({
            page,
            t,
            hasScripts,
            origin: HUB,
            state: () => ({
              files: ["wg0.conf", "wagonet.toml"].map((name) => Deno.readTextFileSync(c.path(name))),
              mode: Deno.statSync(c.path("wg0.conf")).mode,
              log: logEntries().filter((line) => !line.includes(" ran ")),
              served: web.served,
            }),
            expected: ({ says, shows }) =>
              says
                ? [typeof says === "string" ? says : t(...says)]
                : c.done.length > 0
                ? c.done.flatMap((done) => sentencesOf(t, done, shows))
                : logEntries().filter(() => !shows).map((line) => logSentence(line.replace(/^.*?\) /, ""))),
            breakFiles: row.isNeverRefused ? () => makeStale(page) : c.breakFiles,
          }, {
            ...row,
            fill: typeof row.fill === "function" ? row.fill(c) : row.fill,
            spoil: row.spoil && (async () => {
              const mend = await row.spoil(c);
              return async () => {
                await mend();
                [c.done.length, logged] = [0, c.log.length];
              };
            }),
          });
          if (route === "/admin/backup") {
            await until("the backup ends", () => c.log.some((line) => /backed up|did not go/.test(line)));
          }
        });
      }
    }
    stop.abort();
    await dashboard.finished;
  });
}

Deno.test("every form of the files survives being sent twice", async (test) => {
  await using lab = await Lab.open();
  const { server, bob, root, put, dav } = await servedCommunity(lab, "files");
  await using browser = await openBrowser(bob, { root: Deno.readTextFileSync(root) });
  const inFolder = (script) => server.host.run(`cd data/by-name/bob; ${script}`);
  for (const { language, hasScripts } of READERS) {
    const t = await loadLanguage(language);
    for (const [wish, row] of Object.entries(FILE_FORMS)) {
      await test.step(`${wish}, in ${language}`, async () => {
        await inFolder("rm -rf files/* bin/*");
        for (const name of ["a", "b", "c"]) await put(bob, `bob/${name}`, name);
        await dav(bob, "MKCOL", "bob/into");
        await dav(bob, "DELETE", "bob/c");
        const page = await browser.open({ ...PHONE, locale: language, javaScriptEnabled: hasScripts });
        await using _page = { [Symbol.asyncDispose]: () => page.context().close() };
        await walkForm({
          page,
          t,
          hasScripts,
          origin: "https://files.mynet",
          state: () => inFolder("find files bin | sort"),
          expected: ({ says }) => says ? [t(...says).replace("{own}", t("Your folder"))] : [],
          // These forms have no value to get wrong.
          breakFiles: () => makeStale(page),
        }, { ...row, wish, action: row.at });
      });
    }
  }
});
