import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { join } from "node:path";
import { LANGUAGES, loadLanguage, preferredLanguage } from "../../lib/core/languages/languages.ts";
import { ROOT } from "../support/basics.ts";
import { ALICE, BOB, cast, HTML } from "../support/cast.ts";

const OTHERS = Object.keys(LANGUAGES).filter((language) => language !== "en");
const marksOf = (text) =>
  [...new Set(text.match(/\{\w+\}|`[^`]+`/g))].sort().join() + (text.split("**").length % 2);
const sourceOf = (pattern) =>
  globSync(pattern, { cwd: ROOT }).filter((path) => !path.includes("/languages/")).map((path) =>
    Deno.readTextFileSync(join(ROOT, path))
  ).join();
const holds = (source, text) => source.includes(JSON.stringify(text)) || source.includes(`'${text}'`);

Deno.test("every translation keeps its text's values and code, and has the language's plural forms", async () => {
  for (const language of OTHERS) {
    const { catalogue } = await loadLanguage(language);
    for (const [text, translation] of Object.values(catalogue).flatMap(Object.entries)) {
      const forms = typeof translation === "string" ? [translation] : Object.values(translation);
      for (const form of forms) assert.equal(marksOf(form), marksOf(text), `${language}: ${form}`);
    }
  }
  const russian = await loadLanguage("ru");
  assert.equal(
    new Set([1, 2, 5].map((count) => russian("{count} devices", { count }).replace(/\d/, ""))).size,
    3,
  );
});

Deno.test("every text is in use, and the browser is sent those that its scripts use", async () => {
  const { common, script, server } = (await loadLanguage("de")).catalogue;
  const all = sourceOf("{lib,routes,islands}/**/*.{ts,tsx}");
  assert.deepEqual(Object.keys({ ...common, ...script, ...server }).filter((text) => !holds(all, text)), []);
  const uses = (source) =>
    [...source.matchAll(/(?:\bt\(|phrase\(|<Say\s+text=)\s*"(.*?)"/g)].map(([, text]) => text);
  assert.deepEqual(uses(sourceOf("{islands/*,lib/core/model/apps.ts}")).filter((text) => text in server), []);
  assert.deepEqual(uses(sourceOf("islands/{copy,figures}.tsx")).filter((text) => !(text in common)), []);
});

Deno.test("Accept-Language is read by its weights", () => {
  const table = {
    "de-CH,de;q=0.9,en;q=0.8": "de",
    "nl, en;q=0.3, PT-br;q=0.7": "pt",
    "ru;q=0, ja;q=0.1": "ja",
    "zh-Hant-TW": "zh",
    "*": "en",
    "constructor, fr;q=x": "en",
    "": "en",
  };
  for (const [header, language] of Object.entries(table)) {
    assert.equal(preferredLanguage(header), language, header);
  }
});

Deno.test("members' pages and their errors are translated, and the API and the admin's pages are not", async () => {
  using c = await cast();
  const pages = ["/", "/devices", "/hosting", "/directory", "/trust", "/services", "/blocking"];
  pages.push(
    ...["", "/access", "/settings", "/connection", "/certificate", "/config", "/lost"].map((tail) =>
      `/devices/phone.bob${tail}`
    ),
  );
  for (const language of OTHERS) {
    const [t, headers] = [await loadLanguage(language), { ...HTML, "accept-language": language }];
    for (const path of pages) {
      const { status, text } = await c.ask(BOB, "GET", path, undefined, headers);
      assert.ok(status === 200 && text.includes(`<html lang="${language}">`), path);
      const words = text.replace(/<pre.*?<\/pre>|<[^>]*>/gs, " ");
      assert.doesNotMatch(
        words,
        /\b(the|your|this|undefined)\b|\{[a-z]+\}(?!\})|\*\*/i,
        `${language} ${path}`,
      );
    }
    const taken = t(
      "{domain} is taken. Choose another name. If you mean that same device, get a new config on its page.",
      {
        domain: "pc.bob.mynet",
      },
    );
    const asJson = { ...headers, accept: "application/json" };
    assert.equal((await c.ask(BOB, "POST", "/devices", "name=pc", asJson)).json.detail, taken);
    assert.match(
      (await c.ask(BOB, "POST", "/api/devices", "name=pc", asJson)).json.detail,
      /^pc\.bob\.mynet is taken/,
    );
    assert.ok((await c.ask(BOB, "GET", "/nothing", undefined, headers)).text.includes(t("Not found")));
    assert.match((await c.ask(ALICE, "GET", "/admin", undefined, headers)).text, /<html lang="en">/);
  }
});

Deno.test("a name is never read as a mark or a placeholder, and an invitation is written in the language asked for", async () => {
  using c = await cast();
  const german = await loadLanguage("de");
  assert.ok(german("Hello, {name}", { name: "{count} $& **x**" }).includes("{count} $& **x**"));
  const { json } = await c.ask(ALICE, "POST", "/api/admin/invitations", { names: "Oma", language: "de" });
  assert.ok(
    json.invitations[0].message.startsWith(
      german("Hello {name}. You are invited to {tld}, our private network.", { name: "Oma", tld: "mynet" }),
    ),
  );
  assert.equal(
    (await c.ask(ALICE, "POST", "/api/admin/invitations", { names: "Opa", language: "xx" })).json.field,
    "language",
  );
});
