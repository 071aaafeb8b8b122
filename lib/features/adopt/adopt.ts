// Takes over a running wagon network in place: its wg0.conf stays where it is, and no client notices.
import { Buffer } from "node:buffer";
import { basename, join, resolve } from "node:path";
import { requireEmpty } from "../../core/actions/init.ts";
import { type DeviceView, deviceView } from "../../core/actions/views.ts";
import { type Dumped, dumpLine, type NameServer, transfer } from "../../core/dns/dump.ts";
import { zonePath } from "../../core/dns/zones.ts";
import type { Community, Edit } from "../../core/model/community.ts";
import { isIpv6, parseRange } from "../../core/model/ip.ts";
import { findMember } from "../../core/model/lookup.ts";
import { isLabel } from "../../core/model/names.ts";
import { addressesOf, numbersOf, randomIpv6Range } from "../../core/model/network.ts";
import { conflict, invalid, notFound, unavailable } from "../../core/model/refusal.ts";
import { parseEndpoint } from "../../core/model/values.ts";
import { createRoot } from "../../core/pki/authority.ts";
import { ADDRESSES_FILE } from "../../core/pki/certificates.ts";
import { withSetting } from "../../core/settings/edit.ts";
import { parseSettings, type Settings, SETTINGS_FILE } from "../../core/settings/settings.ts";
import { renderSettings } from "../../core/settings/template.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { run } from "../../core/system/command.ts";
import { makeFolder, statIfThere, writeAtomic } from "../../core/system/files.ts";
import { interfaceAddresses } from "../../core/system/host.ts";
import { parseConf } from "../../core/wireguard/conf.ts";
import { editConf } from "../../core/wireguard/edit.ts";
import { publicKeyOf } from "../../core/wireguard/keys.ts";
import { showInterface } from "../../core/wireguard/live.ts";
import { confBytes } from "../../core/wireguard/sections.ts";
import type { Conf } from "../../core/wireguard/shapes.ts";
import { loadConfReader } from "../import/mod.ts";
import { whileTracking } from "./tracking.ts";
import { findCertificates, type Found, namesIn } from "./wagon_certificates.ts";
import { nameConf } from "./wagon_conf.ts";
import { findZoneFile, readZone } from "./wagon_names.ts";

export interface Adoption {
  readonly conf: string;
  readonly tld: string;
  readonly endpoint: string;
  readonly admin: string;
  /** A zone file, or its folder. Without it, the zone is transferred. */
  readonly zones?: string;
  /** With a key, wagonet goes on sending its changes there. */
  readonly nameServer: NameServer;
  readonly certs?: string;
  passphrase(): string;
}

export interface Adopted {
  readonly devices: readonly DeviceView[];
  readonly certificates: number;
  /** What could not be placed, and was left as it is. */
  readonly unplaced: readonly string[];
}

