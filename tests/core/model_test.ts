import assert from "node:assert/strict";
import * as fc from "fast-check";
import ipaddr from "ipaddr.js";
import { parseAddress, parseRange } from "../../lib/core/model/ip.ts";
import { isLabel, parseName, tidy } from "../../lib/core/model/names.ts";
import { deviceAddresses, makeNetwork, memberRanges } from "../../lib/core/model/network.ts";
import { formatTime, parseExpiry } from "../../lib/core/model/time.ts";
import { parseTld } from "../../lib/core/model/tld.ts";
import { parseEndpoint, parsePublicKey } from "../../lib/core/model/values.ts";
import { SEEDED } from "../support/basics.ts";

Deno.test("names are tidied into DNS labels", () => {
  const table = {
    "Dad's iPhone": "dads-iphone",
    "Dad’s iPhone": "dads-iphone",
    "Büro PC": "buro-pc",
    "Straße_7": "strasse-7",
    " --Łukasz.Ø-- ": "lukasz-o",
    "$(reboot) # [Peer]": "reboot-peer",
    "xn--bro-hoa": "xn--bro-hoa",
  };
  for (const [typed, name] of Object.entries(table)) assert.equal(parseName(typed), name);
  for (const typed of ["", "  ", "📱", "a\nb", "a\0", "a\u2028b", "a".repeat(64)]) {
    assert.throws(() => parseName(typed), { kind: "invalid" });
  }
});

Deno.test("whatever is typed, the tidied name is a label, and tidying it again changes nothing", async () => {
  await fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 12 }), fc.string({ maxLength: 12 }), (a, b) => {
      const name = tidy(a + b);
      assert.ok(name === "" || name.length > 63 || isLabel(name));
      assert.equal(tidy(name), name);
    }),
    SEEDED,
  );
});

Deno.test("a TLD must not exist on the internet, or be one that resolvers keep to themselves", () => {
  for (const tld of ["mynet", "internal", "home.internal", "vpn.example.org", "home.arpa"]) {
    assert.equal(parseTld(`.${tld.toUpperCase()}`), tld);
  }
  for (
    const tld of [
      "com",
      "dev",
      "zip",
      "xn--p1ai",
      "local",
      "home.local",
      "localhost",
      "123",
      "my_net",
      "a\nb",
      "",
    ]
  ) {
    assert.throws(() => parseTld(tld), { kind: "invalid" }, tld);
  }
});

Deno.test("member and device keep their decimal digits in IPv6", () => {
  const network = makeNetwork("mynet", 99, "fd69:1337:0:420:f4:99::/96", "hub");
  assert.deepEqual(deviceAddresses(network, 12, 34), {
    ipv4: "10.99.12.34",
    ipv6: "fd69:1337:0:420:f4:99:12:34",
  });
  assert.deepEqual(memberRanges(network, 12), {
    ipv4: "10.99.12.0/24",
    ipv6: "fd69:1337:0:420:f4:99:12:0/112",
  });
  assert.equal(makeNetwork("mynet", 11, "fd00::/96", "hub").server.ipv6, "fd00::1");
});

Deno.test("addresses have one spelling", async () => {
  assert.equal(parseAddress("::ffff:10.11.1.1"), "10.11.1.1");
  assert.deepEqual(["10.11.2.9/24", "10.11.2.9", "FD00:0::0001"].map(parseRange), [
    "10.11.2.0/24",
    "10.11.2.9/32",
    "fd00::1/128",
  ]);
  for (
    const text of ["10.1", "010.11.1.1", "10.11.1.256", "10.11.1.1/33", "10.11.1.1/", "fe80::1%eth0", ""]
  ) assert.equal(parseRange(text), undefined);

  const group = fc.constantFrom("0", "0", "1", "11", "0420", "fd00");
  await fc.assert(
    fc.property(
      fc.array(group, { minLength: 6, maxLength: 6 }),
      fc.array(fc.tuple(group, group)),
      (stem, tails) => {
        for (
          const text of tails.map((tail) => [...stem, ...tail].join(":"))
        ) {
          assert.equal(parseAddress(text), ipaddr.IPv6.parse(text).toRFC5952String());
        }
      },
    ),
    SEEDED,
  );
});

Deno.test("expiries are read as people type them", () => {
  const now = Date.parse("2027-01-10T12:00:00Z");
  const table = {
    "2027-03-01": "2027-03-01T23:59:59Z",
    "2027/3/1": "2027-03-01T23:59:59Z",
    "1 March 2027": "2027-03-01T23:59:59Z",
    "Mar 1st, 2027": "2027-03-01T23:59:59Z",
    "2027-03-01 18:30": "2027-03-01T18:30:00Z",
    "2027-03-01T18:30:00.000+02:00": "2027-03-01T16:30:00Z",
    "30d": "2027-02-09T12:00:00Z",
    " in 2 Weeks ": "2027-01-24T12:00:00Z",
    "12h": "2027-01-11T00:00:00Z",
    "tomorrow": "2027-01-11T23:59:59Z",
  };
  for (const [typed, time] of Object.entries(table)) {
    assert.equal(formatTime(parseExpiry(typed, now)), time, typed);
  }
  assert.equal(parseExpiry("Never", now), null);
  const refused = {
    "01/03/2027": /day or the month/,
    "2020-01-01": /past/,
    "0d": /past/,
    "2027-02-30": /not a date/,
    "30": /not a date/,
    "999999y": /not a date/,
  };
  for (const [typed, cause] of Object.entries(refused)) {
    assert.throws(() => parseExpiry(typed, now), cause, typed);
  }
});

Deno.test("an IPv6 endpoint gets its brackets once", () => {
  const table = {
    "VPN.example.org": "vpn.example.org:51820",
    "192.0.2.1:4500": "192.0.2.1:4500",
    "2001:db8::1": "[2001:db8::1]:51820",
    "[2001:db8::1]:7": "[2001:db8::1]:7",
  };
  for (const [typed, text] of Object.entries(table)) assert.equal(parseEndpoint(typed).text, text);
  for (const typed of ["", "host:0", "host:70000", "http://host", "a\nPostUp = id", "192.0.2.300:1"]) {
    assert.throws(() => parseEndpoint(typed), /not an endpoint/);
  }
});

Deno.test("a public key survives curl's forms, and a malformed one is not echoed", () => {
  const key = `+${"a+".repeat(20)}bA=`;
  assert.equal(parsePublicKey(key.replaceAll("+", " ")), key);
  assert.equal(parsePublicKey(` ${key}\n`), key);
  for (const typed of [key.slice(1), key.replace("A=", "B="), `${"A".repeat(43)}=`, `${key}\nPostUp = id`]) {
    assert.throws(
      () => parsePublicKey(typed),
      ({ message }) => /malformed/.test(message) && !message.includes("a+a+"),
    );
  }
});
