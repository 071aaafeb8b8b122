// What Kamailio asks the web process. It asks at every request, so its config names no member, and a change needs no
// restart, which would drop every registration.
import { mayUseServices } from "../../core/model/access.ts";
import type { Community } from "../../core/model/community.ts";
import { decide, worldOf } from "../../core/model/decision.ts";
import { parseAddress } from "../../core/model/ip.ts";
import { visitorAt } from "../../core/model/visitors.ts";
import type { SocketHandler } from "../../core/processes/socket_keeper.ts";
import type { State } from "../../core/state.ts";
import type { Store } from "../../core/store/store.ts";
import { type Tenant, tenantNamed } from "../services/mod.ts";
import { SIP_PORT } from "./places.ts";

/** The member whose own device has this address, if they may use the services. */
function memberAt(community: Community, address: string, now: number): Tenant | undefined {
  const device = visitorAt(community, address, now)?.device;
  return device && mayUseServices(community, device) ? tenantNamed(community, device.user) : undefined;
}

/** The sound goes straight from device to device, so a device rings only if the caller may reach it. */
function mayRing(
  { settings, community }: State,
  caller: string,
  device: string,
  callee: string,
  now: number,
): boolean {
  if (!memberAt(community, caller, now) || memberAt(community, device, now)?.id !== callee) return false;
  const target = { kind: "port", address: device, protocol: "udp", port: SIP_PORT } as const;
  return decide(worldOf(settings, community), visitorAt(community, caller, now), target).allowed;
}

/** Each answer is one line, and "no" refuses. A member is known to Kamailio by their id, which no namesake has. */
export function answerQuestion(state: State, { pathname, searchParams }: URL, now: number): string {
  const { community } = state;
  const text = (name: string) => searchParams.get(name) ?? "";
  const address = (name: string) => parseAddress(text(name).replace(/[[\]]/g, "")) ?? "";
  if (pathname === "/who") {
    const member = memberAt(community, address("from"), now);
    return member ? `${member.name} ${member.id}` : "no";
  }
  if (pathname === "/callee") return tenantNamed(community, text("name").toLowerCase())?.id ?? "no";
  // Within a call, one end of every request is the caller's device, and the other is one that the caller may ring.
  const [caller, from, to] = [address("caller"), address("from"), address("to")];
  const device = from === caller ? to : to === caller ? from : "";
  return mayRing(state, caller, device, text("callee"), now) ? "yes" : "no";
}

export function questionHandler(store: Store): SocketHandler {
  return ({ url }) =>
    store.withNextLook(() => new Response(`${answerQuestion(store.current, new URL(url), store.now())}\n`));
}
