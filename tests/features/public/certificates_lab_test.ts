// Where the public certificates come from, and what happens when they do not come.
import assert from "node:assert/strict";
import { Lab, Server } from "../../lab/lab.ts";
import { DNS_TOKEN, openWorld, setPublic } from "../../lab/world.ts";
import { until } from "../../support/basics.ts";

Deno.test("public certificates", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  const world = await openWorld(lab, host, { lifetime: 18 });
  const config = await server.init({ endpoint: "family.duckdns.org" });
  await server.up();
  const [alice, visitor] = await Promise.all(
    ["alice", "visitor"].map(async (name) => world.connect(await lab.host(name))),
  );
  await alice.join(config);
  const api = {
    dns_api: `http://${world.host.address}:8053`,
    dns_token_file: host.write("dns.token", `${DNS_TOKEN}\n`),
  };
  const certificateAt = (from, url, root = world.rootFile) =>
    until(
      `${url} is trusted`,
      () => from.run(["curl", "-sS", "-o", "/dev/null", "-w", "%{certs}", "--cacert", root, url]),
    );
  const check = async () => (await server.attempt(["check"])).stdout;

  await t.step("DuckDNS proves the page and the domain, and both are renewed before they end", async () => {
    setPublic(server, {
      url: "https://family.duckdns.org",
      domain: "family.duckdns.org",
      dns_provider: "duckdns",
      ...api,
      ...world.ca,
    });
    await Promise.all(
      [[visitor, "https://family.duckdns.org/"], [alice, "https://hub.family.duckdns.org/"]].map(
        async ([from, url]) => {
          const first = await certificateAt(from, url);
          await until(`${url} has a new certificate`, async () => await certificateAt(from, url) !== first);
        },
      ),
    );
    assert.equal((await visitor.curl("http://family.duckdns.org/")).status, 0);
    assert.match((await visitor.curl("https://hub.family.duckdns.org/", "-k")).stderr, /unrecognized name/);
    assert.deepEqual(await alice.dig("family.duckdns.org"), [host.address]);
  });

  await t.step("a second server answers for the public names too", async () => {
    const second = new Server(await lab.host("second"));
    await world.connect(second.host);
    await second.wagonet(
      "server",
      "join",
      second.host.write(
        "two.json",
        await server.wagonet("server", "add", "two", "--endpoint", second.host.address),
      ),
    );
    await second.up();
    await until(
      "it answers",
      async () =>
        assert.deepEqual(await second.host.dig("@10.11.0.2", "hub.family.duckdns.org"), ["10.11.0.255"]),
    );
    await second.healthy("10.11.0.2");
    await second.process.kill();
  });

  await t.step(
    "a refused token leaves the private names, and check says why without showing it",
    async () => {
      host.write("dns.token", "wrong-token\n");
      setPublic(server, { domain: "home.example.org", dns_provider: "cloudflare", ...api, ...world.ca });
      await until("check names the cause", async () =>
        assert.match(
          await check(),
          /no valid public certificate for \*\.home\.example\.org\. The private names are used.*cloudflare refuses the token/s,
        ));
      assert.match(
        await alice.run("curl -sI http://hub.home.example.org/trust"),
        /^location: http:\/\/hub\.mynet\/trust/mi,
      );
      assert.match(
        JSON.parse(await server.wagonet("invite", "add", "bob", "--json")).message,
        /Open http:\/\/hub\.mynet\/ /,
      );
      await server.healthy();
      assert.doesNotMatch(server.process.stderr + await check(), /wrong-token|s3cret/);
    },
  );

  await t.step("with the right token, Cloudflare proves the domain, and its record is removed", async () => {
    host.write("dns.token", DNS_TOKEN);
    await server.wagonet("public", "renew");
    await certificateAt(alice, "https://hub.home.example.org/");
    assert.deepEqual(await visitor.dig("_acme-challenge.home.example.org", "TXT"), []);
  });

  await t.step(
    "a CA that asks for patience gets it, also across a restart and from the command",
    async () => {
      const asked = () => world.providers.stdout.split("asked the busy CA").length - 1;
      setPublic(server, { url: "https://join.example.org", acme_directory: `${api.dns_api}/busy-ca` });
      await until(
        "check names the cause",
        async () =>
          assert.match(await check(), /Links in invitations do not open\. The CA asks for fewer requests/),
      );
      await server.process.kill("SIGKILL");
      await server.up();
      const { code, stderr } = await server.attempt(["public", "renew"]);
      assert.match(stderr, /limits allow no new certificate for join\.example\.org before/);
      assert.match((await server.attempt(["invite", "add", "carol"])).stderr, /has no valid certificate yet/);
      assert.deepEqual([code, asked()], [1, 1]);
    },
  );

  await host.run(
    "openssl req -x509 -newkey rsa:2048 -nodes -keyout own.key -out own.crt -subj /CN=join.example.org -addext subjectAltName=DNS:join.example.org -days 90",
  );
  const own = { certificate: host.path("own.crt"), key: host.path("own.key") };

  await t.step("the operator's own files serve on another port, and wrong ones are named", async () => {
    setPublic(server, { url: "https://join.example.org:8443", ...own });
    await certificateAt(visitor, "https://join.example.org:8443/", own.certificate);
    setPublic(server, { url: "https://vpn.example.org:8443", ...own });
    await server.unhealthy(/own\.crt is not a certificate for vpn\.example\.org/);
  });

  await t.step("it stands behind the operator's own proxy", async () => {
    setPublic(server, { url: "https://join.example.org", proxy_to: "127.0.0.1:8088" });
    await server.healthy();
    host.nginx(`server { listen 443 ssl; ssl_certificate own.crt; ssl_certificate_key own.key;
      location /join/ { proxy_pass http://127.0.0.1:8088; proxy_set_header X-Forwarded-For $remote_addr; } }`);
    const link = (await server.wagonet("invite", "add", "dave")).trim();
    await until(
      "the link opens",
      async () => (await visitor.curl(link, "--cacert", own.certificate)).status === 200,
    );
    assert.match(
      (await visitor.curl(link, "--cacert", own.certificate, "-X", "POST")).body,
      /# phone\.dave\.mynet/,
    );
    assert.equal((await visitor.curl(`http://${host.address}:8088/join/x`)).status, 0);
    assert.equal(
      (await alice.curl("https://hub.mynet/api/me", "--cacert", server.path("certs/ca.crt"))).json.user,
      "alice",
    );
  });
});
