// Names in any script: their labels, their display names, and how they are matched.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { dirname, join } from "node:path";
import * as fc from "fast-check";
import { changeDevices } from "../../lib/core/actions/change_devices.ts";
import { addDevices, showDevice } from "../../lib/core/actions/devices.ts";
import { addUsers, changeUsers, listUsers } from "../../lib/core/actions/users.ts";
import { displayNameFor, parseDisplayName } from "../../lib/core/model/display_names.ts";
import { tidy } from "../../lib/core/model/names.ts";
import { parseConf } from "../../lib/core/wireguard/conf.ts";
import { editConf } from "../../lib/core/wireguard/edit.ts";
import { confBytes } from "../../lib/core/wireguard/sections.ts";
import { importPeers, previewImport } from "../../lib/features/import/actions.ts";
import { readMapping } from "../../lib/features/import/mapping.ts";
import { PLAIN_PEER } from "../../lib/features/import/source.ts";
import { edit, randomKey, run, SEEDED, WAGONET } from "../support/basics.ts";
import { ALICE, BOB, cast } from "../support/cast.ts";
import { release } from "../support/release.ts";

function sourceOf(...names) {
  const peers = names.map((name, at) => ({
    ...PLAIN_PEER,
    name,
    pubkey: randomKey(),
    ranges: [`10.8.0.${at + 2}/32`],
  }));
  return { peers, addresses: ["10.8.0.1/24"], aliases: [] };
}

const mappingOf = (text, encoding = "utf8") => readMapping(Buffer.from(text, encoding), "map.csv");

async function domains(c, source, options) {
  const { rows } = await previewImport(c.store, "operator", source, options);
  return rows.map(({ device }) => device?.domain.replace(".mynet", ""));
}

Deno.test("a name in any script gives a label", () => {
  const table = {
    "Иван iPhone": "ivan-iphone",
    "Ольга": "olga",
    "Андрей": "andrey",
    "Γιώργος": "giorgos",
    "张三 1": "zhangsan-1",
    "パソコン": "pasokon",
    "김민수": "gimminsu",
    "محمد ٢": "mhmd-2",
    "שרה": "srh",
    "राम": "ram",
    "Əli": "eli",
    "📱 phone €5": "phone-5",
  };
  for (const [typed, label] of Object.entries(table)) {
    assert.deepEqual([tidy(typed), tidy(typed.normalize("NFD"))], [label, label]);
  }
});

Deno.test("every letter that the first release kept gives the same label, and its devices are found", async () => {
  using old = await release();
  const released = await import(join(dirname(old.program.at(-1)), "lib/model/names.ts"));
  for (let code = 0; code < 0x20000; code++) {
    const letter = String.fromCodePoint(code);
    const wasLost = /[\p{L}\p{Nd}]/u.test(letter.normalize("NFKC")) && released.tidy(letter) === "";
    if (!wasLost) assert.equal(tidy(`a${letter}b`), released.tidy(`a${letter}b`), `U+${code.toString(16)}`);
  }
  using c = await cast();
  await run([...old.program, "device", "add", "Büro Straße.bob", "Иван iPad.bob", "--dir", c.dir]);
  const found = ["Büro Straße.bob", "Иван iPad.bob"].map((typed) =>
    showDevice(c.store, "operator", typed).name
  );
  assert.deepEqual(found, ["buro-strasse", "ipad"]);
});

Deno.test("peers are matched by their names as typed, never by what is left of them", async () => {
  using c = await cast();
  const source = sourceOf("Иван iPhone", "Мария iPhone", "张伟", "章伟", "👩 pad", "Büro PC", "iPhone");
  const mapped = (text) => domains(c, source, { mapping: mappingOf(text) });
  assert.deepEqual(
    await mapped(
      "Name,Owner\nиван  iphone,Иван\nmariya-iphone,maria\n章伟,bob\nburo_pc,bob\n".normalize("NFD"),
    ),
    [
      "ivan-iphone.ivan",
      "mariya-iphone.maria",
      "zhangwei.imported",
      "zhangwei.bob",
      "pad.imported",
      "buro-pc.bob",
      "iphone.imported",
    ],
  );
  for (const stranger of ["Пётр iPhone", "张薇", "👨 pad", "???? iPhone"]) {
    await assert.rejects(mapped(`${stranger},bob`), /map\.csv:1: no peer has the name/);
  }
  await assert.rejects(mapped("zhangwei,bob"), /several peers/);
  await assert.rejects(mapped("Имя,Владелец\niPhone,bob"), /If this line is a heading/);
  await assert.rejects(mapped("张伟,张伟\n章伟,章伟"), /"章伟" and "张伟" would both be the member zhangwei/);
  assert.deepEqual((await domains(c, source, { only: ["Иван iPhone"] })).filter(Boolean), [
    "ivan-iphone.imported",
  ]);

  await importPeers(c.store, "operator", source, { owner: "Семья" });
  const label = (typed) => showDevice(c.store, "operator", `${typed}.Семья`).name;
  assert.deepEqual(["张伟", "章伟", "Иван iPhone"].map(label), ["zhangwei", "zhangwei-2", "ivan-iphone"]);
  for (const stranger of ["张薇", "Пётр iPhone"]) assert.throws(() => label(stranger), /There is no device/);
  assert.equal(listUsers(c.store, "operator").at(-1).display_name, "Семья");
});

