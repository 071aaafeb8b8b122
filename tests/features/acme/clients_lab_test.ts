// ACME with acme-tiny, uacme and lego, on a server that is upgraded from the first release.
import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { addressesIn, Lab, Server } from "../../lab/lab.ts";
import { until } from "../../support/basics.ts";
import { release } from "../../support/release.ts";

const DIRECTORY = "https://hub.mynet/acme/directory";
const UACME = `uacme -v -y -a ${DIRECTORY} -c uacme -t EC`;
const LEGO = `lego -a -s ${DIRECTORY} -m bob@example.org --http`;
const TINY = `acme-tiny --directory-url ${DIRECTORY} --account-key tiny.key --csr tiny.csr --acme-dir .`;

Deno.test("stock ACME clients", async (t) => {
  using old = await release();
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const current = server.program;
  server.program = old.program;
  await server.init();
  await server.up();
  const root = server.path("certs/ca.crt");

  async function device(name, ...command) {
    const config = await server.wagonet(...command);
    const host = await lab.device(name, config);
    await host.reaches("10.11.0.1");
    await host.run(
      `mount -t tmpfs tmpfs /etc/ssl; mkdir /etc/ssl/certs; cp ${root} /etc/ssl/certs/ca-certificates.crt
      touch /etc/ssl/openssl.cnf
      openssl genrsa -out tiny.key 2048
      openssl req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout tiny-site.key -out tiny.csr \\
        -subj /CN=${name}.bob.mynet`,
    );
    const shell = (line) => `export SSL_CERT_FILE=${root} CURL_CA_BUNDLE=${root}; exec 2>&1; ${line}`;
    return {
      host,
      addresses: addressesIn(config),
      ok: (line) => host.run(shell(line)),
      async refused(line, cause) {
        const { code, stdout } = await host.attempt(shell(line));
        assert.notEqual(code, 0, stdout);
        assert.match(stdout, cause);
      },
      certificate: (path) => new X509Certificate(Deno.readTextFileSync(host.path(path))),
    };
  }
  const pc = await device("pc", "user", "add", "bob");
  const nas = await device("nas", "device", "add", "nas.bob");
  const revoked = async () =>
    await nas.ok("curl -fsS hub.mynet/ca.crl | openssl crl -inform der -noout -text");

  await t.step("accounts from the first release go on renewing", async () => {
    await pc.refused(`${UACME} new`, /Account already exists/);
    const paths = ["uacme/pc.bob.mynet/cert.pem", ".lego/certificates/pc.bob.mynet.crt", "tiny.crt"];
    // uacme names its copy of the old certificate by the second, and fails if that name is taken.
    const reissue = `rm -f uacme/pc.bob.mynet/cert-*.pem && ${UACME} -f issue pc.bob.mynet`;
    const obtain = async (lego) => {
      await pc.ok(`${LEGO} -d pc.bob.mynet ${lego}`);
      await pc.ok(reissue);
      await pc.ok(`${TINY} > tiny.crt`);
      return paths.map((path) => pc.certificate(path).serialNumber);
    };
    const before = await obtain("run");
    await server.process.kill("SIGKILL");
    server.program = current;
    await server.up();
    const after = await obtain("renew --days 999 --no-random-sleep");
    assert.equal(new Set([...before, ...after]).size, 6);
    await pc.ok(`${UACME} newkey && ${reissue}`);
  });

  await t.step("acme-tiny registers with a contact, and finds its account again", async () => {
    const first = await nas.ok(`${TINY} --contact mailto:bob@example.org 2>&1 > tiny.crt`);
    assert.match(first, /^Registered! [^]*Updated contact details:\nmailto:bob@example\.org\n/m);
    assert.equal(nas.certificate("tiny.crt").subjectAltName, "DNS:nas.bob.mynet");
    const second = await nas.ok(`${TINY} --contact mailto:new@example.org`);
    assert.match(second, /^Already registered! [^]*Updated contact details:\nmailto:new@example\.org\n/m);
  });

  await t.step("lego registers, obtains a wildcard, renews and revokes", async () => {
    const lego = `${LEGO} -k ec384 -d nas.bob.mynet -d '*.nas.bob.mynet'`;
    await nas.ok(`${lego} run`);
    const account = JSON.parse(await nas.ok("cat .lego/accounts/*/*/account.json"));
    assert.deepEqual(account.registration.body.contact, ["mailto:bob@example.org"]);
    await nas.ok(`${lego} renew --days 999 --no-random-sleep`);
    const { subjectAltName, serialNumber } = nas.certificate(".lego/certificates/nas.bob.mynet.crt");
    assert.equal(subjectAltName, "DNS:nas.bob.mynet, DNS:*.nas.bob.mynet");
    await nas.ok(`${LEGO} -d nas.bob.mynet revoke`);
    assert.match(await revoked(), new RegExp(serialNumber));
  });

  await t.step("uacme registers once, updates its contact and changes its key", async () => {
    const [, url] = /account created at (\S+)/.exec(await nas.ok(`${UACME} new bob@example.org`));
    await nas.refused(`${UACME} new`, /Account already exists/);
    assert.match(await nas.ok(`${UACME} update new@example.org`), /account at \S+ updated/);
    await nas.ok(`cp -r uacme before; ${UACME} -t RSA newkey`);
    assert.ok((await nas.ok(`${UACME} update new@example.org`)).includes(`up to date for account at ${url}`));
    await nas.refused(`${UACME} -c before issue nas.bob.mynet`, /no account associated/);
  });

  await t.step("wget, which uses GnuTLS, and curl accept a certificate for addresses alone", async () => {
    const [ipv4, ipv6] = nas.addresses;
    await nas.ok(`${UACME} issue ${ipv4} ${ipv6}`);
    nas.host.start(
      `exec openssl s_server -www -accept 8443 -cert uacme/${ipv4}/cert.pem -key uacme/private/${ipv4}/key.pem`,
    );
    assert.match(await pc.ok("wget --version"), /\+ssl\/gnutls/);
    for (const url of [`https://${ipv4}:8443/`, `https://[${ipv6}]:8443/`]) {
      await until("curl is served", async () => (await pc.host.curl(url, "--cacert", root)).status === 200);
      assert.match(await pc.ok(`wget --no-proxy --ca-certificate ${root} -O - '${url}'`), /s_server/);
    }
    await pc.refused(
      `wget --no-proxy --ca-certificate ${root} https://nas.bob.mynet:8443/`,
      /does not match/,
    );
  });

  await t.step("uacme revokes, and deactivates its account", async () => {
    const path = `uacme/${nas.addresses[0]}/cert.pem`;
    const { serialNumber } = nas.certificate(path);
    await nas.ok(`${UACME} revoke ${path}`);
    assert.match(await revoked(), new RegExp(serialNumber));
    await nas.ok(`${UACME} deactivate`);
    await nas.refused(`${UACME} issue nas.bob.mynet`, /This account was deactivated/);
  });
});
