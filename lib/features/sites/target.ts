// Where a site may lead, from what was typed.
import type { Draft } from "../../core/actions/draft.ts";
import type { Device } from "../../core/model/community.ts";
import { parseAddress, unpadded } from "../../core/model/ip.ts";
import { completeName, findDevice, memberOfName, routerOf, withTld } from "../../core/model/lookup.ts";
import { requireAdmin, requireManager } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { forbidden, invalid, quote } from "../../core/model/refusal.ts";
import { parseWebAddress, parseWhole } from "../../core/model/values.ts";
import { ownPorts } from "./own_ports.ts";
import type { Scheme, Site, Target } from "./site.ts";

type Destination = Target & Pick<Site, "loopback">;

/** What listens on 127.0.0.1 trusts whoever is on the server, and an admin is not. So only the operator may lead there. */
function onServer({ community, caller, settings }: Draft, domain: string, port: number) {
  requireAdmin(caller);
  const { server, tld } = community.network;
  if (domain.slice(0, -tld.length - 1).includes(".")) {
    throw forbidden("A site on the server belongs to the whole community. Give it a name like wiki.", "name");
  }
  const reason = ownPorts(settings).get(port);
  if (reason) throw forbidden(`No site can lead to port ${port} of the server: it is ${reason}.`, "to");
  return { to: server.domain, address: null, loopback: !caller.device };
}

function noTarget() {
  return invalid(phrase("A site leads to a device's name and a port, like pc.alice:8080."), "to");
}

function partsOf(typed: string): { scheme: Scheme; name: string; port: number } {
  const text = typed.trim();
  const [isGrpc, hasScheme] = [/^grpc:\/\//i.test(text), text.includes("://")];
  const url = parseWebAddress(isGrpc ? `http${text.slice(4)}` : hasScheme ? text : `http://${text}`);
  // Only a web address may leave its port out.
  if (!url || /^localhost$/i.test(url.host) || ((isGrpc || !hasScheme) && !/:\d+(\/|$)/.test(text))) {
    throw noTarget();
  }
  if (!["", "/"].includes(url.path)) {
    throw invalid(phrase("A site leads to a whole app. Leave out {path}.", { path: quote(url.path) }), "to");
  }
  return {
    scheme: isGrpc ? "grpc" : url.isSecure ? "https" : "http",
    name: url.host.replace(/^\[|\]$/g, ""),
    port: parseWhole(url.port, "to", 1, 65535),
  };
}

function requireRouter({ community }: Draft, address: string): Device {
  const device = routerOf(community, address);
  if (device) return device;
  if (community.byAddress.has(address) || /^(127\.|::1$)/.test(address)) throw noTarget();
  throw invalid(
    phrase(
      "{address} is in no network behind a device here. An admin can add that network on the device's page.",
      { address },
    ),
    "to",
  );
}

function deviceCalled({ community, caller }: Draft, name: string, owner: string | undefined): Device {
  const whole = completeName(community, name, owner ?? caller.device?.user, "to");
  if (whole.includes(".")) return findDevice(community, whole);
  const cause = phrase("There is no device {name} here. Name one with its member, like pc.alice:8080.", {
    name: quote(name),
  });
  throw invalid(cause, "to");
}

/** A member's site leads to one of that member's devices, or into a network behind one, whoever sets it up. */
export function targetOf(draft: Draft, domain: string, typed: string): Destination {
  const { community, caller } = draft;
  const { name, port, scheme } = partsOf(typed);
  if (withTld(community, name) === community.network.server.domain) {
    return { ...onServer(draft, domain, port), port, scheme };
  }
  const [owner, address] = [memberOfName(community, domain), parseAddress(unpadded(name)) ?? null];
  const device = address ? requireRouter(draft, address) : deviceCalled(draft, name, owner);
  requireManager(caller, device.user);
  if (owner && owner !== device.user) {
    throw forbidden(phrase("{domain} can lead only to {owner}'s devices.", { domain, owner }), "to");
  }
  return { to: device.domain, address, port, scheme, loopback: false };
}
