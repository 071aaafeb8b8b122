// The kernel decides where a flow of packets goes when its first one comes, and keeps to that while more come.
import type { Buffer } from "node:buffer";
import { askNetfilter, attribute, attributesIn } from "../../core/firewall/netlink.ts";
import { addressFrom } from "../../core/model/ip.ts";

// From linux/netfilter/nfnetlink_conntrack.h.
const [NFNL_SUBSYS_CTNETLINK, IPCTNL_MSG_CT_GET, IPCTNL_MSG_CT_DELETE] = [1, 1, 2];
const [CTA_TUPLE_ORIG, CTA_TUPLE_REPLY, CTA_TUPLE_IP, CTA_TUPLE_PROTO] = [1, 2, 1, 2];
const [CTA_PROTO_NUM, CTA_PROTO_SRC_PORT, CTA_PROTO_DST_PORT] = [1, 2, 3];
/** For IPv4 and IPv6: the family's number, and the attribute with the address that a packet goes to. */
const FAMILIES = [[2, 2], [10, 4]] as const;
const [NLA_F_NESTED, UDP] = [0x8000, 17];

function partOf(tuple: Buffer | undefined, part: number): Map<number, Buffer> {
  return new Map(attributesIn(new Map(attributesIn(tuple)).get(part)));
}

/** Has it decide anew for UDP that comes to these ports of this machine, and does not end at the port `wanted`. */
export function forgetFlows(ports: readonly number[], wanted: number): void {
  const own = Deno.networkInterfaces().map(({ address }) => address);
  for (const [family, destination] of FAMILIES) {
    const asked = { subsystem: NFNL_SUBSYS_CTNETLINK, family };
    for (const flow of askNetfilter({ ...asked, message: IPCTNL_MSG_CT_GET, isForAll: true })) {
      const tuple = flow.get(CTA_TUPLE_ORIG);
      const [call, reply] = [tuple, flow.get(CTA_TUPLE_REPLY)].map((one) => partOf(one, CTA_TUPLE_PROTO));
      const isAstray = call!.get(CTA_PROTO_NUM)?.[0] === UDP &&
        ports.includes(call!.get(CTA_PROTO_DST_PORT)!.readUInt16BE()) &&
        reply!.get(CTA_PROTO_SRC_PORT)!.readUInt16BE() !== wanted &&
        own.includes(addressFrom(partOf(tuple, CTA_TUPLE_IP).get(destination)!));
      if (isAstray) {
        askNetfilter({ ...asked, message: IPCTNL_MSG_CT_DELETE }, [
          attribute(CTA_TUPLE_ORIG | NLA_F_NESTED, tuple!),
        ]);
      }
    }
  }
}
