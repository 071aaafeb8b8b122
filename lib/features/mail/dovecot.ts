// Dovecot keeps the mailboxes. It takes any password, but only from the addresses of that member's own devices.
import { type Daemon, DROPS_ROOT } from "../../core/daemons/daemon.ts";
import { quote } from "../../core/model/refusal.ts";
import type { TrustedName } from "../../core/server/trusted_names.ts";
import { gatewayOf } from "../gateway/mod.ts";
import { accountOf, homeOf, servedAddresses, type ServiceContext } from "../services/mod.ts";
import { expectGreeting } from "./greeting.ts";

const START =
  'trap "" HUP; sievec -c "$0/dovecot.conf" "$0/sender.sieve" && exec dovecot -F -c "$0/dovecot.conf"';

export const DOVECOT: Daemon = {
  name: "dovecot",
  program: "dovecot",
  packages: { "dovecot-imapd": ["dovecot", "dovecot.socket"], "dovecot-lmtpd": [], "dovecot-sieve": [] },
  command: (folder) => ["sh", "-c", START, folder],
  reloads: true,
  logsReload: /SIGHUP received/,
  version: ["dovecot", "--version"],
  objection: (version) =>
    /^2\.[34]\./.test(version)
      ? undefined
      : `Mail needs Dovecot 2.3 or 2.4, and this machine has ${quote(version.trim())}.`,
  check: (folder) => ["doveconf", "-n", "-c", `${folder}/dovecot.conf`],
  lists: ["logins"],
  // A reload would fail the logins that are under way.
  readsLists: "each-second",
  confinement: {
    capabilities: [...DROPS_ROOT, "KILL", "NET_BIND_SERVICE", "SYS_CHROOT", "SYS_RESOURCE"],
    writable: ({ paths }) => [paths.data],
  },
  // Until its authentication process works, Dovecot greets without its capabilities.
  probe: (asking) => expectGreeting(asking, "mail", 993, /^\* OK \[CAPABILITY /m, "a LOGOUT"),
};

/** Postfix puts this above all other headers of a member's message that has no sender. */
export const SENDER_HEADER = "X-Wagonet-Sender";

/** Postfix has checked the envelope. A From line, which is what people see, that says otherwise is replaced. Its own bounces are left alone. */
const SIEVE =
  `require ["envelope", "variables", "editheader", "relational", "index", "comparator-i;ascii-numeric"];
if anyof(envelope :matches "from" "?*", header :index 1 :matches "${SENDER_HEADER}" "?*") {
  set "sender" "\${0}";
  deleteheader "Sender";
  deleteheader "${SENDER_HEADER}";
  if not allof(not header :matches "from" "*@*@*", address :count "eq" :comparator "i;ascii-numeric" "from" "1", address :is "from" "\${sender}") {
    deleteheader "From";
    addheader "From" "\${sender}";
  }
}
`;

const NO_ROOM = "There is no room for this message. The member's storage or the server's disk is full.";

/**
 * On the disk, a dot parts a folder from its parent, so a dot within a name is written as this character and 2e. An
 * existing folder with this character in its name could no longer be opened, so it is one that nobody types.
 */
const ESCAPE = "\x7f";

/** What the two versions spell differently, with the same meaning. */
interface Facts {
  readonly folder: string;
  readonly tls: ServiceContext["tls"];
  readonly uid: number;
  readonly gid: number;
  /** A member's folder, given how this version writes their id. */
  home(id: string): string;
}

function forVersion23({ folder, tls, uid, gid, home }: Facts): string {
  return `ssl_cert = <${tls.certificate}
ssl_key = <${tls.key}
auth_username_format = %Ln
passdb {
  driver = passwd-file
  args = ${folder}/paused
  deny = yes
}
passdb {
  driver = passwd-file
  args = ${folder}/logins
}
userdb {
  driver = passwd-file
  args = ${folder}/limits
  result_success = continue-ok
}
userdb {
  driver = static
  args = uid=${uid} gid=${gid} home=${home("%n")} allow_all_users=yes
}
mail_location = maildir:~/Maildir
mail_plugins = quota listescape
protocol lmtp {
  mail_plugins = quota listescape sieve
}
plugin {
  listescape_char = ${ESCAPE}
  quota = count:storage
  quota_vsizes = yes
  quota_grace = 0
  quota_exceeded_message = ${NO_ROOM}
  sieve_extensions = +editheader
  sieve_before = ${folder}/sender.sieve
}`;
}

function forTrustedName({ name, file, expires }: TrustedName, version: string): string {
  const lines = version.startsWith("2.3.")
    ? `ssl_cert = <${file}\n  ssl_key = <${file}`
    : `ssl_server_cert_file = ${file}\n  ssl_server_key_file = ${file}`;
  return `# Valid until ${expires}.\nlocal_name ${name} {\n  ${lines}\n}\n`;
}

/** It refuses a config that does not begin with these two versions. */
function forVersion24({ folder, tls, uid, gid, home }: Facts): string {
  return `dovecot_config_version = 2.4.0
dovecot_storage_version = 2.4.0
ssl_server_cert_file = ${tls.certificate}
ssl_server_key_file = ${tls.key}
auth_username_format = %{user | username | lower}
passdb paused {
  driver = passwd-file
  passwd_file_path = ${folder}/paused
  deny = yes
}
userdb limits {
  driver = passwd-file
  passwd_file_path = ${folder}/limits
  result_success = continue-ok
}
passdb passwd-file {
  passwd_file_path = ${folder}/logins
}
userdb static {
  userdb_static_allow_all_users = yes
  fields {
    uid = ${uid}
    gid = ${gid}
    home = ${home("%{user | username}")}
  }
}
mail_driver = maildir
mail_path = ~/Maildir
mailbox_list_storage_escape_char = ${ESCAPE}
mail_plugins {
  quota = yes
}
quota storage {
}
quota_storage_grace = 0
quota_exceeded_message = ${NO_ROOM}
protocol lmtp {
  mail_plugins {
    sieve = yes
  }
}
sieve_extensions {
  editheader = yes
}
sieve_script sender {
  type = before
  path = ${folder}/sender.sieve
}`;
}

export function dovecotConfig(
  { settings, community, domain, tenants, tls, trusted, folderOf }: ServiceContext,
  version: string,
): Record<string, string> {
  const { ipv4, ipv6 } = gatewayOf(settings.network);
  const folder = folderOf(DOVECOT);
  const { uid, gid } = accountOf("mail");
  const forPostfix = (name: string) =>
    `unix_listener ${folder}/${name} {\n    user = postfix\n    mode = 0600\n  }`;
  // An empty allow_nets might not be read as nobody, so a member without such a device has no line.
  const logins = tenants.filter((tenant) => servedAddresses(community, tenant).length > 0)
    .map((tenant) =>
      `${tenant.name}:::::::nopassword=y user=${tenant.id} allow_nets=${
        servedAddresses(community, tenant).join(",")
      }\n`
    );
  const facts = { folder, tls, uid, gid, home: (id: string) => homeOf(settings, id, "mail") };
  return {
    "logins": logins.join(""),
    "sender.sieve": SIEVE,
    "dovecot.conf": `${version.startsWith("2.3.") ? forVersion23(facts) : forVersion24(facts)}

base_dir = ${folder}/run
state_dir = ${folder}/state
log_path = /dev/stderr
protocols = imap lmtp
# A reload, as for a new certificate, leaves the sessions open.
shutdown_clients = no
listen = ${ipv4}, ${ipv6}
hostname = ${domain}
postmaster_address = postmaster@${settings.tld}

# Valid until ${tls.expires}.
ssl = required
${trusted ? forTrustedName(trusted, version) : ""}
auth_mechanisms = plain login
# There is no password to guess, so a mistyped name need not slow a device down.
auth_failure_delay = 0
service anvil {
  unix_listener anvil-auth-penalty {
    mode = 0
  }
}
first_valid_uid = ${uid}
mail_max_userip_connections = 50
namespace inbox {
  inbox = yes
  separator = /
${
      ["Drafts", "Sent", "Trash", "Junk", "Archive"].map((name) =>
        `  mailbox ${name} {\n    special_use = \\${name}\n    auto = subscribe\n  }\n`
      ).join("")
    }}

# Every TLS session holds a login process, and the default allows only 100 for the whole community.
service imap-login {
  process_limit = 500
}
service auth {
  ${forPostfix("smtp-auth")}
}
service lmtp {
  unix_listener lmtp {
    mode = 0
  }
  ${forPostfix("deliver")}
}
`,
  };
}
