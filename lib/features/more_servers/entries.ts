// The community's other servers. The first one writes; the others follow it, and each of them knows only the first.
import { perCommunity } from "../../core/model/community.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import { isLabel } from "../../core/model/names.ts";
import { type Host, makeNetwork } from "../../core/model/network.ts";
import { isKey, parseEndpoint, parseWhole } from "../../core/model/values.ts";

export interface OtherServer {
  readonly name: string;
  readonly number: number;
  readonly endpoint: string;
  readonly pubkey: string;
}

/** Its keys are in a [Peer] section. */
export const SERVER = entryKind<OtherServer>({
  word: "server",
  web: "reads",
  read: ([name, number = "", endpoint = "", pubkey]) => ({
    name: checkWord(name, isLabel, "a name"),
    number: parseWhole(number, "the server's number", 1, 253),
    endpoint: parseEndpoint(endpoint).text,
    pubkey: checkWord(pubkey, isKey, "a public key"),
  }),
  write: ({ name, number, endpoint, pubkey }) => [name, String(number), endpoint, pubkey],
  key: ({ number }) => String(number),
  isLocal: true,
});

export const serverHosts = perCommunity((community): readonly (OtherServer & Host & { ipv6: string })[] => {
  const { tld, number, ipv6Range } = community.network;
  return SERVER.of(community).map((other) => ({
    ...other,
    ...makeNetwork(tld, number, ipv6Range, other.name, other.number).server,
  }));
});
