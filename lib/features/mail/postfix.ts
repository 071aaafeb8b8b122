// Postfix takes mail from members, for members. It has no transport that leads anywhere else.
import { join } from "node:path";
import { type Daemon, DROPS_ROOT } from "../../core/daemons/daemon.ts";
import { quote } from "../../core/model/refusal.ts";
import { socketPath } from "../../core/processes/sockets.ts";
import { run } from "../../core/system/command.ts";
import { statIfThere } from "../../core/system/files.ts";
import { gatewayOf } from "../gateway/mod.ts";
import { diskOf, servedAddresses, type ServiceContext } from "../services/mod.ts";
import { mailNamesOf } from "./addresses.ts";
import { DOVECOT, SENDER_HEADER } from "./dovecot.ts";
import { expectGreeting } from "./greeting.ts";
import { POLICY_SOCKET } from "./policy_socket.ts";

/**
 * `postfix check` makes the queue's folders, and a reload that comes meanwhile must not end it.
 * `postfix start-fg` would leave a shell between us and the daemon.
 */
const START = 'trap "" HUP; postfix -c "$0" check && exec /usr/lib/postfix/sbin/master -c "$0" -s';

/**
 * After a reload, an idle process may still take one more client, with the lists that it read at its start. But before
 * each client it looks whether the file of an indexed table was replaced, and ends if so. This empty table is for that.
 */
async function replaceGeneration(folder: string): Promise<void> {
  const table = join(folder, "generation.db");
  if (!statIfThere(table)) {
    return void await run("postmap", ["-c", folder, `hash:${join(folder, "generation")}`]);
  }
  const draft = `${table}.${crypto.randomUUID()}`;
  Deno.copyFileSync(table, draft);
  Deno.renameSync(draft, table);
}

export const POSTFIX: Daemon = {
  name: "postfix",
  program: "postfix",
  packages: { postfix: ["postfix", "postfix@-"] },
  command: (folder) => ["sh", "-c", START, folder],
  reloads: true,
  beforeReload: replaceGeneration,
  logsReload: /reload -- version/,
  version: ["postconf", "-d", "-h", "mail_version"],
  objection: (version) =>
    /^(3\.([6-9]|\d\d)|[4-9])\./.test(version)
      ? undefined
      : `Mail needs Postfix 3.6 or later, and this machine has ${quote(version.trim())}.`,
  check: (folder) => ["postconf", "-c", folder, "-n"],
  lists: ["clients", "aliases", "mailboxes"],
  confinement: {
    capabilities: [...DROPS_ROOT, "KILL", "NET_BIND_SERVICE"],
    writable: ({ paths }) => [join(paths.data, "mail-queue"), join(paths.data, "mail-state")],
  },
  probe: (asking) => expectGreeting(asking, "mail", 465, /^220 /, "QUIT"),
};

const LARGEST_MESSAGE = 50 * 1024 * 1024;

const MASTER = `25 inet n - n - - smtpd
587 inet n - n - - smtpd
465 inet n - n - - smtpd -o smtpd_tls_wrappermode=yes
cleanup unix n - n - 0 cleanup
qmgr unix n - n 300 1 qmgr
tlsmgr unix - - n 1000? 1 tlsmgr
rewrite unix - - n - - trivial-rewrite
bounce unix - - n - 0 bounce
defer unix - - n - 0 bounce
trace unix - - n - 0 bounce
flush unix n - n 1000? 0 flush
proxymap unix - - n - - proxymap
showq unix n - n - - showq
error unix - - n - - error
retry unix - - n - - error
lmtp unix - - n - - lmtp
anvil unix - - n - 1 anvil
scache unix - - n - 1 scache
postlog unix-dgram n - n - 1 postlogd
`;

