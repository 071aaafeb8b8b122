// Who should reach what. It holds people and devices themselves, never their names, so a rename changes nothing here
// and a namesake is simply someone else. It shares no code with the product.

export class Model {
  /**
   * `{ id, name, enabled, services, denies, only }`. `denies` lists people whose devices they may not reach. If `only` is
   * given, it lists the sites that their rules allow, and they reach nothing else.
   */
  people = [];
  /**
   * `{ host, name, owner, enabled, expired, limited, visitors, ticks, closed, exit }`. `visitors` is null or people, and a
   * guest's `ticks` are devices and sites. `closed` says that a site has left its port 8080 closed.
   */
  devices = [];
  /** `{ label, owner, device, audience, only }`. It leads to port 8080. Without an owner, it is the community's. */
  sites = [];
  /** The linked community's member, `{ name, host }`, and what is shared with it: nothing, "community", or a site. */
  far;
  shared;
  /** The services that are turned off. */
  off = new Set();
  /** The installed app, `{ audience }`. */
  app;
  /** The sign-in client, `{ id, audience, device }`. It leads back to that device's port 8081, or else to the internet. */
  client;
  /** The host on the server's LAN, and the device whose port 8081 the LAN may reach. */
  lan = {};
  /** The fault that is in force. */
  fault;

  isOn(device) {
    return device.enabled && !device.expired && device.owner.enabled;
  }

  isLimited(device) {
    return device.limited || device.expired || device.ticks !== undefined;
  }

  /** Who is at this host: a device that is on, the far member, or nobody. */
  visitorAt(host) {
    if (host === this.far.host) return { person: this.far };
    const device = this.devices.find((device) => device.host === host);
    return device && this.isOn(device) ? { device, person: device.owner } : undefined;
  }

  /** With `site`, the target is visited through that site. */
  #rulesAllow({ device, person }, target, site) {
    if (!device) return this.shared === "community" || (site !== undefined && this.shared === site);
    const allowed = device.ticks ?? person.only;
    return !person.denies.includes(target.owner) &&
      (!allowed || allowed.includes(target) || allowed.includes(site));
  }

  #isInAudience({ device, person }, owner, audience) {
    const speaksForOwner = !device || !this.isLimited(device);
    return audience ? speaksForOwner && [owner, ...audience].includes(person) : Boolean(device);
  }

  #isVisitor({ person }, target) {
    return !target.visitors || person === target.owner || target.visitors.includes(person);
  }

  reachesPort(visitor, target, port) {
    const isClosed = port === 8080 &&
      (target.closed || this.sites.some((site) => site.device === target && site.only));
    // A link carries only the community's own ranges, and an imported device is outside them.
    if (target.imported && !visitor.device) return false;
    return this.isOn(target) && !isClosed && this.#rulesAllow(visitor, target) &&
      this.#isVisitor(visitor, target);
  }

  /** The name that the site's app is told, if the visitor gets there. */
  nameAtSite(visitor, site) {
    const { device, person } = visitor;
    const speaksForOwner = !device || !this.isLimited(device);
    const isInvited = this.#isInAudience(visitor, site.device.owner, site.audience);
    const mayTry = this.#rulesAllow(visitor, site.device, site);
    if (
      !this.isOn(site.device) || !isInvited || !mayTry ||
      !(site.only || this.#isVisitor(visitor, site.device))
    ) return undefined;
    return !device ? `${person.name}@other` : speaksForOwner ? person.name : `${device.name}.${person.name}`;
  }

  reachesApp(visitor) {
    return this.app !== undefined && this.#isInAudience(visitor, this.people[0], this.app.audience) &&
      this.#rulesAllow(visitor, {});
  }

  signsIn(visitor) {
    const { audience, device } = this.client;
    return this.#isInAudience(visitor, this.people[0], audience) &&
      (device && device !== visitor.device ? this.reachesPort(visitor, device, 8081) : !visitor.device.ticks);
  }

  lanReaches(target, port) {
    return target === this.lan.target && port === 8081 && this.isOn(target) && !target.visitors;
  }

  /** A site stops leading to its device, and only `successor` may close the port from now on. */
  leaveSite(site, successor) {
    const others = [...this.sites.filter((other) => other !== site), successor];
    if (site.only && !others.some((other) => other?.only && other.device === site.device)) {
      site.device.closed ||= successor?.device !== site.device;
    }
  }

  /** Whose folder, calendar and mailbox the visitor finds under a name. */
  dataUnder({ device, person }, name) {
    return device && !this.isLimited(device) && person.services && person.name === name ? person : undefined;
  }

  forgetDevices(isGone) {
    this.devices = this.devices.filter((device) => !isGone(device));
    this.sites = this.sites.filter((site) => !isGone(site.device));
    if (this.client?.device && isGone(this.client.device)) this.client = undefined;
  }
}
