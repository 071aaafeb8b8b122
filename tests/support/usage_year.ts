// Makes up a year of usage, in which every device moves a few hundred megabytes on every day.
import { personMark } from "../../lib/core/model/community.ts";
import { makeFolder } from "../../lib/core/system/files.ts";
import { withDays, writeMonth } from "../../lib/features/usage/months.ts";
import { usagePath } from "../../lib/features/usage/settings.ts";
import { identifier } from "../../lib/features/usage/tally.ts";

export async function writeYear({ settings, community }, year) {
  makeFolder(usagePath(settings), 0o700);
  const idOf = identifier([]);
  for (let month = 1; month <= 12; month++) {
    const last = new Date(Date.UTC(year, month, 0));
    const rows = community.devices.map((device, at) => {
      const days = Array.from({ length: last.getUTCDate() }, (_, day) => [
        String(day + 1).padStart(2, "0"),
        [(100 + (at + day * 7) % 50) * 1e6, (200 + (at * 3 + day * day * 37 + month * 90) % 700) * 1e6],
      ]);
      const row = {
        id: idOf(device),
        owner: personMark(community.members.get(device.user)),
        domain: device.domain,
        seen: +last,
      };
      return withDays(row, new Map(days));
    });
    await writeMonth(settings, last.toISOString().slice(0, 7), rows);
  }
}
