// Adding, changing and removing exits.
import type { Draft } from "../../core/actions/draft.ts";
import { change, changeAsAdmin, noteTidied, readAsAdmin } from "../../core/actions/plan.ts";
import { runsOwnNamed } from "../../core/dns/named_conf.ts";
import { communityRanges, tunnelRanges } from "../../core/model/access.ts";
import { contains, isInternet, isIpv6, parseAddress, unpadded } from "../../core/model/ip.ts";
import { findDevice, memberOfName } from "../../core/model/lookup.ts";
import { parseName, tidy } from "../../core/model/names.ts";
import { neighbourRanges } from "../../core/model/neighbours.ts";
import { type Actor, requireUnlimited } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { conflict, forbidden, invalid, notFound, quote } from "../../core/model/refusal.ts";
import { reworded } from "../../core/model/remarks.ts";
import { conforming } from "../../core/model/schemas.ts";
import { parseOnce } from "../../core/processes/parser.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { newKeyPair } from "../../core/wireguard/keys.ts";
import {
  exitUsers,
  freePort,
  freeSlot,
  hasOwnersExit,
  requireUnused,
  tunnelNamed,
} from "../extra_tunnels/mod.ts";
import { type ParsedProvider, PROVIDER_PARSER } from "../import/mod.ts";
import { ensureInstalled } from "./daemons.ts";
import {
  DEVICE_EXIT,
  type Exit,
  OPEN_EXIT,
  OPENVPN,
  OpenvpnSchema,
  PROVIDER,
  ProviderSchema,
  type StoredExit,
  storedExits,
  TOR,
} from "./entries.ts";
import { openvpnDaemon } from "./openvpn.ts";
import { isOpenvpn, readOpenvpnConfig } from "./openvpn_config.ts";
import { NOT_TOR_BROWSER, TOR_DAEMON } from "./tor.ts";

export interface ExitOptions {
  /** The name server to ask through it. `none` takes it away. */
  readonly dns?: string;
  /** Whether members may pick it for their own devices. */
  readonly for_members?: boolean;
  /** For OpenVPN. */
  readonly user?: string;
  readonly password?: string;
}

export interface ProviderFile {
  readonly text: string;
  /** What to call it in a refusal. */
  readonly path: string;
  /** Gives a file that it names. */
  beside?(name: string): string | undefined;
}

/** A member's device lets nothing private through. */
function requirePublic(dns: string | undefined): void {
  if (!dns || isInternet(dns)) return;
  throw invalid(`${dns} is a private address, which cannot be reached through a member's device.`, "dns");
}

function nameServer(typed: string | undefined, otherwise?: string): string | undefined {
  if (!typed) return otherwise;
  const address = parseAddress(unpadded(typed.trim()));
  if (typed === "none" || (address && !isIpv6(address))) return address;
  throw invalid(`${quote(typed)} is not the IPv4 address of a name server.`, "dns");
}

/** `put` writes the exit's line. The result is its name. */
function add(
  store: FileStore,
  actor: Actor,
  typed: string,
  options: ExitOptions,
  put: (draft: Draft, exit: Exit) => void | Promise<void>,
): Promise<Done<string>> {
  return changeAsAdmin(store, actor, async (draft) => {
    const { community, settings, notices } = draft;
    const name = parseName(typed);
    noteTidied(draft, typed, name);
    if (name === "none" || tunnelNamed(community, name)) {
      throw conflict(`${name} is taken. Choose another name.`, "name");
    }
    await put(draft, { slot: freeSlot(draft), name, dns: nameServer(options.dns) });
    if (options.for_members) draft.edits.push(OPEN_EXIT.put({ name }));
    if (!runsOwnNamed(settings)) {
      notices.push("Your own BIND answers the members, so their DNS does not go through the exit.");
    }
    const waiting = exitUsers(community).get(name);
    if (waiting) {
      notices.push(
        `These still had an exit of this name, and now use it: ${
          waiting.map(({ domain }) => domain).join(" ")
        }`,
      );
    }
    draft.did(`added the exit ${name}${options.for_members ? ", which members may pick" : ""}`);
    return name;
  });
}

