// Who should reach what. It holds people and devices themselves, never their names, so a rename changes nothing here
// and a namesake is simply someone else. It shares no code with the product.

export class Model {
  /** `{ id, name, enabled, services, denies }`, where `denies` lists people whose devices they may not reach. */
  people = [];
  /** `{ host, name, owner, enabled, expired, limited, visitors, ticks }`. `visitors` is null or people, and a guest's `ticks` are devices. */
  devices = [];
  /** `{ label, owner, device, audience, only }`. It leads to port 8080. Without an owner, it is the community's. */
  sites = [];
  /** The linked community's member, `{ name, host }`, and what is shared with it: nothing, "community", or a site. */
  far;
  shared;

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

  #rulesAllow({ device, person }, target) {
    if (!device) return this.shared === "community";
    return !person.denies.includes(target.owner) && (device.ticks?.includes(target) ?? true);
  }

  #isVisitor({ person }, target) {
    return !target.visitors || person === target.owner || target.visitors.includes(person);
  }

  reachesPort(visitor, target, port) {
    const isClosed = port === 8080 && this.sites.some((site) => site.device === target && site.only);
    // A link carries only the community's own ranges, and an imported device is outside them.
    if (target.imported && !visitor.device) return false;
    return this.isOn(target) && !isClosed && this.#rulesAllow(visitor, target) &&
      this.#isVisitor(visitor, target);
  }

  /** The name that the site's app is told, if the visitor gets there. */
  nameAtSite(visitor, site) {
    const { device, person } = visitor;
    const speaksForOwner = !device || !this.isLimited(device);
    const isInvited = site.audience
      ? speaksForOwner && [site.device.owner, ...site.audience].includes(person)
      : Boolean(device);
    const mayTry = this.#rulesAllow(visitor, site.device) || (!device && this.shared === site);
    if (
      !this.isOn(site.device) || !isInvited || !mayTry ||
      !(site.only || this.#isVisitor(visitor, site.device))
    ) return undefined;
    return !device ? `${person.name}@other` : speaksForOwner ? person.name : `${device.name}.${person.name}`;
  }

  /** Whose folder, calendar and mailbox the visitor finds under a name. */
  dataUnder({ device, person }, name) {
    return device && !this.isLimited(device) && person.services && person.name === name ? person : undefined;
  }

  forgetDevices(isGone) {
    this.devices = this.devices.filter((device) => !isGone(device));
    this.sites = this.sites.filter((site) => !isGone(site.device));
  }
}
