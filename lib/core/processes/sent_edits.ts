// The edits that the web process may ask for. None is a line of text, and none reaches [Interface] or another peer.
import * as v from "valibot";
import { communityRanges } from "../model/access.ts";
import type { Device, Edit, MemberRecord } from "../model/community.ts";
import { parseDisplayName } from "../model/display_names.ts";
import { entryKinds, OLD_NETWORK } from "../model/entries.ts";
import {
  type Field,
  fieldsOf,
  type FieldValues,
  NO_FIELDS,
  setFields,
  withField,
  writtenValue,
} from "../model/fields.ts";
import { hostRange, isIpv6, overlap, parseAddress, parseRange, prefixLength } from "../model/ip.ts";
import { isLabel, isWho } from "../model/names.ts";
import { addressesOf, HIGHEST_NUMBER, inIpv6Range, numbersOf } from "../model/network.ts";
import { serverAddressesOf } from "../model/own_addresses.ts";
import { forbidden, quote, type Refusal } from "../model/refusal.ts";
import { tidyRules } from "../model/rules.ts";
import { EndpointText, exactly, Key, wholeNumber } from "../model/schemas.ts";
import type { State } from "../state.ts";
import type { Snapshot } from "../store/store.ts";
import { collision, hostRoutes } from "../system/host.ts";
import { HIDDEN_KEY } from "./redaction.ts";

const Label = exactly(isLabel);
const Range = exactly(parseRange);
const Time = wholeNumber(0, 253_402_300_799_000);
const Rules = v.array(exactly((text) => tidyRules([text])[0]));
const DisplayName = v.nullable(exactly(parseDisplayName));

/** Each by its word, and as wg0.conf would have it. */
const SentFields = v.array(v.tuple([v.string(), v.string()]));

const SentDevice = v.object({
  name: Label,
  user: Label,
  displayName: DisplayName,
  ipv4: exactly((text) => !isIpv6(text) && parseAddress(text)),
  ipv6: v.nullable(exactly((text) => isIpv6(text) && parseAddress(text))),
  imported: v.boolean(),
  pubkey: Key,
  /** `HIDDEN_KEY` keeps the one that the device has. */
  psk: v.nullable(Key),
  enabled: v.boolean(),
  lapsed: v.boolean(),
  limited: v.boolean(),
  expires: v.nullable(Time),
  created: v.nullable(Time),
  rules: Rules,
  confined: v.boolean(),
  internet: v.boolean(),
  audience: v.nullable(v.array(exactly(isWho))),
  routes: v.array(Range),
  voluntary: v.nullable(v.array(Label)),
  config: v.nullable(v.array(v.union([Key, Range]))),
  fields: SentFields,
  mtu: v.nullable(wholeNumber(0, 65535)),
  keepalive: v.nullable(wholeNumber(0, 65535)),
  dns: v.nullable(v.array(exactly(parseAddress))),
});

const SentMember = v.object({
  name: Label,
  displayName: DisplayName,
  number: wholeNumber(1, HIGHEST_NUMBER),
  admin: v.boolean(),
  highest: wholeNumber(0, HIGHEST_NUMBER),
  rules: Rules,
  internet: v.boolean(),
  created: v.nullable(Time),
  enabled: v.boolean(),
  fields: SentFields,
});

export const SentEdit = v.variant("kind", [
  v.object({
    kind: v.literal("device"),
    /** Its public key until now. */
    before: v.optional(Key),
    after: v.optional(SentDevice),
    calling: v.optional(v.object({ endpoint: v.nullable(EndpointText), keepalive: wholeNumber(0, 65535) })),
  }),
  v.object({ kind: v.literal("member"), before: v.optional(Label), after: v.optional(SentMember) }),
  v.object({ kind: v.picklist(["put", "drop"]), word: v.string(), value: v.array(v.string()) }),
  v.object({
    kind: v.picklist(["retire", "reuse"]),
    retired: v.object({
      member: wholeNumber(1, HIGHEST_NUMBER),
      device: wholeNumber(0, HIGHEST_NUMBER),
      at: Time,
    }),
  }),
  v.object({ kind: v.literal("highest-member"), number: wholeNumber(0, HIGHEST_NUMBER) }),
]);

export type SentEdit = v.InferOutput<typeof SentEdit>;

function sentFields(holder: Device | MemberRecord): unknown {
  return setFields(holder).map((field) => [field.word, writtenValue(holder, field)]);
}

/** The web process's side. */
export function sentEdit(edit: Edit): unknown {
  if (edit.kind === "device") {
    const { before, after } = edit;
    return {
      ...edit,
      before: before?.pubkey,
      after: after && { ...after, psk: after.presharedKey, fields: sentFields(after) },
    };
  }
  if (edit.kind === "member") {
    return {
      ...edit,
      before: edit.before?.name,
      after: edit.after && { ...edit.after, devices: undefined, fields: sentFields(edit.after) },
    };
  }
  if (!("entry" in edit)) return edit;
  const { kind, value } = edit.entry;
  // As in the file, where a blank within quotes separates words too.
  return {
    kind: edit.kind,
    word: kind.word,
    value: kind.write(value).filter(Boolean).join(" ").match(/[^ ]+/g) ?? [],
  };
}

