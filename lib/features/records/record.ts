// DNS records that people add. A value is parsed and written anew, so nothing typed reaches a zone file as it is.
import { type DnsRecord, RECORD_TYPES } from "../../core/dns/records.ts";
import { entryKind } from "../../core/model/entries.ts";
import { isIpv6, parseAddress, unpadded } from "../../core/model/ip.ts";
import { isDomain } from "../../core/model/names.ts";
import { phrase } from "../../core/model/phrases.ts";
import { quoteValue, unquoteValue } from "../../core/model/quoting.ts";
import { invalid, quote } from "../../core/model/refusal.ts";
import { remark, reworded } from "../../core/model/remarks.ts";
import { scalarText } from "../../core/model/values.ts";

const EXAMPLES = {
  A: "10.11.2.1",
  AAAA: "fd00::1",
  CNAME: "pc.alice.mynet",
  TXT: "any text of up to 2,000 characters, on one line",
  SRV: "10 0 5060 pc.alice.mynet (priority, weight, port, host)",
  MX: "10 pc.alice.mynet (priority, host)",
};

function readValue(type: DnsRecord["type"], typed: string): string | undefined {
  if (type === "TXT") return /^[^\p{Cc}]{1,2000}$/u.exec(typed)?.[0];
  const words = typed.trim().toLowerCase().split(/ +/);
  const last = words.pop()!.replace(/\.$/, "");
  const count = type === "SRV" ? 3 : type === "MX" ? 1 : 0;
  if (words.length !== count || !words.every((word) => /^\d{1,5}$/.test(word) && Number(word) < 65536)) {
    return undefined;
  }
  const address = parseAddress(unpadded(last));
  if (type === "A" || type === "AAAA") {
    return address && isIpv6(address) === (type === "AAAA") ? address : undefined;
  }
  return isDomain(type === "CNAME" ? last.replaceAll("_", "x") : last) && !address
    ? [...words.map(Number), last].join(" ")
    : undefined;
}

export function parseRecord(typedName: string, typedType: string, typedValue: string): DnsRecord {
  const type = RECORD_TYPES.find((type) => type === typedType.trim().toUpperCase());
  if (!type) throw invalid(`The type must be one of ${RECORD_TYPES.join(", ")}.`, "type");
  const name = typedName.trim().toLowerCase().replace(/\.$/, "");
  // One host name with an underscore would keep BIND from loading the whole zone.
  const isHost = ["A", "AAAA", "MX"].includes(type);
  if (!isDomain((isHost ? name : name.replaceAll("_", "x")).replace(/^\*\./, "x."))) {
    throw invalid(
      phrase("{name} cannot be the name of a record of type {type}.", { name: quote(typedName), type }),
      "name",
    );
  }
  const value = readValue(type, typedValue);
  if (!value) {
    throw invalid(
      reworded(
        `The value of a record of type ${type} is like: ${EXAMPLES[type]}.`,
        phrase("The value of a record of type {type} is like: {example}.", {
          type,
          example: type === "TXT" ? "v=spf1 -all" : EXAMPLES[type].replace(/ \(.*/, ""),
        }),
      ),
      "value",
    );
  }
  return { name, type, value };
}

export const RECORD = entryKind<DnsRecord>({
  word: "record",
  web: "changes",
  read: ([name = "", type = "", ...value]) =>
    parseRecord(name, type, /^txt$/i.test(type) ? scalarText(unquoteValue(value)) : value.join(" ")),
  write: ({ name, type, value }) => [name, type, type === "TXT" ? quoteValue(value) : value],
  key: ({ name, type, value }) => `${name} ${type} ${value}`,
  describe: ({ name, type }) => `record ${name} ${type}`,
  loss: ({ name, type }) => phrase("The {type} record {name} will be removed.", { name, type }),
  follow({ name, type, value }, names) {
    const words = value.split(" ");
    const owner = names.followSubdomain(name);
    const target = type === "TXT" ? words.at(-1) : names.followSubdomain(words.at(-1)!);
    if (!owner || target === undefined) return undefined;
    if (owner.length <= 253 && (type === "TXT" || target.length <= 253)) {
      return { name: owner, type, value: words.with(-1, target).join(" ") };
    }
    names.notice(remark(phrase("A DNS record was removed, as the new name would have made it too long.")));
  },
});
