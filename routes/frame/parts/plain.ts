// What curl gets in place of a page.
import { whoAmI } from "../../../lib/core/actions/devices.ts";
import { deviceRows, type DeviceView } from "../../../lib/core/actions/views.ts";
import { formatTable } from "../../../lib/core/model/format.ts";
import { reply, TEXT } from "../reply.ts";
import type { Call } from "../route.ts";

export function plainTable({ store, actor }: Call, devices: readonly DeviceView[]): Response {
  const me = whoAmI(store, actor.address);
  const greeting = `Hello, ${me.user}. You are on ${me.device.domain}${me.admin ? ", as an admin" : ""}.`;
  return reply(`${greeting}\n\n${formatTable(deviceRows(devices))}`, TEXT);
}
