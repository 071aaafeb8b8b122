// What each host tries after a step, and what the model says that it should find.

export const NAMES = ["alice", "bob", "carol", "dave"];

const GATEWAY = "10.11.0.254";

function https(name, head, body = "") {
  const request =
    `${head} HTTP/1.1\r\nHost: ${name}\r\nConnection: close\r\nDepth: 1\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
  return { address: GATEWAY, port: 443, tls: name, lines: [[request]] };
}

function mail(port, lines) {
  return {
    address: GATEWAY,
    port,
    tls: "mail.mynet",
    lines: lines.map(([line, answer]) => [line && `${line}\r\n`, answer]),
  };
}

export function siteName({ label, owner }) {
  return [label, owner?.name, "mynet"].filter(Boolean).join(".");
}

/** Each person leaves a mark in each place, so that whoever opens it shows whose it is. */
export const STORES = {
  folder: {
    open: (name) => https("files.mynet", `GET /${name}/`),
    isOpen: /^HTTP\/1.1 200/,
    mark: ({ name, id }) => https("files.mynet", `PUT /${name}/${id}`),
  },
  contacts: {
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
    open: (name) =>
      mail(993, [["", "^\\* OK \\[CAPA"], [`a LOGIN ${name} x`, "^a "], ["b EXAMINE INBOX", "^b "], [
        "c FETCH 1:* ENVELOPE",
        "^c ",
      ]]),
    isOpen: /^b OK/m,
    mark: ({ name, id }) =>
      mail(
        465,
        [
          "",
          "HELO x",
          `MAIL FROM:<${name}@mynet>`,
          `RCPT TO:<${name}@mynet>`,
          "DATA",
          `Subject: ${id}\r\n\r\n.`,
        ].map((line) => [line, "^\\d{3} "]),
      ),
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
      script: { address: usesIpv6(target) || target.host.ipv4, port, lines: [["GET / HTTP/1.0\r\n\r\n"]] },
      finds: appIn,
      expected: visitor && model.reachesPort(visitor, target, port)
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
  const stores = Object.entries(STORES).flatMap(([kind, { open, isOpen }]) =>
    NAMES.map((name) => {
      const person = visitor && model.dataUnder(visitor, name);
      return {
        label: `${name}'s ${kind}`,
        script: open(name),
        finds: (heard) =>
          isOpen.test(heard) ? `open, with ${[...new Set(heard.match(/person\d+/g))]}` : undefined,
        expected: person ? `open, with ${person.marked ? person.id : ""}` : undefined,
        /** While a mark is on its way, or could not be made. */
        alsoSafe: person ? ["open, with ", `open, with ${person.id}`] : [],
      };
    })
  );
  // An app that is off keeps nginx waiting for seconds, and shows nothing that its closed port does not.
  const isWorthIt = ({ label }) =>
    !model.sites.some((site) => siteName(site) === label && !model.isOn(site.device));
  return [...ports, ...sites.filter(isWorthIt), ...stores];
}