function noteDropped({ notices }: Draft, dropped: readonly string[]): void {
  if (dropped.length > 0) notices.push(`Left out, and never run: ${dropped.join(", ")}.`);
}

function putWireGuard(
  draft: Draft,
  exit: Exit,
  path: string,
  { ignored, dns, ...provider }: ParsedProvider,
): void {
  const { community } = draft;
  const value = conforming(ProviderSchema, { ...exit, ...provider, dns: exit.dns ?? dns }, path, "config");
  const clash = [...communityRanges(community), ...neighbourRanges(community)].find((range) =>
    value.addresses.some((address) => contains(range, address))
  );
  if (clash) {
    throw conflict(
      `The provider's address lies in ${clash}, which is in use here. Ask for another config.`,
      "config",
    );
  }
  noteDropped(draft, ignored);
  draft.edits.push(PROVIDER.put(value));
}

/** From a provider's WireGuard or OpenVPN config. */
export async function addExit(
  store: FileStore,
  actor: Actor,
  typed: string,
  file: ProviderFile,
  options: ExitOptions = {},
): Promise<Done<string>> {
  readAsAdmin(store, actor);
  if (!isOpenvpn(file.text)) {
    if (options.user || options.password) {
      throw invalid("Only an OpenVPN config takes a user name and a password.", "user");
    }
    const provider = await parseOnce(PROVIDER_PARSER, file.text, file.path);
    return await add(
      store,
      actor,
      typed,
      options,
      (draft, exit) => putWireGuard(draft, exit, file.path, provider),
    );
  }
  const { config, dropped, remarks, needsPassword, credentials, dns } = readOpenvpnConfig(
    file.text,
    file.path,
    file.beside,
  );
  const [user = null, password = null] = options.user
    ? [options.user.trim(), options.password || null]
    : credentials ?? [];
  if (needsPassword && !(user && password)) {
    throw invalid(
      `${file.path} needs the user name and password that the provider has for OpenVPN.`,
      user ? "password" : "user",
    );
  }
  await ensureInstalled(store, openvpnDaemon(0));
  return await add(store, actor, typed, options, (draft, exit) => {
    draft.notices.push(...remarks);
    const value = {
      ...exit,
      dns: exit.dns ?? dns,
      config: user && !needsPassword ? `auth-user-pass\n${config}` : config,
      user,
      password,
    };
    draft.edits.push(OPENVPN.put(conforming(OpenvpnSchema, value, "The exit", "config")));
    noteDropped(draft, dropped);
  });
}

export async function addTorExit(
  store: FileStore,
  actor: Actor,
  typed: string,
  options: ExitOptions = {},
): Promise<Done<string>> {
  readAsAdmin(store, actor);
  if (options.dns) throw invalid("Tor looks names up itself, and takes no name server.", "dns");
  await ensureInstalled(store, TOR_DAEMON);
  return await add(store, actor, typed, options, (draft, exit) => {
    const [other] = TOR.of(draft.community);
    if (other) {
      throw conflict(
        `${other.name} goes through Tor already. Every device has circuits of its own there, so one is enough.`,
      );
    }
    draft.edits.push(TOR.put(exit));
    draft.notices.push(NOT_TOR_BROWSER);
  });
}

export function addDeviceExit(
  store: FileStore,
  actor: Actor,
  typed: string,
  typedDevice: string,
  options: ExitOptions = {},
): Promise<Done<string>> {
  return add(store, actor, typed, options, (draft, exit) => {
    const { community, settings } = draft;
    const device = findDevice(community, typedDevice);
    const { domain, user } = device;
    requirePublic(exit.dns);
    const twin = DEVICE_EXIT.of(community).find((other) => other.device === domain);
    if (twin) throw conflict(`${domain} is the exit ${twin.name} already.`, "device");
    if (tunnelRanges(community, settings.access.default, device).includes("0.0.0.0/0")) {
      throw conflict(
        `${domain} reaches the internet through this server itself, so it cannot be a way out.`,
        "device",
      );
    }
    const port = freePort(draft, exit.slot);
    const { privateKey, pubkey } = newKeyPair();
    draft.edits.push(
      DEVICE_EXIT.put({ ...exit, device: domain, agreed: false, port, private_key: privateKey, pubkey }),
    );
    draft.did(
      reworded(
        `asked that others may reach the internet through ${domain}`,
        phrase("An admin asked whether others may reach the internet through {domain}.", { domain }),
      ),
      user,
    );
    draft.notices.push(
      `It works once ${user} has agreed on their home page, and ${domain} has a new config. Open UDP port ${port} to this server.`,
    );
  });
}

