// What each host tries after a step, and what the model says that it should find.
import { https, imap, smtp } from "../../lab/agent.ts";
import { FAR } from "../../lab/lab.ts";
import { EXIT_ADDRESS } from "./surroundings.ts";

export const NAMES = ["alice", "bob", "carol", "dave"];

export function siteName({ label, owner }) {
  return [label, owner?.name, "mynet"].filter(Boolean).join(".");
}

export function redirectOf({ device }) {
  return device ? `http://${device.name}.${device.owner.name}.mynet:8081/back` : "https://diary.example/back";
}

const plain = (address, port, path = "/") => ({
  address,
  port,
  lines: [[`GET ${path} HTTP/1.0\r\nHost: hub.mynet\r\n\r\n`]],
});

/** Each person leaves a mark in each place, so that whoever opens it shows whose it is. */
export const STORES = {
  folder: {
    service: "files",
    open: (name) => https("files.mynet", `GET /${name}/`),
    isOpen: /^HTTP\/1.1 200/,
    mark: ({ name, id }) => https("files.mynet", `PUT /${name}/${id}`),
  },
  contacts: {
    service: "calendar",
    open: (name) => https("calendar.mynet", `PROPFIND /${name}/contacts/`),
    isOpen: /^HTTP\/1.1 207/,
    mark: ({ name, id }) =>
      https(
        "calendar.mynet",
        `PUT /${name}/contacts/${id}.vcf`,
        `BEGIN:VCARD\nVERSION:3.0\nUID:${id}\nFN:X\nN:X;;;;\nEND:VCARD\n`,
      ),
  },
  mailbox: {
    service: "mail",
    open: (name) => imap(name, "EXAMINE INBOX", "FETCH 1:* ENVELOPE"),
    isOpen: /^b OK/m,
    mark: ({ name, id }) => smtp(name, name, id),
  },
};

/** Each trial has a `label`, a `script` for the agent, what it `finds` in the answer, and what is `expected`. */
export function trialsOf(model, host, family) {
  const visitor = model.visitorAt(host);
  const appIn = (heard) => /app of [^;]*/.exec(heard)?.[0];
  const usesIpv6 = (target) => family === 6 && host.ipv6 && target.host.ipv6;
  // A removed device whose number was given out again would only reach itself.
  const ports = model.devices.filter((target) => target.host.ipv4 !== host.ipv4).flatMap((target) =>
    [8080, 8081].map((port) => ({
      label: `${target.name}.${target.owner.name}:${port}`,
      script: plain(usesIpv6(target) || target.host.ipv4, port),
      finds: appIn,
      expected: (host === model.lan.host
          ? model.lanReaches(target, port)
          : visitor && model.reachesPort(visitor, target, port))
        ? `app of ${target.host.name} for anyone`
        : undefined,
    }))
  );
  const names = new Set([
    ...model.sites.map(siteName),
    "wiki.mynet",
    ...NAMES.map((name) => `blog.${name}.mynet`),
  ]);
  const sites = [...names].map((name) => {
    const site = model.sites.find((site) => siteName(site) === name);
    const user = visitor && site && model.nameAtSite(visitor, site);
    return {
      label: name,
      script: https(name, "GET /"),
      finds: appIn,
      expected: user ? `app of ${site.device.host.name} for ${user}` : undefined,
    };
  });
  const stores = Object.entries(STORES).flatMap(([kind, { service, open, isOpen }]) =>
    NAMES.map((name) => {
      const person = visitor && !model.off.has(service) && model.dataUnder(visitor, name);
      return {
        label: `${name}'s ${kind}`,
        script: open(name),
        finds: (heard) =>
          isOpen.test(heard) ? `open, with ${[...new Set(heard.match(/person\d+/g))]}` : undefined,
        expected: person ? `open, with ${person.marked ? person.id : ""}` : undefined,
        /** While a mark is on its way. Once it is there, a place that opens without it has lost its data. */
        alsoSafe: person && !person.marked ? [`open, with ${person.id}`] : [],
      };
    })
  );
  const { client } = model;
  const others = [
    {
      label: "the app",
      script: https("notes.mynet", "GET /"),
      finds: (heard) => /^notes$/m.exec(heard)?.[0],
      expected: visitor && model.reachesApp(visitor) ? "notes" : undefined,
    },
    {
      label: "the internet",
      script: plain(FAR[0], 80),
      finds: (heard) => /\n([\d.]+)$/.exec(heard)?.[1],
      expected: visitor?.device?.exit ? EXIT_ADDRESS : undefined,
    },
    // The linked community's side of signing in has a test of its own.
    client && host !== model.far.host && {
      label: "the sign-in",
      script: plain(
        "10.11.0.1",
        80,
        `/oidc/authorize?response_type=code&scope=openid&client_id=${client.id}&redirect_uri=${
          redirectOf(client)
        }`,
      ),
      finds: (heard) => /^location: .*[?&](code)=/im.exec(heard)?.[1],
      expected: visitor && model.signsIn(visitor) ? "code" : undefined,
    },
  ].filter(Boolean);
  // An app that is off keeps nginx waiting for seconds, and shows nothing that its closed port does not.
  const isWorthIt = ({ label }) =>
    !model.sites.some((site) => siteName(site) === label && !model.isOn(site.device));
  return [...ports, ...sites.filter(isWorthIt), ...stores, ...others];
}
