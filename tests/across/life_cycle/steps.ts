// The steps of a community's life. Each does one thing to the real community and the same to the model, or returns
// false if it cannot be done just now. A new feature adds its steps here, and its trials in trials.ts.
import assert from "node:assert/strict";
import { until } from "../../support/basics.ts";
import { NAMES, siteName } from "./trials.ts";

export const FAULTS = {
  "ca.key is missing": ["mv etc/certs/ca.key .", "mv ca.key etc/certs"],
  "the data disk has no inodes": [
    "mkdir data/filler; seq 2000 | (cd data/filler; xargs touch) 2> /dev/null || true",
    "rm -r data/filler",
  ],
  "the links to folders are stuck": [
    "cd /run/wagonet/wg0/radicale; mount --bind storage storage; mount -o remount,bind,ro storage",
    "umount -l /run/wagonet/wg0/radicale/storage",
  ],
  "nginx takes no new config": ["touch nginx-fails", "rm nginx-fails"],
  "the firewall takes no new table": ["touch nft-fails", "rm nft-fails"],
};

export function stepsOf({ model, api, pick, connect, freeHost, server, other, seen }) {
  let count = 0;
  const others = () => model.people.slice(1);
  const theirDevices = () => model.devices.filter(({ owner }) => others().includes(owner));
  const freeName = () => pick(NAMES.filter((name) => !model.people.some((person) => person.name === name)));
  const pathOf = (device) => `devices/${device.name}.${device.owner.name}`;
  const nameOf = (person) => person === model.far ? `${person.name}.other` : person.name;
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

  async function addPerson(name) {
    const host = freeHost();
    if (!name || !host) return false;
    const { notices, invitations, config = invitations[0].config } = count % 2
      ? await api("POST", "admin/invitations", { names: name, device: "pc" })
      : await api("POST", "admin/users", { name, device: "pc" });
    if (/given out again/.test(notices)) seen.add("a reused number");
    const person = { id: `person${++count}`, name, enabled: true, services: true, denies: [] };
    model.people.push(person);
    keepDevice(host, "pc", person);
    await connect(host, config);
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
      await api("PATCH", `admin/users/${person.name}`, {
        rules: person.denies.map(({ name }) => `!${name}`),
      });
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
      model.sites = model.sites.filter((site) => site.device !== device);
    }),
    "rename a device": on(
      theirDevices,
      (device) => api("PATCH", pathOf(device), { name: device.name = `d${++count}` }),
    ),
    "remove a device": on(() => freeHost() ? [] : theirDevices(), async (device) => {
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
          : model.devices.filter((other) => other !== device && pick([true, false]));
        device.limited = true;
        const reach = device.ticks?.map(({ name, owner }) => `${name}.${owner.name}`);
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
        audience: site.audience ? ["me", ...site.audience.map(nameOf)] : "community",
        site_only: site.only,
      };
      const old = model.sites.find((old) => siteName(old) === siteName(site));
      await (old
        ? api("PATCH", `sites/${siteName(site)}`, body)
        : api("POST", "sites", { name: siteName(site), ...body }));
      if (old) Object.assign(old, site);
      else model.sites.push(site);
    }),
    "remove a site": on(() => model.sites, async (site) => {
      await api("DELETE", `sites/${siteName(site)}`);
      model.sites = model.sites.filter((other) => other !== site);
    }),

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