function settingsFor(
  { dir, features }: FileStore,
  wanted: Adoption,
  addresses: readonly string[],
  records: readonly Dumped[],
  hooks: readonly string[],
) {
  const { conf, tld, nameServer } = wanted;
  const [, ipv4, number, serverNumber] =
    addresses.map((address) => /^(10\.(\d+)\.0\.(\d+))\//.exec(address)).find(Boolean) ?? [];
  if (!ipv4) {
    throw invalid(
      `${conf} has no Address like 10.X.0.1, so it is not in wagon's scheme. Use \`init --from\`.`,
    );
  }
  const ipv6 = addresses.find(isIpv6)?.split("/")[0];
  const names = records.filter(({ type, data }) => type === "A" && data === ipv4).map(({ owner }) =>
    owner.slice(0, -tld.length - 1)
  );
  const ns = records.find(({ type }) => type === "SOA")?.data.split(".")[0]!;
  const ipv6Range = ipv6 ? parseRange(`${ipv6}/96`)! : randomIpv6Range(Number(number));
  let text = renderSettings({
    tld,
    number: Number(number),
    ipv6Range,
    endpoint: parseEndpoint(wanted.endpoint).text,
  }, features);
  const set = (table: string, key: string, value: Parameters<typeof withSetting>[3]) =>
    text = withSetting(text, table, key, value);
  set("", "server", [...names.filter((name) => name === ns), ...names].find(isLabel) ?? "hub");
  set("", "server_number", Number(serverNumber));
  set("paths", "wireguard", resolve(conf));
  if (hooks.some((hook) => /masquerade|snat/i.test(hook))) {
    set("access", "default", ["community", "internet"]);
  }
  if (nameServer.key) {
    set("dns", "update_key", resolve(nameServer.key));
    set("dns", "update_server", nameServer.address);
    set("dns", "update_port", nameServer.port);
  }
  return { text, settings: parseSettings(Buffer.from(text), dir, features), addsIpv6: !ipv6 };
}

/** The records that wagonet will not write itself. */
function otherRecords(records: readonly Dumped[], { network, devices }: Community): Dumped[] {
  const domains = new Set([network.server, ...devices].flatMap(({ domain }) => [domain, `*.${domain}`]));
  return records.filter(({ owner, type }) =>
    !(domains.has(owner) && (owner.startsWith("*") || ["A", "AAAA"].includes(type))) &&
    !(owner === network.tld && ["SOA", "NS"].includes(type)) && !/^(RRSIG|NSEC|DNSKEY|TYPE)/.test(type)
  );
}

async function fileCertificates(
  { paths }: Settings,
  community: Community,
  matches: readonly (Found & { domain: string })[],
) {
  for (
    const { domain, certificate, key } of matches.toSorted((a, b) =>
      +a.certificate.validToDate - +b.certificate.validToDate
    )
  ) {
    const [folder, pem] = [join(paths.certs, domain), certificate.toString()];
    const host = [community.network.server, ...community.devices].find((host) => host.domain === domain)!;
    makeFolder(folder, 0o700);
    await writeAtomic(join(folder, ADDRESSES_FILE), `${addressesOf(host).join("\n")}\n`, { mode: 0o644 });
    await writeAtomic(join(folder, `${certificate.serialNumber}.crt`), pem, { mode: 0o644 });
    // The dashboard's own must have its addresses, so it is issued anew.
    if (!key || host === community.network.server) continue;
    await writeAtomic(join(folder, "server.key"), key, { mode: 0o600 });
    await writeAtomic(join(folder, "server.crt"), pem, { mode: 0o644 });
  }
}

function withMembers(conf: Conf, admin: string, records: readonly Dumped[]): Conf {
  const { community } = conf;
  const first = findMember(community, admin);
  // An address that still has a name may be in someone's firewall, and is not given out next.
  const numbers = records.flatMap(({ type, data }) =>
    type === "A" ? numbersOf(community.network, data) ?? [] : []
  );
  const edits = [...community.members.values()].map((member): Edit => (
    {
      kind: "member",
      after: {
        ...member,
        admin: member === first,
        highest: Math.max(0, ...numbers.flatMap((n) => n.member === member.number ? [n.device] : [])),
      },
    }
  ));
  return editConf(conf, [...edits, {
    kind: "highest-member",
    number: Math.max(0, ...numbers.map(({ member }) => member)),
  }]);
}

export async function adopt(store: FileStore, wanted: Adoption, dryRun: boolean): Promise<Done<Adopted>> {
  const { dir } = store;
  const { tld, nameServer } = wanted;
  requireEmpty(dir, resolve(wanted.conf));
  if (!statIfThere(wanted.conf)) throw notFound(`There is no file ${wanted.conf}. Name it with --conf.`);
  const original = Buffer.from(Deno.readFileSync(wanted.conf));
  const old = (await loadConfReader()).readConf(
    { pathOf: () => wanted.conf, read: (name) => name === "conf" ? original : undefined },
    "conf",
  );
  const records = wanted.zones
    ? await readZone(findZoneFile(wanted.zones, tld), tld)
    : await transfer(nameServer, tld);
  if (!records) {
    throw unavailable(
      `${nameServer.address} does not transfer ${tld}. Allow it, or name the zone's file with --zones.`,
    );
  }
  const { text, settings, addsIpv6 } = settingsFor(store, wanted, old.addresses, records, old.hooks);

  const name = settings.interface;
  const live = interfaceAddresses(name).includes(settings.network.server.ipv4)
    ? await showInterface(name)
    : undefined;
  if (live && live.pubkey !== publicKeyOf(old.privateKey!)) {
    throw conflict(`${name} is up with another key than ${wanted.conf} has.`);
  }
  const { bytes, notices, unplaced } = nameConf(original, settings, records, live, addsIpv6);
  const conf = withMembers(parseConf(settings.paths.wireguard, bytes, settings), wanted.admin, records);
  const { community } = conf;

  const found = wanted.certs ? await findCertificates(wanted.certs, wanted.passphrase) : undefined;
  const domains = new Set([settings.network.server, ...community.devices].map(({ domain }) => domain));
  const matches = (found?.issued ?? []).flatMap((issued) => {
    const domain = namesIn(issued.certificate).find((name) => domains.has(name));
    if (!domain) unplaced.push(`The certificate ${issued.path} is for no device here.`);
    return domain ? [{ ...issued, domain }] : [];
  });
  const backup = join(dir, "before-adopt");
  notices.push(
    found
      ? `The root stays ${found.root.path}. Its key is kept in ${settings.paths.certs}, without a passphrase.`
      : "A new root is made, as no --certs was given.",
    nameServer.key
      ? `DNS stays with the BIND at ${nameServer.address}, by updates.`
      : "wagonet's own named serves the names from now on: stop the old one.",
    `What was there before is copied to ${backup}. Stop wagon's own pages, then run \`wagonet serve\` or \`wagonet up\`.`,
  );
  const result = {
    devices: community.devices.map((device) => deviceView(device, { community, now: store.now() })),
    certificates: matches.length,
    unplaced,
  };
  if (dryRun) return { result, notices, warnings: [] };

  makeFolder(dir, 0o755, false);
  makeFolder(backup, 0o700);
  await writeAtomic(join(backup, basename(wanted.conf)), original, { mode: 0o600 });
  await writeAtomic(zonePath(backup, tld), records.map((record) => `${dumpLine(record)}\n`).join(""), {
    mode: 0o600,
  });
  if (live) {
    await writeAtomic(join(backup, "live.conf"), await run("wg", ["showconf", name]), { mode: 0o600 });
  }

  for (const folder of [settings.paths.certs, settings.paths.zones]) makeFolder(folder, 0o755);
  if (found) {
    await writeAtomic(join(settings.paths.certs, "ca.key"), found.root.key, { mode: 0o600 });
    await writeAtomic(join(settings.paths.certs, "ca.crt"), found.root.certificate.toString(), {
      mode: 0o644,
    });
    await fileCertificates(settings, community, matches);
  } else await createRoot(settings.paths.certs, settings.network, store.now());
  const others = nameServer.key ? [] : otherRecords(records, community);
  await writeAtomic(
    zonePath(settings.paths.zones, tld),
    others.map((record) => `${dumpLine(record)}\n`).join(""),
    { mode: 0o644 },
  );
  await writeAtomic(settings.paths.wireguard, confBytes(conf), { mode: 0o600 });
  await writeAtomic(join(dir, SETTINGS_FILE), text, { mode: 0o644 });
  if (live && addsIpv6) {
    await run("ip", ["address", "add", `${settings.network.server.ipv6}/96`, "dev", name]);
  }
  return {
    result,
    notices,
    warnings: await (live ? whileTracking(() => store.reconcile()) : store.reconcile()),
  };
}
