// What each syntax of blocklist means. tests/lab/filter_test.ts shows that named answers accordingly.
import assert from "node:assert/strict";
import { join } from "node:path";
import { blockedAlong, pathTo } from "../../../lib/features/filter/lists/rules.ts";
import { describeSkipped } from "../../../lib/features/filter/lists/skipped.ts";
import { tempDir } from "../../support/basics.ts";
import { fetchList } from "../../support/outside_files.ts";

async function read(text, subdomains) {
  using folder = tempDir();
  Deno.writeTextFileSync(join(folder.path, "list"), text);
  return await fetchList(join(folder.path, "list"), subdomains);
}

/** `skipped` has, for each reason, the number of lines and the first of them. */
const LISTS = {
  "a hosts file": {
    text: `# Title: ours
127.0.0.1 localhost
127.0.0.1 localhost.localdomain
255.255.255.255 broadcasthost
::1 ip6-localhost ip6-loopback
fe80::1%lo0 localhost
ff02::1 ip6-allnodes
0.0.0.0 0.0.0.0
#<ads>
0.0.0.0 maker.example
127.0.0.1\tAds.Maker.Example.  two.example#a remark
  :: six.example # and.not.this.example
0 short.example
0.0.0.0 *.star.example
192.0.2.80 nas.example.org
2001:db8::1 search.example
0.0.0.0 -bad.example good.example`,
    blocked:
      "maker.example ads.maker.example two.example six.example short.example a.star.example good.example",
    open: "updates.maker.example a.ads.maker.example and.not.this.example nas.example.org search.example",
    skipped: { redirect: [2, 15], unreadable: [1, 17] },
  },
  "a hosts file with --subdomains": {
    text: "0.0.0.0 maker.example\n192.0.2.80 nas.example",
    subdomains: true,
    blocked: "maker.example updates.maker.example",
    open: "example nas.example",
    skipped: { redirect: [1, 2] },
  },
  "a list of domains": {
    text: `nest.example
ads.eu.nest.example
*.star.example
.dot.example
*.zip
a_b.example ; why
Bücher.example
пример。рф
Updated
192.0.2.1
32.1.2.0.192.rpz-ip
https://site.example/page
see site.example`,
    blocked:
      "nest.example eu.nest.example a.eu.nest.example star.example a.star.example dot.example a.dot.example a.zip a_b.example xn--bcher-kva.example xn--e1afmkfd.xn--p1ai",
    open: "example updated site.example bcher.example 192.0.2.1",
    skipped: { unreadable: [4, 9], pattern: [1, 12] },
  },
  "Adblock syntax": {
    text: `[Adblock Plus 2.0]
! Title: ours
||tv.example^
@@||login.tv.example^
||ads.login.tv.example^
||spy.login.tv.example^$important
@@||self.example^|
||self.example^
||important.example^$important
@@||a.important.example^
@@||b.important.example^$important
||pipe.example^|
@@|one.pipe.example^|
||zip^
|exact.example^
://scheme.example^
||*.below.example^
.dotted.example^
||open-end.example
||bücher.example^`,
    blocked:
      "tv.example a.tv.example spy.login.tv.example important.example a.important.example pipe.example a.one.pipe.example a.zip exact.example scheme.example a.below.example a.dotted.example open-end.example xn--bcher-kva.example",
    open:
      "login.tv.example ads.login.tv.example self.example a.self.example b.important.example one.pipe.example a.exact.example a.scheme.example below.example dotted.example",
  },
  "Adblock modifiers": {
    text: `||*.africa^$denyallow=news.africa|other.example
||other.example^
||ads.news.africa^
||gone.example^$badfilter
||gone.example^
||back.example^
@@||back.example^
@@||back.example^$badfilter
||nx.example^$dnsrewrite=NXDOMAIN
||null.example^$dnsrewrite=NOERROR;A;0.0.0.0
||safe.example^$dnsrewrite=NOERROR;CNAME;strict.example
||kids.example^$client=192.168.0.0/24
||six.example^$dnstype=AAAA
@@||other.example^$domain=a.example`,
    blocked: "a.africa ads.news.africa other.example back.example nx.example null.example",
    open: "news.africa www.news.africa gone.example safe.example kids.example six.example",
    skipped: { redirect: [1, 11], pattern: [3, 12] },
  },
  "a browser's list": {
    text: `[Adblock Plus 2.0]
||ads.example^
||prefix.example.
||ad*.wild.example^
||cdn.example^$third-party
||site.example/ads/
site.example##.banner
site.example#@#.banner
site.example#$#body { margin: 0 }
/^ad[0-9]+\\.example$/
.co.uk.
||com`,
    blocked: "ads.example",
    open: "prefix.example wild.example cdn.example site.example a.co.uk a.com",
    skipped: { pattern: [10, 3] },
  },
  "dnsmasq syntax": {
    text: `# ours
local=/ads.example/
address=/track.example/0.0.0.0
address=/a.example/b.example/#
address=/.six.example/::
server=/old.example/
address=/*.below.example/
server=/ok.ads.example/#
local=/bad.ok.ads.example/
address=/nas.example/192.168.1.5
server=/corp.example/192.0.2.53#5353
address=/#/0.0.0.0`,
    blocked:
      "ads.example a.ads.example track.example a.example x.b.example six.example old.example a.below.example bad.ok.ads.example",
    open: "below.example ok.ads.example a.ok.ads.example nas.example corp.example other.example",
    skipped: { redirect: [2, 10], unreadable: [1, 12] },
  },
  "unbound syntax": {
    text: `server:
  local-zone: "ads.example." always_null
  local-zone: "nx.example" always_nxdomain # why
  local-zone: bare.example static
  local-zone: "ok.ads.example." transparent
  local-zone: "sink.example" redirect
  local-data: "sink.example A 127.0.0.1"
  local-data: 'one.example. 60 IN AAAA ::'
  local-zone: "search.example" redirect
  local-data: "search.example A 192.0.2.80"
  local-zone: "odd.example" nodefault`,
    blocked: "ads.example a.ads.example nx.example bare.example a.sink.example one.example",
    open: "ok.ads.example a.ok.ads.example a.one.example search.example a.search.example odd.example",
    skipped: { redirect: [1, 10], unreadable: [1, 11] },
  },
  "a response policy zone": {
    text: `$TTL 300
@ SOA localhost. root.localhost. 1 2 3 4 5
  NS localhost.
; ours
ads.example CNAME .
*.ads.example CNAME .
ok.ads.example CNAME rpz-passthru.
one.example 60 IN CNAME *. ; why
*.below.example IN 1h CNAME rpz-drop.
sink.example A 0.0.0.0
  AAAA ::
search.example CNAME strict.example.
24.0.2.0.192.rpz-ip CNAME .`,
    blocked: "ads.example a.ads.example one.example a.below.example sink.example",
    open: "ok.ads.example a.one.example below.example search.example localhost",
    skipped: { redirect: [1, 12], pattern: [1, 13] },
  },
  "a response policy zone with an origin": {
    text: `$ORIGIN rpz.example.org.
@ IN SOA ns.example.org. root.example.org. (
    2027010101 ; serial (of today)
    3600 600 86400
    0 )
  IN NS ns.example.org.
ads.example CNAME .
full.example.rpz.example.org. CNAME .
$ORIGIN test.rpz.example.org.
spy CNAME .`,
    blocked: "ads.example full.example spy.test",
    open: "ns.example.org rpz.example.org spy ads.example.rpz.example.org",
  },
  "a response policy zone as dig prints it": {
    text: `rpz.test.\t60\tIN\tSOA\tlocalhost. root.localhost. 1 2 3 4 5
rpz.test.\t60\tIN\tNS\tlocalhost.
*.ads.example.rpz.test.\t60\tIN\tCNAME\t.`,
    blocked: "a.ads.example",
    open: "ads.example rpz.test",
  },
};

