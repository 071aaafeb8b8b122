// Whose allowance a connection to the server counts against. That is mostly the member's range of addresses. Their
// limited devices share a second allowance, and an imported device, whose address names no member, counts as its
// owner's. The table in caps.ts does the counting, and learns of these two from the packet's priority, which has no
// other use on the way in.
import { allUnusualDevices, type Community, isLimited } from "../model/community.ts";
import { block, both } from "./syntax.ts";
import type { Table } from "./table.ts";

export function allowances(community: Community): Omit<Table, "name"> {
  const listed = allUnusualDevices(community).filter((device) => device.imported || isLimited(device));
  const elementsFor = (family: "ipv4" | "ipv6") =>
    listed.filter((device) => device[family]).map((device) =>
      `${device[family]} : ${isLimited(device) ? 2 : 1}:${community.members.get(device.user)!.number}`
    );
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
