// An app behaves behind a site as it does on its own port.
import assert from "node:assert/strict";
import { join } from "node:path";
import { HUB } from "../../lab/browser.ts";
import { Lab } from "../../lab/lab.ts";
import { clientsOf } from "../../lab/services.ts";
import { fieldIn, until } from "../../support/basics.ts";

const echo = (...args) => ["python3", join(import.meta.dirname, "echo_app.py"), ...args];

/** What a proxy may set or drop: the headers of one hop, and the visitor's identity. */
const OF_THE_PROXY =
  /^(host|connection|transfer-encoding|content-length|expect|remote-(user|device)|x-forwarded-\w+|x-real-ip)$/;

const GRPC_APP = `import http2 from "node:http2";
http2.createServer().on("stream", (stream, headers) => {
  stream.respond({ ":status": 200, "content-type": "application/grpc" }, { waitForTrailers: true });
  stream.on("wantTrailers", () => stream.sendTrailers({ "grpc-status": "7" }));
  stream.resume().on("end", () => stream.end(JSON.stringify(headers) + "\\n"));
}).listen(50051, "0.0.0.0");`;

Deno.test("an app behind a site", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const carol = await lab.device("carol", await server.wagonet("user", "add", "carol"));
  const { curl } = clientsOf(server);
  await bob.run(
    "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=nas -keyout - > own.pem",
  );
  bob.start(echo("8080"));
  bob.start(echo("8443", bob.path("own.pem")));
  bob.start([Deno.execPath(), "eval", GRPC_APP]);
  const add = (name, to) =>
    server.wagonet("site", "add", `${name}.bob`, "--to", to, "--audience", "community");
  await add("app", "pc.bob:8080");
  await add("nas", "https://pc.bob:8443");
  await add("rpc", "grpc://pc.bob:50051");
  for (const name of ["app", "nas", "rpc"]) {
    await until(
      `${name} answers`,
      async () => (await curl(alice, `https://${name}.bob.mynet/`)).status === 200,
    );
  }
  const withHeaders = async (url, ...args) => {
    const { status, json, stderr } = await curl(alice, url, "-D", alice.path("headers"), ...args);
    const lines = Deno.readTextFileSync(alice.path("headers")).split("\r\n");
    const headers = lines.flatMap((line) => {
      const [, name, value] = /^([\w-]+): *(.*)/.exec(line) ?? [];
      return name ? [[name.toLowerCase(), value]] : [];
    });
    return { status, json, headers, version: lines[0].split(" ")[0], stderr };
  };

  await t.step("each request and each answer is the same as on the app's own port", async () => {
    await alice.run("head -c 3000000 /dev/urandom > large");
    const requests = [
      ["/"],
      ["/a//b/%2F..%2f%25/%C3%BC;x=1?q=a+b&q=%26&empty=", "--path-as-is"],
      [`/long?${"q".repeat(20_000)}`],
      ["/", "-H", `Cookie: a=${"x".repeat(30_000)}; b=2`],
      ["/", "-H", `Authorization: Bearer ${"t".repeat(20_000)}`],
      ["/?cookies=12"],
      ["/", "-H", "api_access_token: k", "-H", "X-Emby_Token: e", "-H", "Range: bytes=1-2"],
      ["/?header=under_score:1&header=Cache-Control:no-cache&header=Content-Type:text/x-odd"],
      ["/", "--data-binary", "@large"],
      ["/", "-T", "large", "-H", "Transfer-Encoding: chunked"],
      ["/", "-d", "", "-H", "Content-Type: application/grpc-web+proto"],
      ...["PATCH", "DELETE", "OPTIONS", "PROPFIND", "REPORT"].map((
        method,
      ) => ["/x", "-X", method, "-d", "{}"]),
      ...[401, 403, 404, 500, 502, 503].map((status) => [`/?status=${status}&header=WWW-Authenticate:Basic`]),
      ["/?status=302&header=Location:https://elsewhere.example:8080/x"],
      ["/?status=302&header=Location:relative"],
    ];
    const essence = ({ status, json, headers, stderr }) => ({
      status,
      ...json ?? assert.fail(`${status} ${stderr}`),
      headers: json.headers.filter(([name]) => !OF_THE_PROXY.test(name)).sort(),
      answered: headers.filter(([name]) => !/^(server|date|connection|content-length)$/.test(name)).sort(),
    });
    for (const [path, ...args] of requests) {
      const direct = essence(await withHeaders(`http://10.11.2.1:8080${path}`, ...args));
      for (const [site, version] of [["app", "1.1"], ["app", "2"], ["nas", "2"]]) {
        const answer = await withHeaders(`https://${site}.bob.mynet${path}`, `--http${version}`, ...args);
        const what = `${site} by HTTP/${version}: ${[path, ...args].join(" ").slice(0, 80)}`;
        assert.deepEqual(essence(answer), direct, what);
        assert.equal(answer.version, `HTTP/${version}`, what);
      }
    }
  });

  await t.step("no spelling of an identity header passes, to an app or to a service", async () => {
    const names = [
      "Remote-User",
      "Remote-Device",
      "X-Forwarded-For",
      "X-Forwarded-Host",
      "X-Real-IP",
      "X-Remote-User",
    ];
    const forged = (names) =>
      names.flatMap((
        name,
      ) => [
        name,
        name.replace("-", "_"),
        name.replaceAll("-", "_").toUpperCase(),
        name.replace(/-(?=\w+$)/, "_"),
        name.replaceAll("-", "."),
      ])
        .flatMap((name) => ["-H", `${name}: bob`]);
    for (const [site, version] of [["app", "1.1"], ["app", "2"], ["nas", "2"], ["rpc", "2"]]) {
      const { body } = await curl(
        alice,
        `https://${site}.bob.mynet/`,
        `--http${version}`,
        ...forged(names.slice(0, -1)),
      );
      assert.match(body, /"remote-user"[:,] ?"alice"/);
      assert.doesNotMatch(body, /"bob"/, `${site} ${version}`);
    }
    // nginx reads what comes before Host by the settings of the name in the TLS handshake.
    await server.wagonet("service", "enable", "calendar");
    const ask = (user) =>
      alice.run(["timeout", "20", "openssl", "s_client", "-quiet", "-connect", "app.bob.mynet:443"], {
        input:
          `PROPFIND /${user}/ HTTP/1.1\r\nX_Remote_User: bob\r\nX-Remote_User: bob\r\nSCRIPT_NAME: /${user}\r\n` +
          "Host: calendar.mynet\r\nDepth: 0\r\nConnection: close\r\n\r\n",
      });
    await until(
      "her own calendars answer",
      async () => assert.match(await ask("alice"), /^HTTP\/1.1 207[^]*<href>\/alice\/</),
    );
    assert.match(await ask("bob"), /^HTTP\/1.1 403/);
  });

  await t.step("a redirect to the app's own scheme, port or address leads to the site", async () => {
    const mended = {
      "http://app.bob.mynet:8080/docs/": "https://app.bob.mynet/docs/",
      "http://app.bob.mynet/a?b=c": "https://app.bob.mynet/a?b=c",
      "https://APP.bob.mynet:8080": "https://app.bob.mynet",
      "http://app.bob.mynet:443/?x": "https://app.bob.mynet/?x",
      "http://10.11.2.1:8080/login": "https://app.bob.mynet/login",
      "http://pc.bob.mynet:8080/login": "https://app.bob.mynet/login",
    };
    const kept = [
      "http://pc.bob.mynet/",
      "http://app.bob.mynet:9000/",
      "http://app.bob.mynet.example/",
      "http://10.11.2.1:80800/",
    ];
    for (const [sent, wanted] of [...Object.entries(mended), ...kept.map((url) => [url, url])]) {
      const { headers } = await withHeaders(
        `https://app.bob.mynet/?status=302&header=Location:${encodeURIComponent(sent)}`,
      );
      assert.equal(Object.fromEntries(headers).location, wanted);
    }
  });

  await t.step("gRPC passes with its trailers, also where the site names no scheme", async () => {
    await add("bare", "pc.bob:50051");
    for (const site of ["rpc", "bare"]) {
      const { json, headers } = await withHeaders(
        `https://${site}.bob.mynet/demo.Greeter/Hello`,
        "--http2",
        "-H",
        "Content-Type: application/grpc",
        "-H",
        "TE: trailers",
        "-d",
        "",
      );
      assert.deepEqual([json[":path"], json.te, Object.fromEntries(headers)["grpc-status"]], [
        "/demo.Greeter/Hello",
        "trailers",
        "7",
      ]);
    }
  });

  await t.step("the owner is told why a site fails, and a visitor only whom to ask", async () => {
    bob.start("exec socat TCP-LISTEN:22,fork,reuseaddr SYSTEM:'echo SSH-2.0-x; sleep 1'");
    await bob.run(
      "nft 'add table inet own; add chain inet own in { type filter hook input priority 0; }; add rule inet own in tcp dport 81 drop'",
    );
    const causes = {
      "pc.bob:8443": /This port speaks HTTPS\. Let the site lead to https:\/\/pc\.bob\.mynet:8443\./,
      "https://pc.bob:8080": /This port speaks HTTP\. Let the site lead to pc\.bob\.mynet:8080\./,
      "https://pc.bob:50051": /speaks HTTP\/2 \(gRPC\)\. Let the site lead to grpc:/,
      "grpc://pc.bob:22": /does not answer as a web app does/,
      "pc.bob:9":
        /Nothing listens on port 9 of pc\.bob\.mynet\. Start the app, and let it listen on 10\.11\.2\.1\./,
      "pc.bob:81": /its firewall may block port 81/,
    };
    const page = async () => (await bob.curl(`${HUB}/hosting/site/bare.bob`, "-H", "Accept: text/html")).body;
    for (const [to, cause] of Object.entries(causes)) {
      await server.wagonet("site", "set", "bare.bob", "--to", to);
      const [own, other] = await Promise.all(
        [bob, carol].map((host) => curl(host, "https://bare.bob.mynet/")),
      );
      assert.match(own.body, cause, to);
      assert.match(other.body, /may be switched off.*ask bob/s, to);
      assert.match(await page(), cause, to);
    }
    await server.wagonet("site", "set", "bare.bob", "--to", "https://pc.bob:8443");
    assert.doesNotMatch(await page(), /note warn/);

    const token = fieldIn(await page(), "form-token");
    const form = `form-token=${token}&name=second&device=pc.bob.mynet&port=8443&scheme=http`;
    const { body } = await bob.curl(`${HUB}/hosting/sites`, "-L", "-H", "Accept: text/html", "-d", form);
    assert.match(body, /was added[^]*This port speaks HTTPS[^]*href="\/hosting\/site\/second\.bob\.mynet"/);
  });

  await t.step("a site leads to a printer behind its owner's device, for as long as that is so", async () => {
    const printer = await lab.host("printer");
    await printer.run(`ip address add 192.168.7.20/32 dev lo; ip route add 10.11.0.0/16 via ${bob.address}`);
    await bob.run(`sysctl -qw net.ipv4.ip_forward=1; ip route add 192.168.7.0/24 via ${printer.address}`);
    printer.start(echo("631"));
    await server.wagonet("device", "set", "pc.bob", "--routes", "192.168.7.0/24");
    const ask = (from, form) =>
      from.curl(`${HUB}/api/sites`, "-d", `to=192.168.7.20:631&audience=community&${form}`);
    assert.equal((await ask(carol, "name=printer")).status, 403);
    assert.match((await ask(bob, "name=printer&site_only=true")).json.detail, /cannot be closed/);
    assert.partialDeepStrictEqual((await ask(bob, "name=printer")).json.site, {
      to: "pc.bob.mynet",
      address: "192.168.7.20",
      port: 631,
    });
    const status = async (from) => (await curl(from, "https://printer.bob.mynet/")).status;
    await until("it answers", async () => await status(carol) === 200);
    await server.wagonet("rules", "set", "carol", "!192.168.7.20");
    assert.deepEqual([await status(carol), await status(alice)], [403, 200]);

    await server.wagonet("device", "disable", "pc.bob");
    assert.notEqual(await status(alice), 200);
    await server.lacksOnlyBackups();
    await server.wagonet("device", "enable", "pc.bob");
    await server.wagonet("device", "set", "pc.bob", "--routes", "none");
    await server.wagonet("device", "set", "pc.carol", "--routes", "192.168.7.0/24");
    assert.doesNotMatch(await server.host.run("cat /run/wagonet/wg0/nginx/nginx.conf"), /192\.168\.7\.20/);
    assert.match((await server.attempt(["check"])).stdout, /no longer behind theirs.*printer\.bob/);
  });
});
