// Zone transfers between the servers' nameds, with NOTIFY and TSIG.
import { namedList, type NamedPart, namedPaths, renderKey } from "../../core/dns/named_conf.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import { removeIfThere, writeIfChanged } from "../../core/system/files.ts";
import { sharedSecret } from "./copy.ts";
import { type OtherServer, serverHosts } from "./entries.ts";

/** Writes the keys, and tells named its role. */
export async function transferPart({ settings, conf, community }: FileSnapshot): Promise<NamedPart> {
  const { key, transfer } = namedPaths(settings);
  const others = serverHosts(community);
  if (others.length === 0) removeIfThere(transfer);
  if (others.length === 0 && !settings.copyOf) return {};
  // Both ends of a transfer call its key after the second server.
  const nameOf = (other: OtherServer) => `wagonet-to-${settings.copyOf ? settings.server : other.name}`;
  const text = others.map((other) => renderKey(nameOf(other), sharedSecret(conf, other, "transfer"))).join(
    "",
  );
  // Whoever may read the control key is named, which needs these too.
  const { gid, mode } = Deno.statSync(key);
  if (await writeIfChanged(transfer, text, { mode: mode! & 0o777, durable: false })) {
    Deno.chownSync(transfer, null, gid);
  }

  const keys = others.map((other) => `key "${nameOf(other)}"`);
  const addressed = namedList(others.map(({ ipv4 }, at) => `${ipv4} ${keys[at]}`));
  if (!settings.copyOf) {
    const notify = `notify explicit;\n  notify-delay 0;\n  also-notify { ${addressed} };`;
    return {
      transfers: { keys, role: `type primary;\n  ${notify}\n  allow-transfer { ${namedList(keys)} };` },
    };
  }
  const timers = "max-refresh-time 30;\n  min-refresh-time 5;\n  max-retry-time 5;\n  min-retry-time 1;";
  // A link ends at the first server, so a second one asks that.
  return {
    transfers: {
      keys,
      role: `type secondary;\n  primaries { ${addressed} };\n  ${timers}`,
      relay: others[0]?.ipv4,
    },
  };
}