export function postfixConfig(
  { settings, community, domain, tenants, tls, trusted, folderOf }: ServiceContext,
): Record<string, string> {
  const { tld, network, paths } = settings;
  const gateway = gatewayOf(network);
  const [folder, dovecot] = [folderOf(POSTFIX), folderOf(DOVECOT)];
  const addresses = tenants.flatMap((tenant) =>
    mailNamesOf(tenant, community).map((name) => ({ tenant, address: `${name}@${tld}` }))
  );
  const counting = `check_policy_service unix:${socketPath(settings, POLICY_SOCKET)}`;
  const lines = (rows: readonly string[]) => rows.map((row) => `${row}\n`).join("");
  const classes = tenants.map((tenant) => {
    const own = addresses.filter((row) => row.tenant === tenant).map(({ address }) => `${address}=OK`);
    // A receipt has no sender, so a header tells Dovecot whose name may stand in its From line.
    const receipt = `check_sender_access inline:{ { <> = PREPEND ${SENDER_HEADER}: ${tenant.name}@${tld} } }`;
    return `member_${tenant.number} = ${receipt}, check_sender_access inline:{ <>=OK, ${
      own.join(", ")
    } }, not_yours`;
  });
  return {
    "master.cf": MASTER,
    "generation": "",
    "clients": lines(
      tenants.flatMap((tenant) =>
        servedAddresses(community, tenant).map((address) => `${address} member_${tenant.number}`)
      ),
    ),
    // Mail is queued under the folder's name, so that it follows a rename and never reaches a newcomer.
    "aliases": lines(
      [...Map.groupBy(addresses, ({ address }) => address)].map(([address, rows]) =>
        `${address} ${rows.map(({ tenant }) => `${tenant.id}@${tld}`).join(",")}`
      ),
    ),
    "mailboxes": lines(tenants.map(({ id }) => `${id}@${tld} OK`)),
    "main.cf": `compatibility_level = 3.6
myhostname = ${domain}
myorigin = ${tld}
mydestination =
mynetworks =
relay_domains =
alias_maps =
alias_database =
inet_interfaces = ${gateway.ipv4}, [${gateway.ipv6}]
inet_protocols = all
queue_directory = ${join(paths.data, "mail-queue")}
data_directory = ${join(paths.data, "mail-state")}
maillog_file = /dev/stdout
message_size_limit = ${LARGEST_MESSAGE}
# Below this, senders are told to try again later. Postfix wants room for one and a half messages in any case.
queue_minfree = ${Math.max(1.5 * LARGEST_MESSAGE, statIfThere(paths.data) ? diskOf(settings).keptFree : 0)}
smtputf8_enable = no
# alice+tag@ is alice, as a recipient and as a sender.
recipient_delimiter = +
propagate_unmatched_extensions =
default_process_limit = 200
# A client that comes while Dovecot is starting ends its smtpd. By default, that port would then be silent for a minute.
service_throttle_time = 1s
smtpd_client_connection_count_limit = 20

# Valid until ${tls.expires}.
smtpd_tls_chain_files = ${tls.key}, ${tls.certificate}
${
      trusted
        ? `# Valid until ${trusted.expires}.\ntls_server_sni_maps = inline:{ ${trusted.name}=${trusted.file} }\n`
        : ""
    }smtpd_tls_security_level = encrypt
smtpd_sasl_auth_enable = yes
smtpd_sasl_type = dovecot
smtpd_sasl_path = ${dovecot}/smtp-auth

# The client's address decides, whether or not it has logged in.
smtpd_peername_lookup = no
smtpd_relay_restrictions = reject_unauth_destination
smtpd_sender_restrictions = check_client_access texthash:${folder}/clients, reject
smtpd_recipient_restrictions = check_client_access texthash:${folder}/full, check_recipient_access texthash:${folder}/full, ${counting}
smtpd_end_of_data_restrictions = ${counting}
# While wagonet's server does not run, mail goes on, and its copies are not counted.
smtpd_policy_service_default_action = DUNNO
smtpd_policy_service_timeout = 10s
smtpd_restriction_classes = ${["not_yours", ...tenants.map(({ number }) => `member_${number}`)].join(", ")}
not_yours = check_sender_access static:{REJECT This device may not send as that address}
${lines(classes)}
virtual_mailbox_domains = ${tld}
virtual_mailbox_maps = texthash:${folder}/mailboxes
virtual_alias_maps = texthash:${folder}/aliases, hash:${folder}/generation
virtual_transport = lmtp:unix:${dovecot}/deliver
default_transport = error:Mail stays within ${tld}
minimal_backoff_time = 10s
queue_run_delay = 10s
`,
  };
}
