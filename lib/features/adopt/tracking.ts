// Linux tracks connections only once a firewall rule asks for it, and wagonet's table drops an answer whose question it
// has not seen. So on a network that is in use, the tracking starts a moment before that table is loaded.
import { attempt } from "../../core/system/command.ts";
import { pause } from "../../core/system/waiting.ts";

const TABLE = "inet wagonet-adopting";
const SLOWEST_ANSWER_MS = 2000;

/** If nft fails here, it fails for the table too, and that is told. */
export async function whileTracking<T>(loadTable: () => Promise<T>): Promise<T> {
  const nft = (input: string) => attempt("nft", ["-f", "-"], { input }).catch(() => {});
  await nft(
    `table ${TABLE} { chain track { type filter hook forward priority filter; ct state new accept; }; }`,
  );
  try {
    await pause(SLOWEST_ANSWER_MS);
    return await loadTable();
  } finally {
    await nft(`delete table ${TABLE}`);
  }
}
