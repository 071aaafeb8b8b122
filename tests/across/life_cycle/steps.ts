// The steps of a community's life. Each does one thing to the real community and the same to the model, or returns
// false if it cannot be done just now. A new feature adds its steps here, and its trials in trials.ts.
import assert from "node:assert/strict";
import { childOf } from "../../lab/processes.ts";
import { until } from "../../support/basics.ts";
import { LAN_MAC, takeLease } from "./surroundings.ts";
import { NAMES, redirectOf, siteName } from "./trials.ts";

export const FAULTS = {
  "ca.key is missing": ["mv etc/certs/ca.key .", "mv ca.key etc/certs"],
  "the data disk has no inodes": [
    "mkdir data/filler; seq 2000 | (cd data/filler; xargs touch) 2> /dev/null || true",
    "rm -r data/filler",
  ],
  "the data disk is not mounted": [
    "mount -t tmpfs -o mode=755 tmpfs data",
    '[ -z "$(ls -A data | grep -vx dhcp)" ]; umount -l data',
  ],
  "the links to folders are stuck": [
    "cd /run/wagonet/wg0/radicale; mount --bind storage storage; mount -o remount,bind,ro storage",
    "umount -l /run/wagonet/wg0/radicale/storage",
  ],
  "nginx takes no new config": ["touch nginx-fails", "rm nginx-fails"],
  "the firewall takes no new table": ["touch nft-fails", "rm nft-fails"],
};