for (const [title, { text, subdomains, blocked, open, skipped = {} }] of Object.entries(LISTS)) {
  Deno.test(`${title} blocks what its author meant`, async () => {
    for (const lineEnd of ["\n", "\r\n"]) {
      const list = await read(text.replaceAll("\n", lineEnd), subdomains);
      const isBlocked = (name) => blockedAlong([list.rules], pathTo(name)).at(-1).name;
      assert.deepEqual(`${blocked} ${open}`.split(" ").filter(isBlocked), blocked.split(" "));
      const found = [...list.skipped].map(([reason, { count, first }]) => [reason, [count, first]]);
      assert.deepEqual(Object.fromEntries(found), skipped);
    }
  });
}

Deno.test("line numbers and a zone's origin carry on through a long list", async () => {
  const many = Array.from({ length: 10_000 }, (_, at) => `ad${at}.example.rpz. CNAME .\n\n`).join("");
  const { rules, names, skipped } = await read(`$ORIGIN rpz.\n${many}nas.example A 192.0.2.1\n`);
  assert.deepEqual([names, rules.get("ad9999.example") > 0], [10_000, true]);
  assert.equal(
    describeSkipped(skipped),
    "1 line was skipped: 1 for leading a name to a real host (line 20002)",
  );
});

Deno.test("what is no blocklist is refused with its cause", async () => {
  const deep = Array.from({ length: 6000 }, (_, at) => `@@||${"a.".repeat(90)}n${at}.example^\n`).join("");
  const table = [
    [
      '\n<!DOCTYPE html>\n<html><body><a href="/">\nforge.example\n</a>',
      /web page, with HTML in line 2.*raw file/,
    ],
    ["<html>\n0.0.0.0 ads.example", /list \/.*list is a web page/],
    ["@@||a.example^", /only exceptions.*filter answer NAME allow/],
    ["# ours\n192.0.2.1 nas.example", /no names to block.*real host \(line 2\)\.$/],
    ['{"domains": ["ads.example"]}', /no names to block/],
    ["a.example CNAME .\n@ SOA a. b. ( 1 2 3 4 5\nb.example CNAME .", /"\(" is never closed/],
    [`||example^\n${deep}`, /more exceptions than/],
  ];
  for (const [text, cause] of table) await assert.rejects(read(text), cause);
});
