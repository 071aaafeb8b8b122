// The server's routes into the tunnel, for imported devices and the networks behind devices. wg itself sets none.
import { communityRanges } from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { contains, parseRange, prefixLength } from "../model/ip.ts";
import { conflict } from "../model/refusal.ts";
import { ipBatch, routingTables } from "../system/host.ts";

/** Marks the routes that are wagonet's to remove. No routing daemon in /etc/iproute2/rt_protos has this number. */
const PROTOCOL = "119";

export async function syncRoutes(name: string, community: Community): Promise<void> {
  const routes = (await routingTables()).flatMap(({ table, dst = "", dev, protocol }) => {
    const range = parseRange(dst);
    return range && !table ? [{ dst: range, dev, protocol }] : [];
  });
  const direct = routes.filter(({ dev, protocol }) => dev === name && protocol === "kernel");
  const wanted = communityRanges(community).filter((range) =>
    !direct.some(({ dst }) => prefixLength(dst) <= prefixLength(range) && contains(dst, range.split("/")[0]!))
  );
  const ours = routes.filter(({ dev, protocol }) => dev === name && protocol === PROTOCOL).map(({ dst }) =>
    dst
  );
  const rival = routes.find(({ dst, dev }) => dev !== name && wanted.includes(dst));
  const commands = [
    ...ours.filter((range) => !wanted.includes(range)).map((range) => `route delete ${range} dev ${name}`),
    ...wanted.filter((range) => !ours.includes(range) && range !== rival?.dst).map((range) =>
      `route replace ${range} dev ${name} proto ${PROTOCOL}`
    ),
  ];
  await ipBatch(commands);
  if (rival) {
    throw conflict(
      `${rival.dst} is routed to ${rival.dev} on this machine, so it cannot lead into the tunnel.`,
    );
  }
}
