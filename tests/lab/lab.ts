// Hosts in network namespaces, joined by a bridge that stands in for the internet.
import assert from "node:assert/strict";
import { join } from "node:path";
import { newKeyPair } from "../../lib/core/wireguard/keys.ts";
import { attempt, run, spawn, tempDir, until, WAGONET } from "../support/basics.ts";

const PATH = `${join(import.meta.dirname, "bin")}:${Deno.env.get("PATH")}`;

// wireguard-go's socket is /run/wireguard/NAME.sock, so two hosts with a wg0 need a /run each.
const BOOT = `
set -e
resolver=$(readlink -m /etc/resolv.conf)
mount -t tmpfs tmpfs /run
case $resolver in /run/*) mkdir -p "$(dirname "$resolver")"; touch "$resolver";; esac
echo "nameserver 127.0.0.1" > /run/resolv.conf
mount --bind /run/resolv.conf "$resolver"
ip link set lo up
for flag in ipv4/ip_forward ipv4/conf/all/rp_filter ipv4/conf/default/rp_filter ipv6/conf/all/accept_dad ipv6/conf/default/accept_dad; do echo 0 > /proc/sys/net/$flag; done
echo ready
exec tail -f /dev/null
`;

export const FAR = ["203.0.113.80", "2001:db8:ffff::80"];

/**
 * Has curl give up once nothing has moved for so many seconds, unless these arguments have a limit of their own. A limit
 * on the whole transfer would test its speed.
 */
export function withPatience(seconds, args) {
  const limits = ["--connect-timeout", seconds, "--speed-limit", 1, "--speed-time", seconds, "-m", 600];
  return args.includes("-m") ? args : [...limits.map(String), ...args];
}

export class Host {
  #started = [];

  static async boot(name, folder) {
    const host = new Host();
    host.name = name;
    host.folder = join(folder, name);
    Deno.mkdirSync(host.folder, { mode: 0o755 });
    host.holder = spawn(["unshare", "--net", "--mount", "sh", "-c", BOOT]);
    await until(`${name} has booted`, () => assert.match(host.holder.stdout, /ready/, host.holder.stderr));
    host.enter = [
      "nsenter",
      `--target=${host.holder.pid}`,
      "--net",
      "--mount",
      `--wdns=${host.folder}`,
    ];
    return host;
  }

