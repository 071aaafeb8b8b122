// Makes today's files readable to an earlier version. Going back to saved files would bring removed devices back, and
// lose new ones. So all stays, but for the lines that the earlier program refuses, which become comments.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { policyOf } from "../../core/model/access.ts";
import { entryKinds } from "../../core/model/entries.ts";
import { fieldsOf } from "../../core/model/fields.ts";
import { closedPortsOf, hostsWithClosedPorts } from "../../core/model/hosts.ts";
import { conflict, quote } from "../../core/model/refusal.ts";
import { withSetting } from "../../core/settings/edit.ts";
import { SETTINGS_FILE } from "../../core/settings/settings.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import { attempt } from "../../core/system/command.ts";
import { decodeText, splitLines } from "../../core/system/text.ts";
import { parseConf } from "../../core/wireguard/conf.ts";
import { readLine } from "../../core/wireguard/lines.ts";

export interface Fitted {
  readonly settingsText: string;
  /** One byte to a character. */
  readonly confText: string;
  /** What no longer counts, in words that hold no secret. */
  readonly losses: readonly string[];
}

const SET_ASIDE = "# Set aside by a rollback: ";

interface Objection {
  readonly index: number;
  readonly cause: string;
}

/** Has the earlier program read the community in a folder, and gives its objection to this file. */
async function objectionTo(
  path: string,
  folder: string,
  program: readonly string[],
): Promise<Objection | string | undefined> {
  const { ok, stderr } = await attempt(program[0]!, [...program.slice(1), "user", "list", "--dir", folder], {
    timeout: 120_000,
  });
  const [, line, cause] = /^(\d+): (.*)/.exec(stderr.split(`${path}:`)[1] ?? "") ?? [];
  return ok ? undefined : line ? { index: Number(line) - 1, cause: cause! } : stderr.trim();
}

function cannotRead(path: string, { index, cause }: Objection) {
  return conflict(
    `The earlier version cannot read ${path}:${
      index + 1
    }, and that line cannot be left out safely: ${cause} ` +
      "Nothing was changed. Undo what that line says, and try again.",
  );
}

