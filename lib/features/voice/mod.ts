// Calls between members, over SIP.
import { phrase } from "../../core/model/phrases.ts";
import type { Chore } from "../../core/server/schedule.ts";
import { Store } from "../../core/store/store.ts";
import { gidOf, socketKeeper } from "../gateway/mod.ts";
import { isEnabled, onlyPages, type Service, serviceRecord } from "../services/mod.ts";
import { KAMAILIO, kamailioConfig } from "./kamailio.ts";
import { answerQuestion, questionsSocket, SIP_PORT } from "./questions.ts";

function questionsChore(store: Store): Chore {
  const keepSocket = socketKeeper({
    path: questionsSocket,
    group: () => gidOf("kamailio"),
    handler: () => ({ url }) =>
      store.withNextLook(() => new Response(`${answerQuestion(store.current, new URL(url), store.now())}\n`)),
  });
  return {
    name: "voice's questions",
    every: 30_000,
    async run() {
      const { settings, community } = store.current;
      if (isEnabled(community, "voice")) await keepSocket(settings);
    },
  };
}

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
  chores: (store) => [questionsChore(store)],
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
