// Times add_by_script.sh against an interface and a named of its own, with 250 devices.
import { join } from "node:path";
import { randomKey, until } from "../support/basics.ts";
import { median, timeInside } from "./measuring.ts";

/** Gives a function that adds so many devices with "ec" or "rsa" keys, and returns the median time. */
export async function startScript(lab) {
  const host = await lab.host("script");
  const devices = Array.from({ length: 250 }, (_, index) => index + 1);
  const peers = devices.map((z) => `[Peer]\nPublicKey = ${randomKey()}\nAllowedIPs = 10.99.2.${z}/32\n`);
  await host.join(
    `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 10.99.0.1/16\n${peers.join("")}`,
    "old",
  );
  const zones = ["old", "99.10.in-addr.arpa", "d.f.ip6.arpa"];
  const records = devices.map((z) =>
    `d${z}.bob A 10.99.2.${z}\nd${z}.bob AAAA fd00::99:2:${z}\n*.d${z}.bob CNAME d${z}.bob\n`
  ).join("");
  for (const zone of zones) {
    host.write(
      zone,
      `$TTL 60\n@ SOA hub.old. root.old. 1 1 1 1 1\n@ NS hub.old.\n${
        zone === "old" ? `hub A 10.99.0.1\n${records}` : ""
      }`,
    );
  }
  host.write(
    "named.conf",
    `include "${host.path("update.key")}"; controls { };
    options { directory "${host.folder}"; listen-on port 5300 { 127.0.0.1; }; recursion no; dnssec-validation no; notify no; };
    ${
      zones.map((zone) => `zone "${zone}" { type primary; file "${zone}"; allow-update { key update; }; };`)
        .join("\n")
    }`,
  );
  await host.run(`tsig-keygen update > update.key
    openssl req -x509 -newkey rsa:2048 -nodes -keyout rsa-ca.key -subj /CN=ca -out rsa-ca.crt
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ec-ca.key -subj /CN=ca -out ec-ca.crt`);
  host.start("exec named -g -c named.conf");
  await until(
    "named answers",
    async () => (await host.dig("hub.old", "@127.0.0.1", "-p", "5300")).length > 0,
  );

  let added = 0;
  return async (kind, rounds) => {
    const line = `${join(import.meta.dirname, "add_by_script.sh")} $((n + ${added})) ${kind} > /dev/null`;
    added += rounds;
    return median(await timeInside(host, rounds, line));
  };
}
