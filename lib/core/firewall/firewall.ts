// Keeps wagonet's own nftables table in the kernel. Each change is one transaction, and no other table is touched.
import { createHash } from "node:crypto";
import type { Settings } from "../settings/settings.ts";
import type { State } from "../state.ts";
import { attempt, run } from "../system/command.ts";
import { nearbyRanges } from "../system/host.ts";
import { programStamp } from "../system/versions.ts";
import { pause } from "../system/waiting.ts";
import { rulesetMark } from "./generation.ts";
import { keepingHits, tableHits, withHits } from "./hits.ts";
import { lastEvidence, lastRules, recordAgain, recordTable } from "./record.ts";
import { renderTable } from "./rules.ts";
import { changeBetween, changeText, dropTable, type Table, tableName, tableText } from "./table.ts";

export function tableFor({ settings, community }: State): Table {
  return renderTable({ settings, community }, nearbyRanges(settings.interface));
}

export function rulesFor(state: State): string {
  return tableText(tableFor(state));
}

export async function loadRules(rules: string): Promise<void> {
  await run("nft", ["-f", "-"], { input: rules });
}

/** A digest of the table as the kernel holds it, in nft's own words. It is nothing if the table is not there. */
async function listingDigest(settings: Settings): Promise<string | undefined> {
  const { stdout } = await attempt("nft", ["--stateless", "list", "table", "inet", tableName(settings)]);
  return stdout ? createHash("sha256").update(stdout).digest("hex") : undefined;
}

/** Whether the chain that makes an address an identity is there with its rules. This is quick at any size. */
export async function guardExists(settings: Settings): Promise<boolean> {
  const args = ["--terse", "list", "chain", "inet", tableName(settings), "guard"];
  return (await attempt("nft", args).catch(() => undefined))?.stdout.includes(" drop") ?? false;
}

/** The table that this process knows the kernel to have held at this mark. */
let known: { table: Table; mark?: string; editedAt?: number } | undefined;

/** Whether nothing in nftables has changed since this process last saw to the table. It starts no program. */
export function isUntouched(): boolean {
  return known?.mark !== undefined && known.mark === rulesetMark();
}

export async function tableIsIntact(settings: Settings): Promise<boolean> {
  const { mark, listing } = lastEvidence(settings);
  if (mark !== undefined && mark === rulesetMark()) return true;
  return listing !== undefined && listing === await listingDigest(settings);
}

/** The version of nft that the recorded listing is known to be from. */
let listedBy: string | undefined;

/**
 * An edit records no listing, which is slow to make. It is made up for once the edits pause, so that the table can be
 * told to be intact after another program has changed a table of its own. It is also made again after an upgrade of
 * nft, which may word the same table differently.
 */
export async function listWhenQuiet(
  settings: Settings,
  locked: (work: () => Promise<void>) => Promise<void>,
): Promise<void> {
  const [edited, nft] = [known!, programStamp("nft")];
  const isUpgraded = (listedBy ??= nft) !== nft;
  if (edited.editedAt === undefined ? !isUpgraded : performance.now() - edited.editedAt < 3000) return;
  [edited.editedAt, listedBy] = [undefined, nft];
  const listing = await listingDigest(settings);
  await locked(async () => {
    if (known !== edited || !isUntouched()) return;
    await recordTable(settings, tableText(edited.table), { mark: edited.mark, listing });
  });
}

/** Sends only what differs. Tells whether the kernel now has the table, with no change by anyone else in between. */
async function editTable(settings: Settings, table: Table): Promise<boolean> {
  const change = known && changeBetween(known.table, table);
  const next = rulesetMark(1);
  if (!change || !isUntouched()) return false;
  const input = changeText(table.name, keepingHits(change, table));
  if (input === "") {
    const { mark } = known!;
    await (lastEvidence(settings).mark === mark
      ? recordAgain(settings)
      : recordTable(settings, tableText(table), { mark }));
    return true;
  }
  // The table's text runs to megabytes, and is made while nft works.
  const [{ ok }, rules] = await Promise.all([
    attempt("nft", ["-f", "-"], { input }),
    pause(2).then(() => tableText(table)),
  ]);
  if (!ok || rulesetMark() !== next) return false;
  known = { table, mark: next, editedAt: performance.now() };
  await recordTable(settings, rules, { mark: next });
  return true;
}

async function replaceTable(settings: Settings, table: Table, rules: string): Promise<void> {
  const counted = withHits(rules, await tableHits(table.name));
  const mark = rulesetMark(1);
  await loadRules(counted);
  const listing = await listingDigest(settings);
  known = { table, mark };
  await recordTable(settings, rules, { mark, listing });
}

/** Makes the kernel hold this table. `isTrusted` spares a listing where there is no mark, if this process has just made one. */
export async function syncTable(
  settings: Settings,
  table: Table,
  live: boolean,
  isTrusted = false,
): Promise<void> {
  if (live && await editTable(settings, table)) return;
  const [rules, mark] = [tableText(table), rulesetMark()];
  const isSame = lastRules(settings) === rules;
  if (!live) return isSame ? undefined : await recordTable(settings, rules);
  if (isSame && isTrusted && mark === undefined) return await recordAgain(settings);
  if (!isSame || !await tableIsIntact(settings)) return await replaceTable(settings, table, rules);
  known = { table, mark };
  await recordTable(settings, rules, { ...lastEvidence(settings), mark });
}

export async function removeTable(settings: Settings): Promise<void> {
  await loadRules(
    ["", "-caps", "-ended", "-held"].map((ending) => dropTable(tableName(settings) + ending)).join(""),
  );
}