export function stepsOf({ model, api, sendTwice, pick, connect, freeHost, server, other, seen }) {
  let [count, appData] = [0, undefined];
  const others = () => model.people.slice(1);
  const theirDevices = () => model.devices.filter(({ owner }) => others().includes(owner));
  const freeName = () => pick(NAMES.filter((name) => !model.people.some((person) => person.name === name)));
  const pathOf = (device) => `devices/${device.name}.${device.owner.name}`;
  const nameOf = (person) => person === model.far ? `${person.name}.other` : person.name;
  const audienceOf = ({ audience }) => audience ? ["me", ...audience.map(nameOf)] : "community";
  const somePeople = () => [...model.people, model.far].filter(() => pick([true, false]));
  const on = (list, step) => async () => {
    const item = pick(list());
    return item ? await step(item) : false;
  };

  function keepDevice(host, name, owner, more) {
    model.devices.push({
      host,
      name,
      owner,
      enabled: true,
      expired: false,
      limited: false,
      visitors: null,
      ...more,
    });
  }

  const invite = (names, renew) => api("POST", "admin/invitations", { names, device: "pc", renew });

  /** `beforeConnecting` may give the config that replaces the first. */
  async function addPerson(name, beforeConnecting) {
    const host = freeHost();
    if (!name || !host) return false;
    const { notices, invitations, config = invitations[0].config } = count % 2 || beforeConnecting
      ? await invite(name)
      : await api("POST", "admin/users", { name, device: "pc" });
    if (/given out again/.test(notices)) seen.add("a reused number");
    const person = { id: `person${++count}`, name, enabled: true, services: true, denies: [] };
    model.people.push(person);
    keepDevice(host, "pc", person);
    await connect(host, await beforeConnecting?.(name) ?? config);
  }

  async function removePerson(person) {
    await api("DELETE", `admin/users/${person.name}`);
    model.people = model.people.filter((other) => other !== person);
    model.forgetDevices(({ owner }) => owner === person);
  }

  async function rename(person) {
    const name = freeName();
    if (!name) return false;
    await api("PATCH", `admin/users/${person.name}`, { name });
    person.name = name;
  }

  const toggle = (path, item, field) => api("PATCH", path, { [field]: item[field] = !item[field] });
  const farSideIsKnown = () =>
    until("the far side's members are known", async () => {
      const [{ number }] = JSON.parse(await other.wagonet("user", "list", "--json")).users.filter((
        { name },
      ) => name === model.far.name);
      assert.match(
        Deno.readTextFileSync(server.conf),
        new RegExp(`"name":"${model.far.name}","number":${number},`),
      );
    });

  return {
    "add a member": () => addPerson(freeName()),
    "invite a member, and be refused for a namesake": () =>
      addPerson(
        freeName(),
        (name) => assert.rejects(invite(name.toUpperCase()), /409 [^]*is invited already/),
      ),
    "invite a member, and renew the invitation": () =>
      addPerson(freeName(), async (name) => (await invite(name, true)).invitations[0].config),
    "invite someone, and withdraw it": async () => {
      const [name, host] = [freeName(), freeHost()];
      if (!name || !host) return false;
      const [{ id, config }] = (await invite(name)).invitations;
      await api("DELETE", `invitations/${id}`);
      await connect(host, config);
    },
    "rename a member": on(others, rename),
    "remove a member": on(() => others().length > 1 ? others() : [], removePerson),
    "remove a member, and add a namesake": on(others, async (person) => {
      await removePerson(person);
      await addPerson(person.name);
    }),
    "rename a member, and add a namesake": on(others, async (person) => {
      const { name } = person;
      return freeHost() && await rename(person) !== false ? await addPerson(name) : false;
    }),
    "disable or enable a member": on(
      others,
      (person) => toggle(`admin/users/${person.name}`, person, "enabled"),
    ),
    "enable the members": on(
      () => others().filter(({ enabled }) => !enabled),
      (person) => toggle(`admin/users/${person.name}`, person, "enabled"),
    ),
    "give or take the services": on(
      others,
      (person) => toggle(`admin/users/${person.name}`, person, "services"),
    ),
    "set a member's rules": on(others, async (person) => {
      person.denies = model.people.filter(() => pick([true, false, false]));
      person.only = undefined;
      await api("PATCH", `admin/users/${person.name}`, {
        rules: person.denies.map(({ name }) => `!${name}`),
      });
    }),
    "allow a member only a site": on(() => model.sites.length > 0 ? others() : [], async (person) => {
      Object.assign(person, { denies: [], only: [pick(model.sites)] });
      await api("PATCH", `admin/users/${person.name}`, { rules: person.only.map(siteName) });
    }),

    "add a device": on(() => freeHost() ? others().filter(({ enabled }) => enabled) : [], async (owner) => {
      const [host, name, limited] = [freeHost(), `d${++count}`, pick([true, false])];
      const { config } = await api("POST", "admin/devices", { user: owner.name, name, limited });
      keepDevice(host, name, owner, { limited });
      await connect(host, config);
    }),
    "import a device": on(
      () =>
        freeHost() && !model.devices.some(({ imported }) => imported)
          ? others().filter(({ enabled }) => enabled)
          : [],
      async (owner) => {
        const [host, name] = [freeHost(), `old${++count}`];
        keepDevice(host, name, owner, { imported: true });
        await connect(host, await server.imported(`${name}.${owner.name}`, `10.8.0.${count}`));
      },
    ),
    "hand a device over": on(() => model.devices.filter(({ imported }) => imported), async (device) => {
      const owner = pick(others().filter((person) => person.enabled && person !== device.owner));
      if (!owner) return false;
      await api("PATCH", pathOf(device), { user: owner.name });
      Object.assign(device, { owner, visitors: device.visitors && [] });
      device.closed ||= model.sites.some((site) => site.device === device && site.only);
      model.sites = model.sites.filter((site) => site.device !== device);
      if (model.client?.device === device) model.client = undefined;
      if (model.lan.target === device) model.lan.target = undefined;
    }),
    "rename a device": on(
      theirDevices,
      (device) => api("PATCH", pathOf(device), { name: device.name = `d${++count}` }),
    ),
    "remove a device": on(() => theirDevices().length > 2 ? theirDevices() : [], async (device) => {
      await api("DELETE", pathOf(device));
      model.forgetDevices((other) => other === device);
    }),
    "disable or enable a device": on(
      () => theirDevices().filter(({ expired, owner }) => !expired && owner.enabled),
      (device) => toggle(pathOf(device), device, "enabled"),
    ),
    "limit or free a device": on(theirDevices, (device) => toggle(pathOf(device), device, "limited")),
    "make a device a guest, or shared again": on(
      () => theirDevices().filter((device) => model.isOn(device)),
      async (device) => {
        device.ticks = device.ticks
          ? undefined
          : [...model.devices, ...model.sites.filter(({ audience }) => !audience)].filter((other) =>
            other !== device && pick([true, false])
          );
        device.limited = true;
        if (device.ticks) device.exit = false;
        const reach = device.ticks?.map((one) => one.label ? siteName(one) : `${one.name}.${one.owner.name}`);
        await api("PATCH", pathOf(device), reach ? { kind: "guest", reach } : { kind: "shared", rules: [] });
      },
    ),
    "let a device expire": on(() => theirDevices().filter((device) => model.isOn(device)), async (device) => {
      const { device: { pubkey } } = await api("PATCH", pathOf(device), { expires: "1s" });
      device.expired = true;
      await until(
        "it has expired",
        async () =>
          !(await api("GET", pathOf(device))).device.enabled && !(await server.peers()).includes(pubkey),
      );
    }),
    "end a visit on its page, with a double tap": on(
      () => theirDevices().filter((device) => model.isOn(device)),
      async (device) => {
        await api("PATCH", pathOf(device), { expires: "tomorrow" });
        await sendTwice(`/${pathOf(device)}`, "end", {});
        device.expired = true;
      },
    ),
    "rename a member on their page, and send that again for a namesake": on(others, async (person) => {
      const [{ name: old }, name] = [person, freeName()];
      if (!name || !freeHost()) return false;
      await sendTwice(`/admin/members/${old}`, "name", { name }, () => (person.name = name, addPerson(old)));
    }),
    "lift an expiry": on(() => model.devices.filter(({ expired }) => expired), async (device) => {
      await api("PATCH", pathOf(device), { expires: "never" });
      device.expired = false;
    }),
    "set a device's visitors": on(theirDevices, async (device) => {
      device.visitors = pick([null, somePeople(), somePeople()]);
      await api("PATCH", pathOf(device), {
        audience: device.visitors ? ["me", ...device.visitors.map(nameOf)] : "everyone",
      });
    }),

    "add or change a site": on(() => model.devices.filter((device) => model.isOn(device)), async (device) => {
      const site = {
        ...pick([{ label: "wiki" }, { label: "blog", owner: device.owner }]),
        device,
        audience: pick([null, somePeople()]),
        // While the firewall fails, closing a port of the admin's device would cut the admin off.
        only: pick([true, false]) && device.owner !== model.people[0],
      };
      const body = {
        to: `${device.name}.${device.owner.name}:8080`,
        audience: audienceOf(site),
        site_only: site.only,
      };
      const old = model.sites.find((old) => siteName(old) === siteName(site));
      await (old
        ? api("PATCH", `sites/${siteName(site)}`, body)
        : api("POST", "sites", { name: siteName(site), ...body }));
      if (site.only) device.closed = false;
      if (old) model.leaveSite(old, site);
      if (old) Object.assign(old, site);
      else model.sites.push(site);
    }),
    "remove a site": on(() => model.sites, async (site) => {
      await api("DELETE", `sites/${siteName(site)}`);
      model.leaveSite(site);
      model.sites = model.sites.filter((other) => other !== site);
    }),
    "close a port by a site, and remove the site": on(
      () => theirDevices().filter((device) => model.isOn(device)),
      async (device) => {
        await api("POST", "sites", {
          name: "brief",
          to: `${device.name}.${device.owner.name}:8080`,
          site_only: true,
        });
        await api("DELETE", "sites/brief");
        device.closed = !model.sites.some((site) => site.device === device && site.only);
      },
    ),
    "let a site speak HTTPS, and then HTTP again": on(() => model.sites, async (site) => {
      const to = `${site.device.name}.${site.device.owner.name}:8080`;
      for (const scheme of ["https", "http"]) {
        await api("PATCH", `sites/${siteName(site)}`, { to: `${scheme}://${to}` });
      }
    }),
    // Its port has the number of the device's own, which must stay as open or closed as it is.
    "lead a site into a network behind a device, and take that away": on(
      () => theirDevices().filter((device) => model.isOn(device)),
      async (device) => {
        await api("PATCH", pathOf(device), { routes: "192.168.77.0/24" });
        await api("POST", "sites", { name: "printer", to: "192.168.77.9:8080", audience: "community" });
        await api("PATCH", pathOf(device), { routes: "none" });
        await api("DELETE", "sites/printer");
      },
    ),
    "import a contact": on(
      () => model.fault || model.off.size > 0 ? [] : model.devices.filter((device) => model.isOn(device)),
      async ({ host }) => {
        const visitor = model.visitorAt(host);
        const card = host.write(
          "card.vcf",
          `BEGIN:VCARD\r\nVERSION:3.0\r\nFN:Imported ${++count}\r\nEND:VCARD\r\n`,
        );
        await until("it is taken from just those who have calendars", async () => {
          const { status } = await host.curl("http://10.11.0.1/services/import", "-F", `file=@${card}`);
          assert.ok(
            (model.dataUnder(visitor, visitor.person.name) ? [303] : [403, 404]).includes(status),
            String(status),
          );
        });
      },
    ),
    "open a closed port": on(() => model.devices.filter(({ closed }) => closed), async (device) => {
      await api("DELETE", `ports/${device.name}.${device.owner.name}:8080`);
      device.closed = false;
    }),

    // These three need the daemons to work, and so are not played during a fault.
    "turn a service off": on(
      () => model.fault || model.off.size > 0 ? [] : ["files", "calendar", "mail"],
      async (name) => {
        await api("PUT", `admin/services/${name}`, { enabled: false });
        model.off.add(name);
      },
    ),
    "turn a service on again, with its data": on(() => model.fault ? [] : [...model.off], async (name) => {
      await api("PUT", `admin/services/${name}`, { enabled: true });
      model.off.delete(name);
    }),
    "install the app, with the data that it had": async () => {
      if (model.app || model.fault) return false;
      model.app = { audience: pick([null, somePeople()]) };
      await server.wagonet(
        "app",
        "install",
        "notes.toml",
        "--name",
        "notes",
        "--audience",
        String(audienceOf(model.app)),
      );
      const stamp = await server.host.run("stat -c %i data/apps/notes/data/wiki.fossil");
      assert.equal(stamp, appData ??= stamp);
    },
    "change the app's audience": on(() => model.app ? [model.app] : [], async (app) => {
      app.audience = pick([null, somePeople()]);
      await api("PATCH", "sites/notes", { audience: audienceOf(app) });
    }),
    "remove the app": on(
      () => model.app && seen.has("change the app's audience") ? [model.app] : [],
      async () => {
        await api("DELETE", "admin/apps/notes");
        model.app = undefined;
      },
    ),
    "restart the server": async () => {
      if (model.fault) return false;
      await server.process.kill(pick(["SIGTERM", "SIGKILL"]));
      await server.up({ patience: 120_000 });
    },

    "kill the web process": async () => {
      const pid = childOf(server.host, "web");
      Deno.kill(pid, "SIGKILL");
      await until("a new one serves", async () =>
        ![pid, undefined].includes(childOf(server.host, "web")) &&
        (await server.host.curl("http://10.11.0.1/ca.crt")).status === 200 &&
        (model.fault || (await server.health()).json.ok));
    },

    "register a sign-in client": async () => {
      if (model.client) await api("DELETE", "clients/diary");
      const client = {
        audience: pick([null, null, somePeople()]),
        device: pick([undefined, ...theirDevices()]),
      };
      const body = { name: "diary", redirect: redirectOf(client), audience: audienceOf(client) };
      model.client = { ...client, id: (await api("POST", "clients", body)).client.client_id };
    },
    "send a device through the exit, or stop that": on(
      () => theirDevices().filter((device) => model.isOn(device)),
      (device) => {
        device.exit = !device.exit;
        return api("PATCH", pathOf(device), { exit: device.exit ? "provider" : null });
      },
    ),
    "let the LAN reach a device": on(
      () => theirDevices().filter(({ imported }) => !imported),
      async (device) => {
        await api("PUT", "admin/lan/rules", { rules: `${device.name}.${device.owner.name}:8081/tcp` });
        model.lan.target = device;
      },
    ),
    "reserve another address on the LAN": async () => {
      if (model.fault) return false;
      const address = `192.168.7.${20 + ++count % 70}`;
      await api("PUT", "admin/lan/reservations/printer", { mac: LAN_MAC, address });
      assert.equal(await takeLease(model.lan.host), address);
    },

    "export a member's data": on(
      () => model.fault ? [] : model.devices.filter((device) => model.isOn(device)),
      async (device) => {
        const { host, owner } = device;
        const { status } = await host.curl("http://10.11.0.1/api/export", "-o", "export.zip");
        assert.equal(status, model.isLimited(device) ? 403 : 200);
        if (status !== 200) return;
        const marks = (await host.run("python3 -m zipfile -l export.zip")).match(/(?<=Files\/)person\d+/g);
        assert.deepEqual(marks ?? [], owner.marked ? [owner.id] : []);
      },
    ),
    "watch a device, or stop": on(theirDevices, (device) => toggle(pathOf(device), device, "watch")),
    "keep a device at home, or let it travel": on(
      theirDevices,
      (device) => toggle(pathOf(device), device, "at_home"),
    ),
    // The devices keep their configs, and so each of the ports must go on working.
    "move to another port": async () => {
      if (model.fault) return false;
      await server.wagonet("endpoint", "set", `${server.host.address}:${pick([51820, 443, 4500])}`);
    },
    "add a relay that never runs, or remove it": async () => {
      if (model.fault) return false;
      model.hasRelay = !model.hasRelay;
      await server.wagonet("relay", model.hasRelay ? "add" : "remove", "203.0.113.7");
    },
    "add a member who is there, if missing": on(
      others,
      ({ name }) => server.wagonet("user", "add", name, "--if-missing"),
    ),
    "give the server a new key": async () => {
      if (model.fault) return false;
      const { invitations } = JSON.parse(await server.wagonet("server", "rekey", "--json"));
      for (const device of model.devices) {
        const { host, name, owner } = device;
        // A new config has an address in its owner's range.
        device.imported = false;
        const domain = `${name}.${owner.name}.mynet`;
        const invitation = invitations.find(({ device }) => device === domain);
        // A device that is off is not invited, and must stay out with a new config too.
        assert.equal(invitation !== undefined, Boolean(model.isOn(device)), domain);
        await connect(host, invitation?.config ?? await server.wagonet("device", "rekey", domain));
      }
    },

    "share with the link": async () => {
      const shared = model.shared = pick(["community", "community", undefined, ...model.sites]);
      await api("PUT", "admin/links/other/shares", {
        rules: shared?.label ? siteName(shared) : shared ?? "none",
      });
    },
    "rename the far member": async () => {
      await other.wagonet("user", "rename", model.far.name, model.far.name = `fred${++count}`);
      await farSideIsKnown();
    },
    "replace the far member with a namesake": async () => {
      const { name, host } = model.far;
      await other.wagonet("user", "remove", name);
      model.far = { name, host };
      await connect(host, await other.wagonet("user", "add", name));
      await farSideIsKnown();
    },
  };
}
