// Kamailio finds a member's devices and passes the call's set-up on. It has no database, and takes no password.
import { type Daemon, DROPS_ROOT } from "../../core/daemons/daemon.ts";
import { converse } from "../../core/health/probing.ts";
import { socketPath } from "../../core/processes/sockets.ts";
import { gatewayOf } from "../gateway/mod.ts";
import type { ServiceContext } from "../services/mod.ts";
import { QUESTIONS_SOCKET, SIP_PORT } from "./places.ts";

export const KAMAILIO: Daemon = {
  name: "kamailio",
  program: "kamailio",
  packages: { kamailio: ["kamailio"] },
  command: (folder) => [
    ...["kamailio", "-DD", "-E", "-f", `${folder}/kamailio.cfg`, "-Y", folder, "-w", "/"],
    ...["-u", "kamailio", "-g", "kamailio", "-m", "32", "-M", "8"],
  ],
  reloads: false,
  version: ["kamailio", "-v"],
  check: (folder) => ["kamailio", "-c", "-f", `${folder}/kamailio.cfg`, "-Y", folder],
  confinement: { capabilities: [...DROPS_ROOT, "KILL"] },
  probe({ settings: { tld, network } }) {
    const gateway = gatewayOf(network);
    const request = [
      `OPTIONS sip:${tld} SIP/2.0`,
      `Via: SIP/2.0/TCP ${gateway.ipv4};branch=z9hG4bK-probe`,
      ...[`From: <sip:probe@${tld}>;tag=probe`, `To: <sip:${tld}>`, "Call-ID: probe", "CSeq: 1 OPTIONS"],
      "Max-Forwards: 1\r\nContent-Length: 0\r\n\r\n",
    ];
    // The server is nobody, so a refusal shows that the question about the sender works too.
    return converse({ address: gateway.ipv4, port: SIP_PORT }, request.join("\r\n"), /^SIP\/2.0 403/);
  },
};

const MODULES =
  "kex tm tmx sl rr pv maxfwd usrloc registrar textops siputils sanity nathelper dialog exec pike"
    .split(" ");

