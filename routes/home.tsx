import { render } from "preact-render-to-string";
import { listDevices, listOwnDevices, whoAmI } from "../lib/actions/devices.ts";
import { describeState, type DeviceView } from "../lib/actions/views.ts";
import { formatTable } from "../lib/model/format.ts";
import { accepts, reply, TEXT } from "./reply.ts";
import { type Call, route } from "./route.ts";

function list({ store, actor, request }: Call, devices: readonly DeviceView[]): Response {
  const me = whoAmI(store, actor.address);
  const greeting = `Hello, ${me.user}. You are on ${me.device.domain}${me.admin ? ", as an admin" : ""}.`;
  const rows = devices.map((d) => [d.domain, d.ipv4, d.ipv6 ?? "-", describeState(d)]);
  const table = formatTable([["DEVICE", "IPV4", "IPV6", "STATE"], ...rows]);
  if (!accepts(request, "text/html")) return reply(`${greeting}\n\n${table}`, TEXT);
  const page = render(
    <html lang="en">
      <title>wagonet</title>
      <h1>{greeting}</h1>
      <pre>{table}</pre>
    </html>,
  );
  return reply(`<!doctype html>${page}`, "text/html; charset=utf-8");
}

export const pageRoutes = [
  route({
    method: "GET",
    path: "/",
    summary: "The dashboard; a plain table for curl",
    answer: { types: ["text/html", "text/plain"] },
    handle: (call) => list(call, listOwnDevices(call.store, call.actor)),
  }),
  route({
    method: "GET",
    path: "/admin",
    summary: "The admin page; a plain table for curl",
    access: "admin",
    answer: { types: ["text/html", "text/plain"] },
    handle: (call) => list(call, listDevices(call.store, call.actor)),
  }),
];
