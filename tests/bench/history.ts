// A year of usage and of changes for 2,500 devices: its size, and how long it takes to open.
import { FileStore } from "../../lib/core/store/file_store.ts";
import { FEATURES } from "../../main.ts";
import { Lab } from "../lab/lab.ts";
import { writeYear } from "../support/usage_year.ts";
import { ofSize } from "./communities.ts";
import { median, memoryOf, timeInside } from "./measuring.ts";

export async function measureHistory() {
  await using lab = await Lab.open();
  const { server, alice } = await ofSize(lab, 2501);
  const store = new FileStore(server.dir, FEATURES, { filesOnly: true });
  const year = new Date().getUTCFullYear();
  await writeYear(store.read(), year);
  const { devices, members } = store.read().community;
  for (let round = 0; round < 8; round++) {
    for (const { domain, ipv4, user } of devices) {
      store.record([{
        text: `changed device ${domain} (${ipv4}): disabled`,
        source: "command",
        about: members.get(user),
      }]);
    }
  }
  const open = async (path) =>
    median(await timeInside(alice, 5, `curl -fsS --noproxy '*' -o /dev/null '10.11.0.1/${path}'`));
  return {
    megabytes: Number(await server.host.run("du -sb --exclude '*.conf' etc/run/history | cut -f1")) / 1e6,
    month: await open("admin/usage"),
    year: await open(`admin/usage?period=${year}`),
    log: await open("admin/log?q=device7.member3"),
    memory: memoryOf(server),
  };
}
