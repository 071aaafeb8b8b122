// Where alerts arrive: a real Postfix that wants a password over TLS, and a stand-in for ntfy and for a heartbeat's service.
import assert from "node:assert/strict";
import { until } from "../support/basics.ts";

export const [MAIL_PASSWORD, TOPIC, NTFY_TOKEN] = ["pa55 w0rd#/%", "s3cret-topic", "tk_s3cret"];

/** As docs.ntfy.sh/publish has it: the body is the message, and a wrong token gets 401. */
const NTFY = `Deno.serve({ hostname: "::", port: 8090 }, async (request) => {
  const { pathname: path } = new URL(request.url), header = (name) => request.headers.get(name);
  if (path === "/v1/health") return Response.json({ healthy: true });
  if (![null, "Bearer ${NTFY_TOKEN}"].includes(header("authorization"))) return new Response("", { status: 401 });
  const said = { path, host: header("host"), title: header("title"), priority: header("priority"), text: await request.text() };
  console.log(JSON.stringify(said));
  return Response.json({ event: "message" });
});`;

export function startNtfy(host) {
  const runs = [];
  const start = () => {
    const process = host.start([Deno.execPath(), "eval", NTFY]);
    runs.push(process);
    return until("ntfy listens", () => (process.stdout + process.stderr).includes("Listening"));
  };
  const calls = (path) =>
    runs.flatMap(({ stdout }) => stdout.split("\n").slice(0, -1)).filter((line) => line.startsWith("{"))
      .map((line) => JSON.parse(line)).filter((call) => call.path === path);
  return start().then(() => ({ start, stop: () => runs.at(-1).kill(), calls }));
}

const READ_MAIL = `import email, email.policy, glob, json, os
letters = [email.message_from_binary_file(open(path, "rb"), policy=email.policy.default)
           for path in sorted(glob.glob("mail/box/new/*"), key=os.path.getmtime)]
print(json.dumps([{"title": one["Subject"], "text": one.get_content().strip(), "from": one["From"]} for one in letters]))`;

/** Its certificate is for the host's address, under the root in `rootFile`. */
export async function startMailServer(host) {
  await host.run(`mkdir -p postfix/sasl queue state mail; chown postfix state; chown nobody mail
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout root.key -out root.crt -subj /CN=mail-root
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout mail.key -out mail.crt -subj /CN=mail \\
      -CA root.crt -CAkey root.key -addext basicConstraints=CA:FALSE -addext subjectAltName=IP:${host.address}
    chmod 644 root.crt; printf %s '${MAIL_PASSWORD}' | saslpasswd2 -p -c -f users.db -u example.org op; chown postfix users.db
    cp /etc/postfix/dynamicmaps.cf /etc/postfix/postfix-files postfix/`);
  const path = (name) => host.path(name);
  host.write("postfix/sasl/smtpd.conf", `mech_list: PLAIN LOGIN\nsasldb_path: ${path("users.db")}\n`, 0o644);
  const settings = {
    compatibility_level: "3.6",
    myhostname: "mail.example.org",
    mydestination: "",
    alias_maps: "",
    queue_directory: path("queue"),
    data_directory: path("state"),
    maillog_file: "/dev/stdout",
    smtpd_peername_lookup: "no",
    smtpd_tls_chain_files: `${path("mail.key")}, ${path("mail.crt")}`,
    smtpd_tls_security_level: "encrypt",
    smtpd_sasl_auth_enable: "yes",
    cyrus_sasl_config_path: path("postfix/sasl"),
    smtpd_relay_restrictions: "permit_sasl_authenticated, reject",
    virtual_mailbox_domains: "example.org",
    virtual_mailbox_base: path("mail"),
    virtual_mailbox_maps: "inline:{op@example.org=box/}",
    virtual_uid_maps: "static:65534",
    virtual_gid_maps: "static:65534",
  };
  host.write(
    "postfix/main.cf",
    Object.entries(settings).map(([key, value]) => `${key} = ${value}\n`).join(""),
    0o644,
  );
  host.write(
    "postfix/master.cf",
    `587 inet n - n - - smtpd
465 inet n - n - - smtpd -o smtpd_tls_wrappermode=yes
cleanup unix n - n - 0 cleanup
qmgr unix n - n 300 1 qmgr
tlsmgr unix - - n 1000? 1 tlsmgr
rewrite unix - - n - - trivial-rewrite
bounce unix - - n - 0 bounce
defer unix - - n - 0 bounce
trace unix - - n - 0 bounce
anvil unix - - n - 1 anvil
proxymap unix - - n - - proxymap
virtual unix - n n - - virtual
postlog unix-dgram n - n - 1 postlogd
`,
    0o644,
  );
  host.start(`mount --bind postfix /etc/postfix; exec postfix start-fg >> postfix.log 2>&1`);
  await until(
    "Postfix listens",
    async () => assert.match(await host.run("ss -Hltn; cat postfix.log"), /:465 /),
    60_000,
  );
  return {
    rootFile: path("root.crt"),
    letters: async () => JSON.parse(await host.run(["python3", "-c", READ_MAIL])),
  };
}
