// Linux tracks connections only once a firewall rule asks for it, and wagonet's table drops an answer whose question it
// has not seen. So on a network that is in use, the tracking starts a moment before that table is loaded.
import { loadRules } from "../../core/firewall/firewall.ts";
import { dropTable } from "../../core/firewall/table.ts";
import { pause } from "../../core/system/waiting.ts";

const TABLE = "wagonet-adopting";
const SLOWEST_ANSWER_MS = 2000;

/** If nft fails here, it fails for the table too, and that is told. */
export async function whileTracking<T>(loadTable: () => Promise<T>): Promise<T> {
  await loadRules(
    `table inet ${TABLE} { chain track { type filter hook forward priority filter; ct state new accept; }; }`,
  ).catch(() => {});
  try {
    await pause(SLOWEST_ANSWER_MS);
    return await loadTable();
  } finally {
    await loadRules(dropTable(TABLE)).catch(() => {});
  }
}
