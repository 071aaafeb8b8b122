// What a terminal sends, as keys.

const NAMED: Readonly<Record<string, string>> = {
  "A": "up",
  "B": "down",
  "H": "home",
  "F": "end",
  "1~": "home",
  "4~": "end",
  "5~": "page-up",
  "6~": "page-down",
  "\r": "enter",
  "\n": "enter",
  "\x7f": "backspace",
  "\b": "backspace",
  "\x1b": "escape",
  "\x03": "interrupt",
};

/** A printable key is its own character, and the others have names. Sequences that mean nothing here are dropped. */
export function keysIn(text: string): string[] {
  // deno-lint-ignore no-control-regex
  return [...text.matchAll(/\x1b[[O]([\d;]*[@-~])|./gsu)].flatMap(([all, sequence]) => {
    if (sequence === undefined && !/\p{C}/u.test(all)) return [all];
    return NAMED[sequence ?? all] ?? [];
  });
}
