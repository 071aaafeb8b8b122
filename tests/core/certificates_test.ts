// The CA, judged by stock openssl.
import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { join } from "node:path";
import { DAY } from "../../lib/core/model/time.ts";
import { signCrl } from "../../lib/core/pki/x509.ts";
import { attempt, edit, filesIn, run } from "../support/basics.ts";
import { ALICE, BOB, cast } from "../support/cast.ts";

async function authority(founding) {
  const c = await cast(founding);
  const save = (name, bytes) => Deno.writeFileSync(join(c.scratch, name), bytes);
  const get = async (path, name) => {
    const { status, bytes, text } = await c.ask(ALICE, "GET", path);
    assert.equal(status, 200, text);
    if (name) save(name, bytes);
    return text;
  };
  const shell = (line) => run(["bash", "-ec", line], { cwd: c.scratch });
  const verify = async (name) => {
    await Promise.all([get("/ca.crt", "ca.crt"), get("/ca.crl?format=pem", "ca.crl")]);
    const time = Math.floor(c.store.now() / 1000);
    const line =
      `openssl verify -x509_strict -purpose sslserver -attime ${time} -CAfile ca.crt -crl_check -CRLfile ca.crl ${name} 2>&1`;
    return (await attempt(["bash", "-c", line], { cwd: c.scratch })).stdout;
  };
  return Object.assign(c, { save, get, shell, verify });
}

Deno.test("a certificate is issued once, and renewed with the same key before it expires", async () => {
  using c = await authority();
  const url = "/api/devices/pc.bob/server";
  const [first, key] = await Promise.all([c.get(`${url}.crt`, "first.crt"), c.get(`${url}.key`)]);
  assert.match(await c.verify("first.crt"), /OK/);
  c.clock.ahead = 200 * DAY;
  assert.equal(await c.get(`${url}.crt`), first);
  c.clock.ahead = 300 * DAY;
  const second = new X509Certificate(await c.get(`${url}.crt`, "second.crt"));
  assert.ok(second.validToDate - new X509Certificate(first).validToDate > 299 * DAY);
  assert.equal(await c.get(`${url}.key`), key);
  // This also shows that the list was signed anew: the first one lasted a week.
  assert.match(await c.verify("second.crt"), /OK/);
  await c.ask(ALICE, "DELETE", "/api/admin/users/bob");
  for (const name of ["first.crt", "second.crt"]) assert.match(await c.verify(name), /revoked/);
});

Deno.test("a request is signed for the device's own names, however it is sent", async () => {
  using c = await authority();
  const request = (key) =>
    c.shell(`openssl req -new -newkey ${key} -nodes -keyout own.key -subj /CN=pc.alice.mynet \
    -addext subjectAltName=DNS:hub.mynet -addext basicConstraints=CA:TRUE`);
  const sign = (body) => c.ask(BOB, "POST", "/api/devices/phone.bob/csr", body);
  const pem = await request("rsa:2048");
  const der = Uint8Array.fromBase64(pem.replace(/-----.*/g, ""));
  const upload = new FormData();
  upload.set("csr", new Blob([pem]));
  for (
    const body of [
      pem,
      pem.replaceAll("\n", ""),
      pem.replaceAll("\n", "\r\n"),
      `csr=${pem}`,
      { csr: pem },
      der,
      upload,
    ]
  ) {
    const { text, bytes } = await sign(body);
    const certificate = new X509Certificate(text);
    assert.match(
      certificate.subjectAltName,
      /^DNS:phone\.bob\.mynet, DNS:\*\.phone\.bob\.mynet, IP Address:10\.11\.2\.2, IP Address:[^,]*$/,
    );
    assert.deepEqual([certificate.ca, certificate.subject], [false, "CN=phone.bob.mynet"]);
    c.save("own.crt", bytes);
  }
  assert.equal(
    await c.shell("openssl x509 -in own.crt -noout -pubkey"),
    await c.shell("openssl pkey -in own.key -pubout"),
  );
  der[der.length - 1] ^= 1;
  assert.match((await sign(der)).json.detail, /signature is wrong/);
  assert.match((await sign(await request("rsa:1024"))).json.detail, /at least 2048/);
  assert.match((await sign({ csr: "junk" })).json.detail, /not a certificate request/);

  assert.match(await c.verify("own.crt"), /OK/);
  await c.ask(BOB, "PATCH", "/api/devices/phone.bob", "name=other");
  assert.match(await c.verify("own.crt"), /revoked/);
});

Deno.test("PKCS#12 opens in openssl, with either kind of key", async () => {
  using c = await authority();
  for (const [key, password] of [["ec", ""], ["rsa", "pässword"]]) {
    c.save(
      "server.p12",
      (await c.ask(BOB, "POST", "/api/devices/pc.bob/server.p12", { key, password })).bytes,
    );
    await c.get(`/api/devices/pc.bob/server.key?key=${key}`, "server.key");
    const opened = await c.shell(
      `openssl pkcs12 -in server.p12 -passin pass:${password} -nodes | tee opened.pem`,
    );
    assert.equal(opened.match(/BEGIN CERTIFICATE/g).length, 2);
    assert.equal(await c.shell("openssl pkey -in opened.pem"), await c.shell("openssl pkey -in server.key"));
    assert.match(
      await c.shell("openssl x509 -in opened.pem -noout -text"),
      key === "rsa" ? /rsaEncryption/ : /P-256/,
    );
    assert.match(await c.verify("opened.pem"), /OK/);
  }
});

Deno.test("a namesake typed in by hand gets neither the old key nor its trust, and the key is kept aside", async () => {
  using c = await authority();
  await c.get("/api/devices/phone.bob/server.crt", "old.crt");
  const old = await c.get("/api/devices/phone.bob/server.key");
  edit(c.path("wg0.conf"), (text) => text.replace(/10\.11\.2\.2\/32.*/, "10.11.2.9/32"));
  assert.notEqual(await c.get("/api/devices/phone.bob/server.key"), old);
  assert.match(await c.verify("old.crt"), /revoked/);
  assert.ok(Object.values(filesIn(c.path("certs/revoked"))).includes(old));
});

Deno.test("the longest names get a certificate", async () => {
  using c = await authority({ tld: "vpn.example.org", admin: "a".repeat(63), device: "d".repeat(63) });
  await c.get(`/api/devices/${"d".repeat(63)}.${"a".repeat(63)}/server.crt`, "long.crt");
  assert.match(await c.verify("long.crt"), /OK/);
});

Deno.test("a lost root key is reported, and never replaced", async () => {
  using c = await authority();
  Deno.removeSync(c.path("certs/ca.key"));
  assert.match((await c.ask(BOB, "GET", "/api/devices/pc.bob/server.crt")).json.detail, /ca\.key is missing/);
  assert.deepEqual(Object.keys(filesIn(c.path("certs"))).sort(), ["ca.crl", "ca.crt"]);
});

Deno.test("a list holds thousands of revocations", async () => {
  using c = await authority();
  const entries = Array.from(
    { length: 5000 },
    (_, index) => ({ serial: (0x400000 + index).toString(16), at: Date.now() }),
  );
  c.save(
    "big.crl",
    new TextEncoder().encode(await signCrl(await c.store.read().authority.signer(), entries, Date.now())),
  );
  assert.equal(
    await c.shell("openssl crl -in big.crl -CAfile etc/certs/ca.crt -noout -text | grep -c 'Serial Number'"),
    "5000\n",
  );
});
