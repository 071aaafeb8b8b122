// Calls between members, over SIP.
import { phrase } from "../../core/model/phrases.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { onlyPages, type Service, serviceRecord } from "../services/mod.ts";
import { KAMAILIO, kamailioConfig } from "./kamailio.ts";
import { QUESTIONS_SOCKET, SIP_PORT } from "./places.ts";

const STEPS = [
  phrase("Install **Linphone**, and choose to use a third-party SIP account."),
  phrase("Enter the user name `{user}` and the domain `{tld}`, and choose the transport **TCP**."),
  phrase("To call a member, type their name. Your device rings only while the app is running."),
];

export const voiceFeature: Service = {
  name: "voice",
  title: phrase("Calls"),
  summary: phrase("Call the other members by their names."),
  daemons: [KAMAILIO],
  needs: { curl: "/usr/bin/curl" },
  ports: [["udp", SIP_PORT], ["tcp", SIP_PORT]],

  config: (context) => ({ "kamailio.cfg": kamailioConfig(context) }),
  sockets: [{
    ...QUESTIONS_SOCKET,
    handler: async (store) => (await unprivileged(() => import("./questions.ts"))).questionHandler(store),
  }],
  web: onlyPages,
  // RFC 3263.
  discovery: (tld) =>
    ["_sip._udp", "_sip._tcp"].map((labels) => serviceRecord(labels, "voice", SIP_PORT, tld)),

  settingsFor: ({ name }, { network: { tld } }) => [
    [phrase("Address"), `sip:${name}@${tld}`],
    [phrase("User name"), name],
    [phrase("Server"), `voice.${tld}`],
  ],
  steps: { iOS: STEPS, Android: STEPS, Windows: STEPS, macOS: STEPS, Linux: STEPS },
};