Deno.test("a mapping file in a legacy code page is read rightly, or refused with advice", async () => {
  using c = await cast();
  const source = sourceOf("Иван iPhone", "iPhone", "Büro PC");
  const mapped = async (text) => await domains(c, source, { mapping: mappingOf(text, "latin1") });
  for (
    const [member, label] of [["Jürgen", "jurgen"], ["Søren", "soren"], ["Hélène", "helene"], [
      "João",
      "joao",
    ]]
  ) {
    assert.equal((await mapped(`Büro PC;${member}`))[2], `buro-pc.${label}`);
  }
  const foreign = {
    "windows-1251": ["\xc8\xe2\xe0\xed", "Иван"],
    "koi8-r": ["\xf1\xce", "Ян"],
    "ibm866": ["\x88\xa2\xa0\xad", "Иван"],
    "windows-1250": ["Ji\xf8\xed", "Jiří"],
    "iso-8859-2": ["Micha\xb3", "Michał"],
    "windows-1254": ["Ay\xfee", "Ayşe"],
    "gbk": ["\xd5\xc5\xc8\xfd", "张三"],
    "shift_jis": ["\x93\x63\x92\x86", "田中"],
    "macintosh": ["Ren\x8e\x65", "Renée"],
    "ascii": ["????", "????"],
  };
  for (const [codePage, [bytes, name]] of Object.entries(foreign)) {
    assert.equal(new TextDecoder(codePage).decode(Buffer.from(bytes, "latin1")), name);
    for (const line of [`${bytes} iPhone,bob`, `10.8.0.2,${bytes}`, `10.8.0.2,bob,${bytes}`]) {
      await assert.rejects(mapped(`iPhone,bob\n${line}`), /map\.csv:2: .*Save the file as UTF-8/, codePage);
    }
  }
});

Deno.test("what was typed is kept as a display name, which a device changes at a rename, and a person keeps", async () => {
  using c = await cast();
  await addUsers(c.store, "operator", [{ name: "Пётр", device: { name: "Папин iPad" } }]);
  const list = (...args) => run([...WAGONET, ...args, "--dir", c.dir]);
  assert.match(await list("user", "list"), /STATE +DISPLAY NAME\n[^]*^petr .*enabled +Пётр$/m);
  assert.match(await list("device", "list"), /^papin-ipad\.petr\.mynet .*enabled +Папин iPad$/m);
  assert.doesNotMatch(await list("device", "list", "bob"), /DISPLAY/);

  const after = async (typed, wanted) => {
    const [{ name, display_name }] =
      (await changeDevices(c.store, "operator", [`${typed}.Пётр`], wanted)).result;
    return [name, display_name];
  };
  assert.deepEqual(await after("Папин iPad", { name: "papin-ipad", enabled: false }), [
    "papin-ipad",
    "Папин iPad",
  ]);
  assert.deepEqual(await after("papin-ipad", { name: "Кухня" }), ["kukhnya", "Кухня"]);
  assert.deepEqual(await after("kukhnya", { name: "tv" }), ["tv", null]);
  assert.deepEqual(await after("tv", { display_name: "Телевизор" }), ["tv", "Телевизор"]);
  assert.deepEqual(await after("tv", { display_name: "" }), ["tv", null]);
  await list("user", "set", "petr", "--display-name", "alice");
  assert.equal(showDevice(c.store, "operator", "pc.alice").ipv4, ALICE);
  const [renamed] = (await changeUsers(c.store, "operator", ["petr"], { name: "Pierre" })).result;
  assert.deepEqual([renamed.name, renamed.display_name], ["pierre", "alice"]);
  await addUsers(c.store, "operator", [{ name: "Даша", device: { name: "pc" } }, {
    name: "Иван",
    device: { name: "pc" },
  }]);
  const shownAfter = async (old, name) =>
    (await changeUsers(c.store, "operator", [old], { name })).result[0].display_name;
  assert.deepEqual([await shownAfter("dasha", "darya"), await shownAfter("ivan", "Ваня")], ["Даша", "Ваня"]);
});