export function kamailioConfig({ settings, domain }: ServiceContext): string {
  const [tld, gateway] = [settings.tld, gatewayOf(settings.network)];
  const listen = ["udp", "tcp"].flatMap((protocol) =>
    [gateway.ipv4, `[${gateway.ipv6}]`].map((address) => `listen=${protocol}:${address}:${SIP_PORT}`)
  );
  return `#!KAMAILIO
# Made by wagonet. Changes here are overwritten.
debug=-2
children=2
tcp_children=2
${listen.join("\n")}
auto_aliases=no
alias="${tld}"
alias="${domain}"
server_signature=no
max_branches=24
# It only answers on connections that devices have opened. So nobody can make it knock on a port that trusts the gateway.
tcp_no_connect=yes
tcp_connection_lifetime=3600

${MODULES.map((name) => `loadmodule "${name}.so"`).join("\n")}

# No header of a request reaches the environment of a command.
modparam("exec", "setvars", 0)
# Registrations are held in memory. After a restart, every device is back within this time.
modparam("registrar", "max_expires", 300)
modparam("registrar", "default_expires", 300)
modparam("registrar", "max_contacts", 20)
modparam("registrar|nathelper", "received_avp", "$avp(received)")
modparam("dialog", "default_timeout", 43200)
modparam("pike", "reqs_density_per_unit", 40)

request_route {
  # Each request costs a command, so a device that floods is not heard.
  if (!pike_check_req()) exit;
  if (!mf_process_maxfwd_header("10")) { sl_send_reply("483", "Too Many Hops"); exit; }
  if (!sanity_check()) exit;
  force_rport();
  if (is_method("CANCEL")) {
    if (t_check_trans()) t_relay();
    exit;
  }
  remove_hf("P-Asserted-Identity");
  remove_hf("P-Preferred-Identity");
  remove_hf("Remote-Party-ID");
  if (has_totag() && !is_method("REGISTER")) route(WITHIN_CALL);
  if (is_method("ACK")) exit;
  t_check_trans();

  $var(question) = "who?from=" + $si;
  route(ASK);
  if ($var(answer) == "no") { sl_send_reply("403", "This device may not make calls"); exit; }
  $var(name) = $(var(answer){s.select,0, });
  if (uri != myself) { sl_send_reply("403", "Calls stay within ${tld}"); exit; }
  if (is_method("OPTIONS")) { sl_send_reply("200", "OK"); exit; }
  if (from_uri != myself || $(fU{s.tolower}) != $var(name) || $hdrc(From) != 1) route(NOT_YOU);
  if (is_method("REGISTER")) route(REGISTER);
  if (!is_method("INVITE|MESSAGE")) { sl_send_reply("405", "Method Not Allowed"); exit; }
  route(NEW_CALL);
}

# A question holds only addresses and names that were checked to be plain, so it is safe between quotes.
route[ASK] {
  $(avp(answer)[*]) = $null;
  exec_avp("curl -qfgs -m 3 --noproxy '*' --unix-socket ${
    socketPath(settings, QUESTIONS_SOCKET)
  } 'http://wagonet/$var(question)'", "$avp(answer)");
  $var(answer) = "no";
  if ($avp(answer) != $null) $var(answer) = $avp(answer);
  else if (t_is_request_route()) { send_reply("503", "The server is restarting"); exit; }
}

route[NOT_YOU] {
  sl_send_reply("403", "This device belongs to $var(name)");
  exit;
}

# Calls go to where the registration came from, whatever its Contact says.
route[REGISTER] {
  if (to_uri != myself || $(tU{s.tolower}) != $var(name)) route(NOT_YOU);
  fix_nated_register();
  $var(record) = "sip:" + $(var(answer){s.select,1, }) + "@${tld}";
  if (!save("location", "0", "$var(record)")) sl_reply_error();
  exit;
}

route[NEW_CALL] {
  $var(answer) = "no";
  if ($rU =~ "^[A-Za-z0-9-]{1,63}$") {
    $var(question) = "callee?name=" + $rU;
    route(ASK);
  }
  if ($var(answer) == "no") { sl_send_reply("404", "There is no such member"); exit; }
  $avp(callee) = $var(answer);
  $var(record) = "sip:" + $var(answer) + "@${tld}";
  if (!lookup("location", "$var(record)")) { sl_send_reply("480", "None of their devices is ready for calls"); exit; }
  remove_hf("Route");
  # Apps show this name in place of the address, so it is not the caller's choice.
  if ($fn != $null) $fn = "\\"" + $var(name) + "\\"";
  if (is_method("INVITE")) {
    record_route();
    set_contact_alias();
    dlg_manage();
    $dlg_var(caller) = $si;
    $dlg_var(callee) = $avp(callee);
  }
  t_on_branch("EACH_DEVICE");
  t_on_reply("ANSWER");
  t_set_disable_internal_reply(1);
  if (!t_relay()) send_reply("403", "You may not reach any of their devices");
  exit;
}

branch_route[EACH_DEVICE] {
  $var(question) = "ring?caller=" + $si + "&from=" + $si + "&to=" + $dd + "&callee=" + $avp(callee);
  route(ASK);
  if ($var(answer) != "yes") drop;
}

onreply_route[ANSWER] {
  remove_hf("P-Asserted-Identity");
  remove_hf("Remote-Party-ID");
  if (status =~ "^[12]" && is_present_hf("Contact")) set_contact_alias();
}

route[WITHIN_CALL] {
  # This takes the ACK of a refused call, and a request that is sent again.
  t_check_trans();
  if (!loose_route() || !is_known_dlg()) {
    if (!is_method("ACK")) sl_send_reply("481", "There is no such call");
    exit;
  }
  if (!isdsturiset()) handle_ruri_alias();
  $var(answer) = "no";
  if ($nh(d) =~ "^[][0-9A-Fa-f:.]+$") {
    $var(question) = "ring?caller=" + $dlg_var(caller) + "&from=" + $si + "&to=" + $nh(d) + "&callee=" + $dlg_var(callee);
    route(ASK);
  }
  if ($var(answer) != "yes") {
    if (!is_method("ACK")) sl_send_reply("403", "This is not your call");
    exit;
  }
  if (is_method("INVITE|UPDATE")) set_contact_alias();
  t_on_reply("ANSWER");
  if (!t_relay()) sl_reply_error();
  exit;
}
`;
}
