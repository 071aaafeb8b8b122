// Certificates for devices and for the dashboard, and the revocation list. All of this needs the keys.
import { join } from "node:path";
import type { Host } from "../model/network.ts";
import { type Actor, callerOf } from "../model/permissions.ts";
import { phrase } from "../model/phrases.ts";
import { type Remark, reworded } from "../model/remarks.ts";
import {
  certify,
  type Credentials,
  currentCertificate,
  isStale,
  issueCredentials,
  type KeyType,
  storedCredentials,
} from "../pki/certificates.ts";
import { encodePublicKey, type PublicKey } from "../pki/public_key.ts";
import { crlIsDue, crlPath, revoke } from "../pki/revocation.ts";
import { requireOriginal } from "../settings/settings.ts";
import type { FileStore } from "../store/file_store.ts";
import type { FileSnapshot } from "../store/reader.ts";
import { readTextIfThere } from "../system/files.ts";
import { visibleDevice } from "./devices.ts";
import type { ActionContext } from "./draft.ts";
import { logAction, readAs } from "./plan.ts";
import { timeView } from "./views.ts";

/** Signing needs files that parse: the last good state might still hold a device that someone meant to delete. */
export function signing<T>(
  store: FileStore,
  actor: Actor,
  typed: string,
  sign: (context: ActionContext & FileSnapshot, host: Host) => Promise<T>,
): Promise<T> {
  return store.locked(async () => {
    const [snapshot, now] = [store.read(), store.now()];
    const context = { ...snapshot, now, caller: callerOf(snapshot.community, actor, now) };
    const device = visibleDevice(context, typed);
    requireOriginal(context.settings);
    // After a hand edit, a namesake's folder may still be there.
    if (isStale(context.authority, device.domain, device)) {
      await revoke(context.authority, [device.domain], now);
    }
    return await sign(context, device);
  });
}

/** A device's key and certificate, issued at first asking and renewed when due. */
export async function deviceCredentials(
  store: FileStore,
  actor: Actor,
  typed: string,
  type: KeyType,
): Promise<Credentials> {
  const context = readAs(store, actor);
  return storedCredentials(
    context.authority,
    context.settings,
    visibleDevice(context, typed),
    type,
    context.now,
  ) ??
    await signing(store, actor, typed, async ({ authority, settings, caller, now }, host) => {
      const stored = storedCredentials(authority, settings, host, type, now);
      if (stored) return stored;
      const issued = await issueCredentials(authority, settings, host, type, now);
      logAction(store, caller, issueLogEntry("was issued a certificate", host.domain), host.domain);
      return issued;
    });
}

/** The dashboard's key and certificate, or another host's. A read-only copy is given its own with the files. */
export async function serverCredentials(
  store: FileStore,
  other?: Host,
): Promise<Omit<Credentials, "expires">> {
  const { authority, settings } = store.current;
  const host = other ?? settings.network.server;
  if (settings.copyOf) {
    const [certificate, key] = ["server.crt", "server.key"].map((name) =>
      Deno.readTextFileSync(join(authority.folder, host.domain, name))
    );
    return { certificate: certificate!, key: key! };
  }
  const stored = () => storedCredentials(authority, settings, host, "ec", store.now());
  return stored() ??
    await store.locked(async () =>
      stored() ?? await issueCredentials(authority, settings, host, "ec", store.now())
    );
}

/** The revocation list as PEM, signed anew first if it is due. */
export async function revocationList(store: FileStore): Promise<string> {
  const { authority, settings } = store.current;
  try {
    if (!settings.copyOf && crlIsDue(authority, store.now())) {
      await store.locked(() => revoke(authority, [], store.now()));
    }
  } catch (error) {
    // Yesterday's list has days left, and is better than none. The reconcile reports the cause.
    if (readTextIfThere(crlPath(authority)) === undefined) throw error;
  }
  return Deno.readTextFileSync(crlPath(authority));
}

/** The log says how a certificate was asked for, and the pages only that it was issued. */
export function issueLogEntry(how: string, name: string): Remark {
  return reworded(`${how} for ${name}`, phrase("A certificate was issued for {name}.", { name }));
}

export function signKey(store: FileStore, actor: Actor, typed: string, key: PublicKey): Promise<string> {
  return signing(store, actor, typed, async ({ authority, settings, caller, now }, host) => {
    const certificate = await certify(authority, settings, host, encodePublicKey(key), now);
    logAction(store, caller, issueLogEntry("had a request signed", host.domain), host.domain);
    return certificate;
  });
}

/** Null until the certificate is first asked for. */
export function certificateExpiry(store: FileStore, actor: Actor, typed: string): string | null {
  const context = readAs(store, actor);
  return timeView(
    currentCertificate(context.authority, visibleDevice(context, typed))?.validToDate.getTime(),
  );
}