Deno.test("a display name is bounded, and cannot steer a terminal or reverse text", async () => {
  using c = await cast();
  for (const bad of ["a\nPostUp = id", "a\x1b[2J", "a\u202eb", "a\u2028b", "я".repeat(65)]) {
    await assert.rejects(changeUsers(c.store, "operator", ["bob"], { display_name: bad }), {
      kind: "invalid",
    });
    await assert.rejects(addDevices(c.store, "operator", [{ user: "bob", name: bad }]), { kind: "invalid" });
  }
  assert.deepEqual(["\u2067Anna\u2069\u200b ", "علی\u200cرضا"].map(parseDisplayName), [
    "Anna",
    "علی\u200cرضا",
  ]);
  assert.deepEqual([displayNameFor("a\x1b\u202eb", "a-b"), displayNameFor(randomKey(), "key")], [
    "a b",
    null,
  ]);
});

Deno.test("any display name stays text in wg0.conf, and one typed there in UTF-8 is read", async () => {
  using c = await cast();
  const { conf, community } = c.store.read();
  const bob = community.members.get("bob");
  const piece = fc.oneof(
    fc.string({ unit: "binary", maxLength: 4 }),
    fc.constantFrom('" role=admin ', "\\", "#", " ", "\n"),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const displayName = displayNameFor(pieces.join(""), "bob");
      const edited = editConf(conf, [
        { kind: "member", after: { ...bob, displayName } },
        { kind: "device", before: bob.devices[0], after: { ...bob.devices[0], displayName } },
      ]);
      const read = parseConf("wg0.conf", confBytes(edited), community).community.members.get("bob");
      assert.deepEqual([read.displayName, read.devices[0].displayName, read.admin], [
        displayName,
        displayName,
        false,
      ]);
    }),
    SEEDED,
  );
  edit(
    c.path("wg0.conf"),
    (text) =>
      text.replace("member bob ", 'member bob display="Роберт à la" ').replace(
        "tv.bob.mynet\n",
        '$&# wagonet: display "Роза"\n',
      ),
  );
  assert.deepEqual([
    listUsers(c.store, "operator")[1].display_name,
    showDevice(c.store, "operator", "tv.bob").display_name,
  ], ["Роберт à la", "Роза"]);
  edit(c.path("wg0.conf"), (text) => text.replace('"Роза"', '"\\u001b"'));
  assert.throws(() => c.store.read(), /wg0\.conf:\d+: .*control character/);
});

Deno.test("the API gives and takes display names", async () => {
  using c = await cast();
  const { device } = (await c.ask(BOB, "POST", "/api/devices", { name: "Τηλέφωνο" })).json;
  assert.deepEqual([device.name, device.display_name], ["tilefono", "Τηλέφωνο"]);
  const path = `/api/devices/${encodeURIComponent("Τηλέφωνο")}.bob`;
  assert.equal((await c.ask(BOB, "PATCH", path, { display_name: null })).json.device.display_name, null);
  assert.equal((await c.ask(BOB, "PATCH", "/api/admin/users/bob", { display_name: "alice" })).status, 403);
  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", { display_name: "Боб" });
  const { users } = (await c.ask(BOB, "GET", "/api/directory")).json;
  assert.deepEqual(users.map(({ display_name }) => display_name), [null, "Боб"]);
});

Deno.test("pages show a display name as text, beside the real name, and find it", async () => {
  using c = await cast();
  const name = "<i>Алиса";
  await c.ask(BOB, "POST", "/devices/tv.bob/display-name", `display_name=${encodeURIComponent(name)}`);
  await c.ask(ALICE, "POST", "/admin/members/bob/display-name", `display_name=${encodeURIComponent(name)}`);
  const query = `?q=${encodeURIComponent("алиса")}`;
  const pages = [[BOB, "/", "tv"], [BOB, "/devices/tv.bob", "tv"], [BOB, `/directory${query}`, "bob"], [
    ALICE,
    `/admin${query}`,
    "tv.bob",
  ], [ALICE, `/admin/members${query}`, "bob"]];
  for (const [who, path, real] of pages) {
    const { text } = await c.ask(who, "GET", path, undefined, { accept: "text/html" });
    assert.match(
      text,
      real === "bob"
        ? /<bdi>&lt;i(>|&gt;)Алиса<\/bdi><\/\w+> ?<span class="display-name">bob</
        : new RegExp(`>${real}</\\w+> ?<bdi class="display-name">&lt;i(>|&gt;)Алиса</bdi>`),
      path,
    );
    assert.ok(!text.includes(name), path);
  }
});