function refuse(cause: string): Refusal {
  return forbidden(`The web process may not make this change: ${cause}.`);
}

function receivedFields(known: readonly Field[], sent: v.InferOutput<typeof SentFields>): FieldValues {
  return sent.reduce((all, [word, text]) => {
    const field = known.find((field) => field.word === word);
    if (!field) throw refuse(`there is no field ${quote(word)}`);
    return withField(all, field, field.read(text));
  }, { featureFields: NO_FIELDS }).featureFields;
}

function deviceEdit({ conf, community }: Snapshot, sent: SentEdit & { kind: "device" }): Edit {
  const before = sent.before === undefined ? undefined : conf.peers.get(sent.before)?.device;
  if (sent.before ? !before : !sent.after) throw refuse("there is no such device");
  if (!sent.after) return { kind: "device", before };
  const { psk, fields: sentFields, ...fields } = sent.after;
  if (psk === HIDDEN_KEY && fields.pubkey !== before?.pubkey) {
    throw refuse("a new key needs a new preshared key");
  }
  if (
    addressesOf(fields).some((address) => serverAddressesOf(community).includes(address))
  ) {
    throw refuse("that address is the server's");
  }
  const { network } = community;
  const numbers = fields.imported ? undefined : numbersOf(network, fields.ipv4);
  // Addresses and routes share one line of the file, and would be read back as each other.
  const isInside = (range: string) => overlap(range, isIpv6(range) ? network.ipv6Range : network.ipv4Range);
  if (!fields.imported && !(numbers && (!fields.ipv6 || inIpv6Range(network, fields.ipv6)))) {
    throw refuse("that address is not the community's");
  }
  if (fields.routes.some(isInside)) throw refuse("that route is within the community's range");
  const after: Device = {
    ...fields,
    featureFields: receivedFields(fieldsOf("device", community), sentFields),
    domain: `${fields.name}.${fields.user}.${network.tld}`,
    memberNumber: numbers?.member ?? 0,
    number: numbers?.device ?? 0,
    presharedKey: psk === HIDDEN_KEY ? before!.presharedKey : psk,
  };
  return { kind: "device", before, after, calling: sent.calling };
}

function entryEdit(state: State, sent: SentEdit & { kind: "put" | "drop" }): Edit {
  const kind = entryKinds(state.community).find(({ word }) => word === sent.word);
  if (kind?.web !== "changes") throw refuse(`it does not write ${quote(sent.word)} lines`);
  const value = kind.read(sent.value);
  const old = kind.of(state.community).find((other) => kind.key(other) === kind.key(value));
  if (sent.kind === "drop") return kind.drop(old ?? value);
  const objection = kind.objectionToWeb?.(value, old, state.settings);
  if (objection) throw refuse(objection);
  return kind.put(value);
}

function receivedEdit(snapshot: Snapshot, sent: SentEdit): Edit {
  if (sent.kind === "device") return deviceEdit(snapshot, sent);
  if ("word" in sent) return entryEdit(snapshot, sent);
  if (sent.kind !== "member") return sent;
  const before = sent.before === undefined ? undefined : snapshot.community.members.get(sent.before);
  if (sent.before ? !before : !sent.after) throw refuse("there is no such member");
  if (!sent.after) return { kind: "member", before };
  const { fields, ...member } = sent.after;
  const featureFields = receivedFields(fieldsOf("member", snapshot.community), fields);
  return { kind: "member", before, after: { ...member, featureFields } };
}

/** The ranges that these edits would newly route into the tunnel. */
function newRanges({ community }: State, edits: readonly Edit[]): string[] {
  const known = new Set(communityRanges(community));
  const outside = (
    device?: Device,
  ) => [...device?.routes ?? [], ...device?.imported ? addressesOf(device).map(hostRange) : []];
  return edits.flatMap((edit) =>
    edit.kind === "device"
      ? outside(edit.after).filter((range) => !outside(edit.before).includes(range))
      : edit.kind === "put" && edit.entry.kind === OLD_NETWORK
      ? [(edit.entry.value as { range: string }).range]
      : []
  ).filter((range) => !known.has(range));
}

/** The privileged process's side. An action has checked all this already, unless its process was taken over. */
export async function receivedEdits(snapshot: Snapshot, sent: readonly SentEdit[]): Promise<Edit[]> {
  const edits = sent.map((edit) => receivedEdit(snapshot, edit));
  const ranges = newRanges(snapshot, edits);
  if (ranges.length === 0) return edits;
  const routes = (await hostRoutes()).filter(({ device }) => device !== snapshot.settings.interface);
  const taken = ranges.find((range) => prefixLength(range) < 8 || collision(routes, [range]));
  if (taken) throw refuse(`this machine reaches ${taken} in another way`);
  return edits;
}
