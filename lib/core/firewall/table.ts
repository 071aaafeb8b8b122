// An nftables table in pieces, so that a change can send the kernel only the pieces that differ.
import { goneAndCome } from "../model/lists.ts";
import type { Settings } from "../settings/settings.ts";

export interface Table {
  readonly name: string;
  /** Each set, map and chain, as `block` makes them, and the comments between them. */
  readonly blocks: readonly string[];
  /** The elements of those sets and maps that hold single addresses, by the name of each. */
  readonly elements: Readonly<Record<string, readonly string[]>>;
}

/** What it takes to make one table into another. */
export interface TableChange {
  /** Chains by name. One that changes is in both. */
  readonly gone: ReadonlyMap<string, string>;
  readonly come: ReadonlyMap<string, string>;
  readonly elementCommands: readonly string[];
}

export function tableName(settings: Settings): string {
  return settings.interface === "wg0" ? "wagonet" : `wagonet-${settings.interface.replace(/\W/g, "_")}`;
}

/** Declaring a table first makes deleting it safe, whether or not it is there. */
export function dropTable(name: string): string {
  return `table inet ${name}\ndelete table inet ${name}\n`;
}

function elementCommand(
  verb: "add" | "delete",
  table: string,
  set: string,
  items: readonly string[],
): string[] {
  return items.length > 0 ? [`${verb} element inet ${table} ${set} { ${items.join(", ")} }\n`] : [];
}

/** The commands that replace the whole table. */
export function tableText({ name, blocks, elements }: Table): string {
  return [
    `# Made by wagonet. Changes here are overwritten.\n${dropTable(name)}table inet ${name} {\n`,
    ...blocks,
    "}\n",
    ...Object.entries(elements).flatMap(([set, items]) => elementCommand("add", name, set, items)),
  ].join("");
}

export function chainNameOf(block: string): string | undefined {
  return /^ *chain (\S+) \{$/m.exec(block)?.[1];
}

/** Nothing if more than chains and elements differ. nft merges the ranges in a set, so such a set cannot be edited. */
export function changeBetween(before: Table, after: Table): TableChange | undefined {
  const blocks = goneAndCome(before.blocks, after.blocks);
  if (before.name !== after.name || !blocks.flat().every(chainNameOf)) return undefined;
  const [gone, come] = blocks.map((list) => new Map(list.map((block) => [chainNameOf(block)!, block])));
  const elementCommands = Object.entries(after.elements).flatMap(([set, items]) => {
    const [deleted, added] = goneAndCome(before.elements[set] ?? [], items);
    return [
      ...elementCommand("delete", after.name, set, deleted),
      ...elementCommand("add", after.name, set, added),
    ];
  });
  return { gone: gone!, come: come!, elementCommands };
}

/** The commands for one transaction. It is empty if nothing differs. */
export function changeText(name: string, { gone, come, elementCommands }: TableChange): string {
  return [
    ...gone.keys().map((chain) => `flush chain inet ${name} ${chain}\n`),
    come.size > 0 ? `table inet ${name} {\n${[...come.values()].join("")}}\n` : "",
    ...elementCommands,
    ...gone.keys().filter((chain) => !come.has(chain)).map((chain) => `delete chain inet ${name} ${chain}\n`),
  ].join("");
}