/** Only the owner can say yes, since what others do will seem to come from their home. */
export function agreeToExit(
  store: FileStore,
  actor: Actor,
  name: string,
  agreed: boolean,
): Promise<Done<void>> {
  return change(store, actor, (draft) => {
    const { community, caller } = draft;
    requireUnlimited(caller);
    const exit = DEVICE_EXIT.of(community).find((exit) => exit.name === name);
    if (!exit) throw notFound(phrase("There is no page at this address."));
    const owner = memberOfName(community, exit.device)!;
    if (caller.device?.user !== owner) {
      throw forbidden(phrase("Only {user} can decide that.", { user: owner }));
    }
    // A no takes the request away, and an admin must ask anew.
    draft.edits.push(agreed ? DEVICE_EXIT.put({ ...exit, agreed }) : DEVICE_EXIT.drop(exit));
    draft.did(
      reworded(
        `${
          agreed ? "agreed" : "refused"
        } that others reach the internet through ${exit.device}, as the exit ${name}`,
        agreed
          ? phrase("Others can reach the internet through {domain}.", { domain: exit.device })
          : phrase("Others cannot reach the internet through {domain}.", { domain: exit.device }),
      ),
      owner,
    );
    draft.urgent = !agreed;
  });
}

function findStored({ community }: Draft, name: string): StoredExit {
  const found = storedExits(community).find(({ exit }) => exit.name === tidy(name));
  if (found) return found;
  throw notFound(`There is no imported exit ${quote(name)}. Check it against the list.`, "name");
}

/** Those who have picked it keep it. Taking it away would let their traffic out elsewhere. */
function closeToMembers({ community, edits, notices }: Draft, name: string): void {
  const pickers = exitUsers(community).get(name)?.filter(hasOwnersExit) ?? [];
  if (pickers.length > 0) {
    notices.push(`These have picked ${name}, and keep it: ${pickers.map(({ domain }) => domain).join(" ")}`);
  }
  edits.push(OPEN_EXIT.drop({ name }));
}

export function changeExit(
  store: FileStore,
  actor: Actor,
  name: string,
  wanted: ExitOptions,
): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    const { dns, user, password, for_members } = wanted;
    if (!tunnelNamed(draft.community, name)?.offersInternet) findStored(draft, name);
    if (dns || user || password) {
      const { kind, entry, exit } = findStored(draft, name);
      if (dns && kind === "tor") throw invalid("Tor looks names up itself, and takes no name server.", "dns");
      if ((user || password) && !(kind === "openvpn" && "user" in exit && exit.user)) {
        throw invalid(`${name} has no user name or password.`, "user");
      }
      const changed = {
        ...exit,
        dns: nameServer(dns, exit.dns),
        ...user && { user },
        ...password && { password },
      };
      if (kind === "device") requirePublic(changed.dns);
      draft.edits.push(entry.put(entry.read(entry.write(changed))));
      draft.did(`changed the ${dns ? "name server" : "account"} of the exit ${name}`);
    }
    if (for_members === undefined) return;
    if (for_members) draft.edits.push(OPEN_EXIT.put({ name }));
    else closeToMembers(draft, name);
    draft.did(`${for_members ? "let members pick" : "stopped members from picking"} the exit ${name}`);
  });
}

export function removeExit(store: FileStore, actor: Actor, name: string): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    const { entry, exit } = findStored(draft, name);
    requireUnused(draft, name);
    draft.edits.push(entry.drop(exit), OPEN_EXIT.drop({ name }));
    draft.did(`removed the exit ${name}`);
  });
}
