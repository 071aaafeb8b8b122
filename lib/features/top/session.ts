// What `top` is showing, and what each key does to that.
import { stripVTControlCharacters } from "node:util";
import { changeDevices } from "../../core/actions/change_devices.ts";
import { addDevices } from "../../core/actions/devices.ts";
import { terminalQr } from "../../core/cli/output.ts";
import { logLine, logSentence } from "../../core/model/log_entries.ts";
import { splitDeviceName } from "../../core/model/names.ts";
import { Refusal } from "../../core/model/refusal.ts";
import { type Done, Store } from "../../core/store/store.ts";
import { fitted, type Size, summaryLines, tableLines, wrapped } from "./drawing.ts";
import { chosenRows, type Order, ORDERS, type TopFigures, type TopRow } from "./figures.ts";
import { bold, inverse } from "./screen.ts";

type Mode =
  | { readonly kind: "list" | "search" }
  | { readonly kind: "confirm"; readonly domain: string; readonly enable: boolean }
  | { readonly kind: "name"; readonly typed: string }
  | {
    readonly kind: "config";
    readonly domain: string;
    readonly config: string;
    readonly code: readonly string[];
    readonly asText: boolean;
  };

const HELP = "q quit  / search  s sort  r reverse  d disable or enable  a add a device";

/** The summary's two lines, the table's heading, and the two lines at the bottom. */
const FRAME_ROWS = 5;

function edited(typed: string, key: string): string {
  if (key === "backspace") return [...typed].slice(0, -1).join("");
  return [...key].length === 1 && typed.length < 200 ? typed + key : typed;
}

export class Session {
  figures: TopFigures;
  problems?: readonly string[];
  /** The last thing that happened. */
  said = "";
  #mode: Mode = { kind: "list" };
  #isReversed = false;
  /** By its address, so that it stays selected while the rows change places. */
  #selected?: string;
  #top = 0;

  constructor(readonly store: Store, figures: TopFigures, public order: Order, public search: string) {
    this.figures = figures;
  }

  #place(): { rows: TopRow[]; at: number } {
    const rows = chosenRows(this.figures.rows, this.order, this.#isReversed, this.search);
    return { rows, at: Math.max(0, rows.findIndex(({ address }) => address === this.#selected)) };
  }

  lines({ columns, rows: height }: Size): string[] {
    const mode = this.#mode;
    if (mode.kind === "config") return configLines(mode, { columns, rows: height });
    const [{ rows, at }, room] = [this.#place(), Math.max(1, height - FRAME_ROWS)];
    this.#top = Math.max(0, Math.min(Math.max(this.#top, at - room + 1), at, rows.length - room));
    const [heading, ...shown] = tableLines(rows.slice(this.#top, this.#top + room), this.figures.now, columns)
      .map((line) => fitted(line, columns));
    const status = `${rows.length} listed, by ${this.order}${this.#isReversed ? ", reversed" : ""}${
      this.search && `, with "${this.search}"`
    }`;
    return [
      ...summaryLines(this.figures, this.problems).map((line) => fitted(line, columns)),
      bold(heading!),
      ...Array.from(
        { length: room },
        (_, index) =>
          shown[index] && index === at - this.#top
            ? inverse(shown[index].padEnd(columns))
            : shown[index] ?? "",
      ),
      fitted(this.said || status, columns),
      bold(fitted(this.#prompt(), columns)),
    ];
  }

  #prompt(): string {
    const mode = this.#mode;
    if (mode.kind === "search") return `Search: ${this.search}_`;
    if (mode.kind === "name") return `Name of the new device, like phone.bob: ${mode.typed}_`;
    return mode.kind === "confirm" ? `${mode.enable ? "Enable" : "Disable"} ${mode.domain}? (y/n)` : HELP;
  }

  /** Tells whether `top` goes on. */
  async press(key: string, size: Size): Promise<boolean> {
    if (key === "interrupt" || (key === "q" && this.#mode.kind === "list")) return false;
    // What was said when a device was added is still to be read once its config is closed.
    if (this.#mode.kind !== "config") this.said = "";
    try {
      this.#mode = await this.#next(key, size);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.said = `error: ${error.message}`;
      if (this.#mode.kind === "confirm") this.#mode = { kind: "list" };
    }
    return true;
  }

  async #next(key: string, size: Size): Promise<Mode> {
    const [mode, list] = [this.#mode, { kind: "list" } as const];
    switch (mode.kind) {
      case "list":
        return this.#inList(key, size);
      case "search":
        this.search = key === "escape" ? "" : edited(this.search, key);
        return key === "enter" || key === "escape" ? list : mode;
      case "confirm":
        if (key.toLowerCase() === "y") {
          this.#note(await changeDevices(this.store, "operator", [mode.domain], { enabled: mode.enable }));
        }
        return list;
      case "name":
        return key === "enter"
          ? await this.#add(mode.typed)
          : key === "escape"
          ? list
          : { ...mode, typed: edited(mode.typed, key) };
      case "config":
        // A config is shown only once, so no stray key may close it.
        return key === "q" ? list : key === "t" ? { ...mode, asText: !mode.asText } : mode;
    }
  }

  #inList(key: string, size: Size): Mode {
    const [{ rows, at }, page] = [this.#place(), Math.max(1, size.rows - FRAME_ROWS)];
    const steps = new Map([
      ["up", -1],
      ["k", -1],
      ["down", 1],
      ["j", 1],
      ["page-up", -page],
      ["page-down", page],
      ["home", -Infinity],
      ["end", Infinity],
    ]);
    if (steps.has(key)) {
      this.#selected = rows[Math.max(0, Math.min(rows.length - 1, at + steps.get(key)!))]?.address;
    }
    const orders = Object.keys(ORDERS) as Order[];
    if (key === "s") this.order = orders[(orders.indexOf(this.order) + 1) % orders.length]!;
    if (key === "r") this.#isReversed = !this.#isReversed;
    if (key === "escape") this.search = "";
    if (key === "d" && rows[at]) {
      this.#selected = rows[at].address;
      return { kind: "confirm", domain: rows[at].domain, enable: rows[at].state === "disabled" };
    }
    return key === "a" ? { kind: "name", typed: "" } : { kind: key === "/" ? "search" : "list" };
  }

  #note({ logEntries = [], notices, warnings }: Done<unknown>): void {
    this.said = [
      ...warnings.map((warning) => `warning: ${warning}`),
      ...logEntries.map(logLine).map(logSentence),
      ...notices.map(String),
    ]
      .join(" ");
  }

  async #add(typed: string): Promise<Mode> {
    const done = await addDevices(this.store, "operator", [splitDeviceName(typed, this.figures.tld)]);
    const { device, config } = done.result[0]!;
    this.#note(done);
    this.#selected = device.ipv4;
    return {
      kind: "config",
      domain: device.domain,
      config,
      code: (await terminalQr(config, true)).split("\n"),
      asText: false,
    };
  }
}

function configLines(
  { domain, config, code, asText }: Extract<Mode, { kind: "config" }>,
  { columns, rows }: Size,
): string[] {
  const width = stripVTControlCharacters(code[0]!).length;
  const body = asText ? wrapped(config.trimEnd(), columns) : code;
  const fits = body.length < rows && (asText || width <= columns);
  const advice = `This needs a window of ${asText ? columns : width} by ${
    body.length + 1
  } characters. Make the window larger, or its font smaller.`;
  return [
    bold(fitted(`${domain}, shown only once.  t ${asText ? "QR code" : "text"}  q close`, columns)),
    ...fits ? body : wrapped(advice, columns),
  ];
}
