// Lists of people as they are pasted, addresses as devices show them, and names as they were typed for `add`.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { splitNames } from "../../lib/core/model/handover.ts";
import { readNameList } from "../../lib/core/model/name_lists.ts";
import { fieldIn, SEEDED } from "../support/basics.ts";
import { ALICE, cast, HTML } from "../support/cast.ts";

Deno.test("a list of people is read as it was meant, or marked as having two readings", () => {
  const readings = {
    "Uma Roy; Vic Tan ;Wen Li;": "Uma Roy|Vic Tan|Wen Li",
    "Uma, Vic, Wen": "Uma|Vic|Wen",
    "Uma Roy <uma@example.org>, \"Tan, Vic\" <v@example.org>; 'Wen' (w@example.org)": "Uma Roy|Vic Tan|Wen",
    "uma.roy+club@example.org, mailto:vic@example.org": "uma roy|vic",
    "1. Dr. Uma Roy\r\n2) Vic Tan, Jr.\n- Wen Li": "Dr. Uma Roy|Vic Tan Jr.|Wen Li",
    "张伟、李娜，王芳": "张伟|李娜|王芳",
    "Roy, Uma; Tan, Vic, Jr.": "? Uma Roy|Vic Tan Jr.",
    "Roy, Uma\nTan, Vic": "? Roy|Uma|Tan|Vic",
    "First name\tSurname\tE-mail\tPhone\nWen\tLi\twen@example.org\t+1 (555) 0100": "? Wen Li",
    "Uma and Vic": "? Uma and Vic",
  };
  for (const [text, wanted] of Object.entries(readings)) {
    const { names, isAmbiguous } = readNameList(text);
    assert.equal((isAmbiguous ? "? " : "") + names.join("|"), wanted);
  }
  // The browser makes a key for each piece of the plain list.
  const pieces = fc.constantFrom(
    "a",
    "B c",
    "Jr.",
    ",",
    ";",
    "\n",
    '"',
    " ",
    "<",
    ">",
    "x@y.z",
    "、",
    "\t",
    "1. ",
  );
  fc.assert(
    fc.property(
      fc.array(pieces, { maxLength: 20 }),
      (all) => readNameList(all.join("")).names.length <= splitNames(all.join("")).length,
    ),
    SEEDED,
  );
});

Deno.test("initials, titles and mail addresses invite a person, and never a device of someone else", async () => {
  using c = await cast();
  const names = "Ned J. Bob; J.R.R. Tolkien; Prof. Dr. Ada Byron; kim@example.org; Tablet.Bob";
  const { json } = await c.ask(ALICE, "POST", "/api/admin/invitations", { names });
  assert.deepEqual(json.invitations?.map(({ device }) => device.replace(".mynet", "")) ?? json, [
    ...["phone.ned-j-bob", "phone.j-r-r-tolkien", "phone.prof-dr-ada-byron", "phone.kim", "tablet.bob"],
  ]);
});

Deno.test("a page shows its reading of such a list before anyone is invited", async () => {
  using c = await cast();
  const see = async (path) => (await c.ask(ALICE, "GET", path, undefined, HTML)).text;
  const send = async (page, more) => {
    const form = new URLSearchParams({
      names: "Roy, Uma; Tan, Vic",
      "form-token": fieldIn(page, "form-token"),
      ...more,
    });
    return await see(
      (await c.ask(ALICE, "POST", "/admin/invitations", String(form), HTML)).headers.get("location"),
    );
  };
  const members = () => [...c.store.read().community.members.keys()].join();
  const question = await send(await see("/admin/invitations"));
  assert.match(question, /This is read as 2 people: &quot;Uma Roy&quot;, &quot;Vic Tan&quot;\./);
  assert.equal(members(), "alice,bob");
  await send(question, { approved: fieldIn(question, "approved") });
  assert.equal(members(), "alice,bob,uma-roy,vic-tan");

  await c.wagonet("user", "set", "bob", "--display-name", "Боря");
  assert.match(
    await send(await see("/admin/invitations"), { names: "Боря" }),
    /member bob is called &quot;Боря&quot; too/,
  );
  assert.doesNotMatch(members(), /borya/);
});

Deno.test("an address with leading zeros is the decimal one", async () => {
  using c = await cast();
  const change = { routes: "192.168.010.000/24", rules: "192.168.010.009:80", dns: "009.009.009.009" };
  const { json } = await c.ask(ALICE, "PATCH", "/api/devices/tv.bob", change);
  assert.partialDeepStrictEqual(json.device ?? json, {
    routes: ["192.168.10.0/24"],
    rules: ["192.168.10.9:80"],
    dns: ["9.9.9.9"],
  });
  await c.wagonet("record", "add", "nas", "A", "192.168.001.010");
  await c.wagonet("filter", "set", "tv.example", "192.168.001.011");
  assert.match(
    await c.wagonet("record", "list") + await c.wagonet("filter", "list"),
    /192\.168\.1\.10[^]*192\.168\.1\.11/,
  );
});

Deno.test("whatever add took, remove takes", async () => {
  using c = await cast();
  const commands = [
    ["user", "NAME"],
    ["device", "NAME.Bob"],
    ["invite", "NAME"],
    ["invite", "NAME.Bob"],
    ["site", "NAME", "--to", "pc.bob:80"],
    ["site", "NAME.Bob", "--to", "pc.bob:80"],
    ["oidc", "NAME", "--redirect", "https://app.example/"],
    ["exit", "NAME", "--device", "pc.bob"],
  ];
  for (const [group, form, ...options] of commands) {
    for (const name of ["Cam_6FAC", "Zoë’s 2"].map((name) => form.replace("NAME", name))) {
      await c.wagonet(group, "add", name, ...options);
      await c.wagonet(group, "remove", name);
      assert.doesNotMatch(await c.wagonet(group, "list"), /cam|zoe/, `${group} ${name}`);
    }
  }
  for (const name of ["Ned J. Stone", "kim@example.org"]) {
    await c.wagonet("invite", "add", name);
    await c.wagonet("invite", "remove", name);
  }
});