/** A table goes with all its keys, and a key with all the lines of its value. */
function settingAt(lines: readonly string[], index: number): number[] {
  const isTable = /^\s*\[/.test(lines[index]!);
  const startsNext = isTable ? /^\s*\[/ : /^\s*(\[|[\w."]+\s*=)/;
  const end = lines.findIndex((line, at) => at > index && startsNext.test(line));
  return [...lines.keys()].slice(index, end < 0 ? undefined : end).filter((at) =>
    !/^\s*(#|$)/.test(lines[at]!)
  );
}

async function fitSettings(
  snapshot: FileSnapshot,
  folder: string,
  program: readonly string[],
  losses: string[],
) {
  const [lines, path] = [splitLines(decodeText(snapshot.settingsBytes)), join(folder, SETTINGS_FILE)];
  for (;;) {
    Deno.writeTextFileSync(path, lines.join(""));
    const objection = await objectionTo(path, folder, program);
    // Any other objection is to wg0.conf, which is not in the folder yet.
    if (typeof objection !== "object") return lines.join("");
    const name = /^"(.*)" is not a setting/.exec(objection.cause)?.[1];
    const refused = settingAt(lines, objection.index);
    if (!name || !lines[refused[0]!]?.toLowerCase().includes(name.split(".").at(-1)!)) {
      throw cannotRead(join(snapshot.settings.paths.dir, SETTINGS_FILE), objection);
    }
    for (const at of refused) lines[at] = SET_ASIDE + lines[at];
    losses.push(`the setting ${name}`);
  }
}

/** For each line that may be set aside: its word, and what it is. A member's line and a device's own limits may not. */
function optionalLines({ conf, community }: FileSnapshot): Map<number, { word: string; what: string }> {
  const fields = fieldsOf("device", community).map(({ word }) => word);
  const found = new Map<number, { word: string; what: string }>();
  let start = 0;
  for (const { text, notes, device } of conf.sections) {
    const lines = splitLines(text);
    for (const [index, line] of lines.map(readLine).entries()) {
      if (line.kind !== "note") continue;
      const { word } = line;
      const note = notes.find((one) => one.index === index)?.note;
      const kind = entryKinds(community).find((kind) => kind.word === word);
      if (note?.word === "entry" && kind) {
        found.set(start + index, {
          word,
          what: kind.describe?.(note.entry.value) ?? `${word} ${kind.key(note.entry.value)}`.trim(),
        });
      } else if (device && fields.includes(word)) {
        found.set(start + index, { word, what: `${word} on ${device.domain}` });
      }
    }
    start += lines.length;
  }
  return found;
}

async function fitConf(snapshot: FileSnapshot, folder: string, program: readonly string[], losses: string[]) {
  const { conf, settings } = snapshot;
  const [lines, optional] = [conf.sections.flatMap(({ text }) => splitLines(text)), optionalLines(snapshot)];
  const path = join(folder, `${settings.interface}.conf`);
  for (;;) {
    Deno.writeFileSync(path, Buffer.from(lines.join(""), "latin1"));
    const objection = await objectionTo(path, folder, program);
    if (objection === undefined) return lines.join("");
    if (typeof objection === "string") {
      throw conflict(`The earlier version does not run. Nothing was changed. It says: ${objection}`);
    }
    const refused = optional.get(objection.index);
    if (!refused) throw cannotRead(conf.path, objection);
    const isUnknown = objection.cause.includes("is not a wagonet note");
    for (const [at, { word, what }] of optional) {
      if (at !== objection.index && !(isUnknown && word === refused.word)) continue;
      lines[at] = SET_ASIDE + lines[at];
      losses.push(`the line "${what}"`);
      optional.delete(at);
    }
  }
}

function lostSiteRules({ community, settings }: FileSnapshot): string[] {
  const clauses = [...community.members.values()].flatMap((member) =>
    [undefined, ...member.devices].flatMap((device) =>
      policyOf(community, settings.access.default, member, device)
    )
  ).filter(({ site }) => site);
  const denial = clauses.find(({ deny }) => deny);
  if (denial) {
    throw conflict(
      `The earlier version would ignore the rule ${
        quote(denial.text)
      } of ${denial.owner}, since it names a site. ` +
        "Nothing was changed. Deny the port of the site's app in its place, and try again.",
    );
  }
  return [
    ...new Set(clauses.map(({ text, owner }) => `the rule ${quote(text)} of ${owner}, which names a site`)),
  ];
}

function reopenedPorts({ community, conf, settings }: FileSnapshot, confText: string): string[] {
  const after = parseConf(conf.path, Buffer.from(confText, "latin1"), settings).community;
  return hostsWithClosedPorts(community).flatMap((domain) =>
    closedPortsOf(community, { domain })
      .filter(({ port }) => !closedPortsOf(after, { domain }).some((kept) => kept.port === port))
      .map(({ port }) => `that port ${port} of ${domain} is closed: its app is reached with no sign-in again`)
  );
}

/** `program` runs the earlier version. It is shown only copies. The first two releases read a site's name in a rule as nobody's. */
export async function fitFiles(
  snapshot: FileSnapshot,
  program: readonly string[],
  knowsSiteRules: boolean,
): Promise<Fitted> {
  const losses = knowsSiteRules ? [] : lostSiteRules(snapshot);
  const folder = Deno.makeTempDirSync({ prefix: "wagonet-" });
  try {
    const settingsText = await fitSettings(snapshot, folder, program, losses);
    const trial = withSetting(settingsText, "paths", "wireguard", `${snapshot.settings.interface}.conf`);
    Deno.writeTextFileSync(join(folder, SETTINGS_FILE), trial);
    const confText = await fitConf(snapshot, folder, program, losses);
    return { settingsText, confText, losses: [...losses, ...reopenedPorts(snapshot, confText)] };
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
