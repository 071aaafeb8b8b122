// What dnsmasq has leased, and what the hosts have called themselves.
import { isUtf8 } from "node:buffer";
import { join } from "node:path";
import { tidy } from "../../core/model/names.ts";
import { formatTime } from "../../core/model/time.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { linkTarget, readTextIfThere } from "../../core/system/files.ts";
import { MAC, RESERVATION } from "./lan.ts";

export function leasesFolder({ paths }: Settings): string {
  return join(paths.data, "dhcp");
}

/** A line has the lease's end in seconds, the two addresses, and the name that the host gave itself, or a star. */
export function readLeases(settings: Settings, now: number) {
  const lines = (readTextIfThere(`${leasesFolder(settings)}/leases`) ?? "").matchAll(
    /^(\d{1,11}) ([\da-f:-]+) ([\d.]+) (\S+)/gm,
  );
  return [...lines].filter(([, end]) => Number(end) * 1000 > now).map(([, end, mac, address, name]) => ({
    name: /^[\w-]{1,63}$/.test(name!) ? name!.toLowerCase() : null,
    address: address!,
    mac: mac!,
    expires: formatTime(Number(end) * 1000),
  }));
}

/** It belongs to nobody, and has a link for each hardware address. The link's text is the host's own name, in hex. */
export function calledFolder(settings: Settings): string {
  return join(leasesFolder(settings), "called");
}

/**
 * dnsmasq cuts a host's name at a space, and drops one with an accent. Only its script gets the name whole. dnsmasq starts
 * bash with the event as the first argument, and bash finds the script of that name in PATH, since /run may be noexec.
 */
export function leaseScripts(settings: Settings): Record<string, string> {
  const link = `'${calledFolder(settings).replaceAll("'", "'\\''")}'/"$1"`;
  const note = `[ -z "$DNSMASQ_SUPPLIED_HOSTNAME" ] ||
  ln -sfT "$(printf %s "$DNSMASQ_SUPPLIED_HOSTNAME" | od -An -v -tx1 | tr -d ' \\n')" ${link}\n`;
  return { add: note, old: note, del: `rm -f ${link}\n` };
}

/** The labels for the hosts whose own names dnsmasq cannot use, by hardware address. None takes another host's name. */
export function tidiedNames({ settings, community }: State): [mac: string, name: string][] {
  const [leases, reservations] = [readLeases(settings, 0), RESERVATION.of(community)];
  const holders = new Map([...leases, ...reservations].map(({ name, mac }) => [name, mac]));
  const unreserved = leases.filter(({ mac }) =>
    MAC.test(mac) && !reservations.some((one) => one.mac === mac)
  );
  return unreserved.flatMap(({ mac, name: present }): [string, string][] => {
    const bytes = Buffer.from(linkTarget(join(calledFolder(settings), mac)) ?? "", "hex");
    const called = bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
    const isPlain = /^[\w.-]*$/.test(called);
    const name = isPlain ? called.toLowerCase().split(".")[0]! : tidy(called).slice(0, 63).replace(/-$/, "");
    // A plain name needs help only to replace one that was given here.
    if (isPlain && (present === null || present === name)) return [];
    return name === "wpad" || !/^[a-z\d][\w-]{0,62}$/.test(name) || holders.getOrInsert(name, mac) !== mac
      ? []
      : [[mac, name]];
  }).sort();
}
