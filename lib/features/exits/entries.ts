// The exits' lines in wg0.conf. They hold keys, and belong to this machine alone.
import * as v from "valibot";
import type { Community } from "../../core/model/community.ts";
import { checkWord, type EntryDefinition, type EntryKind, entryKind } from "../../core/model/entries.ts";
import { isIpv6, parseAddress } from "../../core/model/ip.ts";
import { isDomain, isLabel } from "../../core/model/names.ts";
import { phrase } from "../../core/model/phrases.ts";
import { quoteValue, unquoteValue } from "../../core/model/quoting.ts";
import { remark } from "../../core/model/remarks.ts";
import { conforming, EndpointText, exactly, Key, upTo, wholeNumber } from "../../core/model/schemas.ts";
import { ZERO_KEY } from "../../core/model/values.ts";
import { HIGHEST_SLOT } from "../extra_tunnels/mod.ts";

const COMMON = {
  slot: wholeNumber(1, HIGHEST_SLOT),
  name: exactly(isLabel),
  /** The name server to ask through it. */
  dns: v.optional(exactly((text) => !isIpv6(text) && parseAddress(text))),
};

export interface Exit {
  readonly slot: number;
  readonly name: string;
  readonly dns?: string;
}

/** `secrets` has what the web process is shown in place of them. */
function exitKind<T extends Exit>(
  word: string,
  schema: v.GenericSchema<unknown, T>,
  secrets: Partial<T>,
  follow?: EntryDefinition<T>["follow"],
): EntryKind<T> {
  return entryKind<T>({
    word,
    read: (words) => conforming(schema, unquoteValue(words), "this exit"),
    write: (exit) => [quoteValue(exit)],
    key: ({ slot }) => String(slot),
    isLocal: true,
    web: "reads",
    withoutSecrets: (exit) => ({ ...exit, ...secrets }),
    loss: ({ name }) => phrase("The exit {name} will be removed, with its keys.", { name }),
    follow,
  });
}

export const ProviderSchema = v.object({
  ...COMMON,
  private_key: Key,
  addresses: v.pipe(upTo(2, exactly(parseAddress)), v.minLength(1)),
  mtu: v.nullable(wholeNumber(576, 9000)),
  pubkey: Key,
  preshared_key: v.nullable(Key),
  endpoint: EndpointText,
});

export const PROVIDER = exitKind("provider", ProviderSchema, { private_key: ZERO_KEY, preshared_key: null });

const Line = v.pipe(v.string(), v.regex(/^\P{Cc}{1,1000}$/u));

export const OpenvpnSchema = v.object({
  ...COMMON,
  /** Only what is allowed of the provider's file. See openvpn_config.ts. */
  config: v.string(),
  user: v.nullable(Line),
  password: v.nullable(Line),
});

export const OPENVPN = exitKind("openvpn-exit", OpenvpnSchema, { config: "", user: null, password: null });
export type OpenvpnExit = v.InferOutput<typeof OpenvpnSchema>;

export const TOR = exitKind("tor-exit", v.object(COMMON), {});

const DeviceSchema = v.object({
  ...COMMON,
  device: exactly(isDomain),
  /** Its owner has said yes. */
  agreed: v.boolean(),
  /** The server's side of the second tunnel to that device. */
  port: wholeNumber(1, 65535),
  private_key: Key,
  pubkey: Key,
});

export type DeviceExit = v.InferOutput<typeof DeviceSchema>;

export const DEVICE_EXIT = exitKind("device-exit", DeviceSchema, { private_key: ZERO_KEY }, (exit, names) => {
  const device = names.followGrantee(exit.device);
  if (device) return { ...exit, device };
  names.notice(
    remark(
      phrase(
        "The exit {name} went with its device. Devices that used it have no internet until they get another.",
        { name: exit.name },
      ),
    ),
  );
});

/** An exit or a link that members may pick. */
export const OPEN_EXIT = entryKind<{ readonly name: string }>({
  word: "open-exit",
  web: "reads",
  read: ([name]) => ({ name: checkWord(name, isDomain, "an exit's name") }),
  write: ({ name }) => [name],
  key: ({ name }) => name,
  isLocal: true,
});

export const KINDS = { provider: PROVIDER, openvpn: OPENVPN, tor: TOR, device: DEVICE_EXIT } as const;

export interface StoredExit {
  readonly kind: keyof typeof KINDS;
  readonly entry: EntryKind<Exit>;
  readonly exit: Exit;
}

export function storedExits(community: Community): StoredExit[] {
  return (Object.entries(KINDS) as [keyof typeof KINDS, EntryKind<Exit>][])
    .flatMap(([kind, entry]) => entry.of(community).map((exit) => ({ kind, entry, exit })));
}
