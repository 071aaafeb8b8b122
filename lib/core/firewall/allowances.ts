// Whose allowance a connection to the server counts against. That is mostly the member's range of addresses. Their
// limited devices share a second allowance, and an imported device, whose address names no member, counts as its
// owner's. The table in caps.ts does the counting, and learns of these two from the packet's priority, which has no
// other use on the way in.
import { type Community, isLimited, type Member, unusualDevices } from "../model/community.ts";
import { block, both } from "./syntax.ts";
import type { Table } from "./table.ts";

/** Kept while the member stays the same, so that a change need not look at everyone's devices. */
const listed = new WeakMap<Member, Record<"ipv4" | "ipv6", string[]>>();

function elementsOf(member: Member): Record<"ipv4" | "ipv6", string[]> {
  const devices = unusualDevices(member).filter((device) => device.imported || isLimited(device));
  const elementsFor = (family: "ipv4" | "ipv6") =>
    devices.filter((device) => device[family]).map((device) =>
      `${device[family]} : ${isLimited(device) ? 2 : 1}:${member.number}`
    );
  return { ipv4: elementsFor("ipv4"), ipv6: elementsFor("ipv6") };
}

export function allowances({ members }: Community): Omit<Table, "name"> {
  const all = Array.from(members.values(), (member) => listed.getOrInsertComputed(member, elementsOf));
  const elementsFor = (family: "ipv4" | "ipv6") => ([] as string[]).concat(...all.map((one) => one[family]));
  return {
    blocks: [
      ...both(({ suffix, type }) => block(`map allowance${suffix}`, [`type ${type} : classid`])),
      block("chain allowance", [
        "type filter hook input priority filter - 1; policy accept",
        ...both(({ ip, suffix }) => `ct state new meta priority set ${ip} saddr map @allowance${suffix}`),
      ]),
    ],
    elements: { allowance4: elementsFor("ipv4"), allowance6: elementsFor("ipv6") },
  };
}
