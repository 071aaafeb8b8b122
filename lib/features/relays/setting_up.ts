// setup's offer of a relay, on a machine that has no public IPv4 address.
import { join } from "node:path";
import { say } from "../../core/cli/output.ts";
import { agrees, ask, askUntilValid } from "../../core/cli/terminal.ts";
import { contains, isInternet, isIpv6, parseAddress } from "../../core/model/ip.ts";
import { messageOf } from "../../core/model/refusal.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { readTextIfThere, removeIfThere, writeAtomic } from "../../core/system/files.ts";
import { interfaceAddresses } from "../../core/system/host.ts";
import { eventually } from "../../core/system/waiting.ts";
import { addRelay, parseHost, requireRelay } from "./actions.ts";
import { mtuWithin, USUAL_MTU } from "./entries.ts";
import { answers } from "./knocking.ts";

/** For the first config, which is made before the relay. */
export const RELAYED_MTU = mtuWithin(USUAL_MTU);

/** RFC 6598. */
const CARRIER_GRADE = "100.64.0.0/10";

/** What follows from this machine's address, if that is not a public one. */
export function noteOnAddress(): { text: string; isCarrierGrade: boolean } | undefined {
  // A machine that is yet to be set up may lack `ip`. In this table, the default route has zeros for its address and mask.
  const uplink = /^(\S+)\t0{8}\t(?:\S+\t){5}0{8}\t/m.exec(readTextIfThere("/proc/self/net/route") ?? "")?.[1];
  const addresses = interfaceAddresses(uplink ?? "").filter((address) => !isIpv6(address));
  const [address] = addresses;
  if (!address || addresses.some(isInternet)) return undefined;
  const isCarrierGrade = contains(CARRIER_GRADE, address);
  const text = isCarrierGrade
    ? `This machine has the address ${address}, so your provider shares one public address among many homes, and no port can be opened to it.`
    : `This machine has the private address ${address}, so devices reach it only through a port that your router forwards. Some providers allow none.`;
  return { text, isCarrierGrade };
}

/** Gives the relay's host, if one is wanted. */
export function askForRelay(): string | undefined {
  const note = noteOnAddress();
  if (!note) return undefined;
  say(`${note.text}
A relay needs no open port here. It is any small rented Linux machine with a public address. All data stays on this
machine, and the relay cannot read what passes through it.`);
  if (!agrees("Do you have such a machine, and want to use it as a relay?", note.isCarrierGrade)) {
    return undefined;
  }
  const isHost = (typed: string) => {
    try {
      const address = parseAddress(parseHost(typed));
      return !address || isInternet(address) || "That is a private address. Give the relay's public one.";
    } catch (error) {
      return messageOf(error);
    }
  };
  return parseHost(askUntilValid("The relay's public name or address", isHost));
}

/** The server runs by now. The config is kept in a file until the relay has answered. */
export async function setUpRelay(store: FileStore, host: string): Promise<void> {
  const { result: config, notices, warnings } = await addRelay(store, host, { replace: true });
  const path = join(store.dir, "relay.conf");
  await writeAtomic(path, config, { mode: 0o600 });
  say(`\nThe relay's config is in ${path}.`);
  for (const line of [...notices, ...warnings]) say(String(line));
  for (;;) {
    if (ask('Press Enter when the relay runs, or type "later": ')) {
      return say(`Delete ${path} once it is on the relay. \`wagonet check\` tells whether that answers.`);
    }
    say("Calling the relay.");
    if (await eventually(() => answers(store.read(), requireRelay(store.read(), host)), 30_000)) break;
    say(`${host} does not answer. See that the steps above are done.`);
  }
  removeIfThere(path);
  say("The relay answers.");
}