  /** A string is a line of bash; an array is a program and its arguments. */
  #command(command, options) {
    const words = typeof command === "string" ? ["bash", "-ec", command] : command;
    return [[...this.enter, ...words], { ...options, env: { PATH, ...options?.env } }];
  }

  run(command, options) {
    return run(...this.#command(command, options));
  }

  attempt(command, options) {
    return attempt(...this.#command(command, options));
  }

  start(command, options) {
    const process = spawn(...this.#command(command, options));
    this.#started.push(process);
    return process;
  }

  path(...parts) {
    return join(this.folder, ...parts);
  }

  write(name, text, mode = 0o600) {
    Deno.writeTextFileSync(this.path(name), text, { mode });
    return this.path(name);
  }

  /** Brings a config up with stock wg-quick, unchanged. */
  async join(config, name = "mynet") {
    await this.run(["wg-quick", "up", this.write(`${name}.conf`, config)]);
    return this;
  }

  leave(name = "mynet") {
    return this.run(["wg-quick", "down", this.path(`${name}.conf`)]);
  }

  /** `{status, body, json}`. The status is 0 when no answer came. */
  async curl(url, ...args) {
    const { stdout, stderr } = await this.attempt([
      "curl",
      "-gsS",
      // Over HTTP/2, curl 7.88 does not repeat a request that nginx hands back at a reload. A later --http2 overrules this.
      "--http1.1",
      "--noproxy",
      "*",
      "-w",
      "\n%{http_code}",
      ...withPatience(30, args),
      url,
    ]);
    const at = stdout.lastIndexOf("\n");
    const body = stdout.slice(0, at);
    return {
      status: Number(stdout.slice(at + 1)),
      body,
      stderr,
      json: /^[{[]/.test(body) && body.endsWith("}\n") ? JSON.parse(body) : undefined,
    };
  }

  async dig(...args) {
    return (await this.run(["dig", "+short", "+time=2", "+tries=2", ...args])).split("\n").filter(Boolean);
  }

  async pings(address) {
    return (await this.attempt(["ping", "-n", "-c", "1", "-W", "1", address])).code === 0;
  }

  reaches(address) {
    return until(`${this.name} reaches ${address}`, () => this.pings(address));
  }

  /** Pings twenty times a second. The function that it returns stops, and tells how many were lost. */
  async keepPinging(address) {
    await this.reaches(address);
    const ping = this.start(["stdbuf", "-oL", "ping", "-n", "-i", "0.05", address]);
    const answered = () =>
      [...ping.stdout.matchAll(/bytes from .*icmp_seq=(\d+)/g)].map(([, number]) => Number(number));
    await until("the first answer", () => answered().length > 0);
    return async () => {
      const count = answered().length;
      await until("a last answer", () => answered().length > count + 1);
      await ping.kill();
      return Math.max(...answered()) - new Set(answered()).size;
    };
  }

  /** Answers on these TCP ports with the visitor's address. */
  async listen(...ports) {
    const app =
      `for (const port of [${ports}]) Deno.serve({ hostname: "::", port }, (_, { remoteAddr }) => new Response(remoteAddr.hostname.replace("::ffff:", "")));`;
    const process = this.start([Deno.execPath(), "eval", app]);
    await until(
      "it listens",
      () => (process.stdout + process.stderr).split("Listening").length > ports.length,
    );
  }

  /** Runs nginx with this in its http block. */
  nginx(http) {
    const paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) =>
      `${name}_temp_path ${name};`
    ).join(" ");
    this.write(
      "nginx.conf",
      `master_process off; daemon off; pid nginx.pid; events {} http { access_log off; ${paths}\n${http} }`,
    );
    return this.start("exec nginx -e stderr -p . -c nginx.conf");
  }

  /** Becomes a web server far out on the internet, which these hosts have their default route to. */
  async beInternet(...hosts) {
    await this.run(`ip address add ${FAR[0]}/32 dev lo; ip address add ${FAR[1]}/128 dev lo`);
    for (const host of hosts) {
      await host.run(`ip route add default via ${this.address}; ip route add default via ${this.address6}`);
    }
    await this.listen(80);
  }

  /** What address that web server sees, on each family, or "" where it is not reached. */
  visitorsFrom(host) {
    return Promise.all(
      [FAR[0], `[${FAR[1]}]`].map(async (far) => (await host.curl(`http://${far}/`, "-m", "5")).body),
    );
  }

  /** The ids of the processes on this host, all of which the lab started, perhaps by a program's name. */
  processes(program) {
    const namespace = Deno.readLinkSync(`/proc/${this.holder.pid}/ns/net`);
    return [...Deno.readDirSync("/proc")].map(({ name }) => Number(name)).filter((pid) => {
      try {
        return Deno.readLinkSync(`/proc/${pid}/ns/net`) === namespace &&
          (!program || Deno.readTextFileSync(`/proc/${pid}/comm`).trim() === program);
      } catch {
        return false;
      }
    });
  }

  async halt() {
    for (const pid of this.processes()) {
      try {
        Deno.kill(pid, "SIGKILL");
      } catch {
        // It ended by itself meanwhile.
      }
    }
    await Promise.all([this.holder, ...this.#started].map((process) => process.ended));
  }
}

/** A host that runs wagonet. */
export class Server {
  constructor(host, dir = host.path("etc")) {
    Object.assign(this, { host, dir, conf: join(dir, "wg0.conf"), program: WAGONET });
  }

  path(...parts) {
    return join(this.dir, ...parts);
  }

  wagonet(...args) {
    return this.host.run([...this.program, ...args, "--dir", this.dir], this.options);
  }

  attempt(args, options = this.options) {
    return this.host.attempt([...this.program, ...args, "--dir", this.dir], options);
  }

  /** Returns the first admin's config. */
  async init({ tld = "mynet", number = 11, admin = "alice", endpoint = `${this.host.address}:51820` } = {}) {
    const config = await this.wagonet(
      "init",
      "--tld",
      tld,
      "--number",
      String(number),
      "--endpoint",
      endpoint,
      "--admin",
      admin,
      "--device",
      "pc",
    );
    await this.host.run([
      "sed",
      "-i",
      `s|^# data = .*|data = "${this.host.path("data")}"|`,
      this.path("wagonet.toml"),
    ]);
    return config;
  }

  async up({ command = "up", patience, ...options } = {}) {
    const process = this.process = this.host.start([...this.program, command, "--dir", this.dir], {
      ...this.options,
      ...options,
    });
    await until(
      "wagonet serves",
      () => process.code !== undefined || process.stderr.includes(" serving "),
      patience,
    );
    assert.equal(process.code, undefined, process.stderr);
    return process;
  }

  /** Links this community with another. */
  async link(guest) {
    const invitation = guest.host.write("invitation.json", await this.wagonet("link", "invite"));
    const reply = this.host.write("reply.json", await guest.wagonet("link", "accept", invitation));
    assert.equal(await this.wagonet("link", "accept", reply), "");
  }

  /** Types in a device with an address from an older network, as an import leaves it, and returns its config. */
  async imported(name, address) {
    const { privateKey, pubkey } = await newKeyPair();
    const network = address.replace(/\d+$/, "0/24");
    const lines = `# wagonet: old-network ${network}\n[Peer] # ${name}.mynet\n# wagonet: imported\n` +
      `PublicKey = ${pubkey}\nAllowedIPs = ${address}/32\n`;
    await this.host.run(["flock", this.path("run/lock"), "tee", "-a", this.conf], { input: lines });
    await this.attempt(["sync"]);
    const serverKey = (await this.host.run("wg show wg0 public-key")).trim();
    return `[Interface]\nPrivateKey = ${privateKey}\nAddress = ${address}/32\nDNS = 10.11.0.1\n[Peer]\n` +
      `PublicKey = ${serverKey}\nEndpoint = ${this.host.address}:51820\nAllowedIPs = 10.0.0.0/8\nPersistentKeepalive = 25\n`;
  }

  async peers(name = "wg0") {
    return (await this.host.run(["wg", "show", name, "peers"])).split("\n").filter(Boolean).sort();
  }

  health(address = "10.11.0.1") {
    return this.host.curl(`http://${address}/healthz`);
  }

  healthy(address) {
    return until("all is well", async () => assert.deepEqual((await this.health(address)).json.problems, []));
  }

  /** For a community with services and no backups: `check` finds no problem, and warns only of that. */
  async lacksOnlyBackups() {
    const { problems, warnings } = JSON.parse(await this.wagonet("check", "--json"));
    assert.deepEqual([problems, warnings.map(({ problem }) => /are in no backup/.test(problem) || problem)], [
      [],
      [true],
    ]);
  }

  unhealthy(pattern) {
    return until(`/healthz says ${pattern}`, async () => {
      const { status, json } = await this.health();
      assert.match(json.problems.join("\n"), pattern);
      assert.deepEqual([status, json.ok], [503, false]);
    });
  }
}

export class Lab {
  #hosts = [];
  #folder = tempDir();

  static async open() {
    const isSealed = Deno.env.get("WAGONET_LAB") &&
      Deno.networkInterfaces().every(({ name }) => name === "lo");
    assert.ok(isSealed, "Lab tests need namespaces of their own. Run them with: deno task test FILE");
    const lab = new Lab();
    lab.internet = await lab.#boot("internet");
    await lab.internet.run("ip link add name net type bridge && ip link set dev net up");
    return lab;
  }

  async #boot(name) {
    const host = await Host.boot(name, this.#folder.path);
    host.number = this.#hosts.push(host);
    return host;
  }

  /** A host with one public address of each family. */
  async host(name) {
    const host = await this.#boot(name);
    const port = host.port = `port${host.number}`;
    Object.assign(host, { address: `198.51.100.${host.number}`, address6: `2001:db8::${host.number}` });
    await this.internet.run(`ip link add name ${port} type veth peer name eth0 netns ${host.holder.pid}
      ip link set dev ${port} master net up`);
    await host.run(`ip address add ${host.address}/24 dev eth0
      ip address add ${host.address6}/64 dev eth0 nodad
      ip link set dev eth0 up`);
    return host;
  }

  async device(name, config, tunnel) {
    return (await this.host(name)).join(config, tunnel);
  }

  /** A running community, and its admin's first device, connected. */
  async community({ name = "server", ...founding } = {}) {
    const server = new Server(await this.host(name));
    const config = await server.init(founding);
    await server.up();
    const alice = await this.device(founding.admin ?? "alice", config);
    await alice.reaches(`10.${founding.number ?? 11}.0.1`);
    return { server, alice, config };
  }

  async [Symbol.asyncDispose]() {
    await Promise.all(this.#hosts.map((host) => host.halt()));
    this.#folder[Symbol.dispose]();
  }
}

/** A config's two addresses. */
export function addressesIn(config) {
  return /^Address = (.*)\/32, (.*)\/128$/m.exec(config).slice(1);
}

/** A PATH on which every program is found but the ones named, and on which the given scripts come first. */
export async function pathWith(host, { without = [], scripts = {} }) {
  const bin = Deno.makeTempDirSync({ dir: host.folder });
  await host.run(`cp -sn /usr/bin/* /usr/sbin/* ${bin} || true`);
  for (const name of [...without, ...Object.keys(scripts)]) Deno.removeSync(`${bin}/${name}`);
  for (const [name, script] of Object.entries(scripts)) {
    Deno.writeTextFileSync(`${bin}/${name}`, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  return { env: { PATH: bin } };
}
