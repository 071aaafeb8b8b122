// Certificates for devices and for the dashboard, the root, and the revocation list.
import { join } from "node:path";
import { refuseControls } from "../model/names.ts";
import type { Host } from "../model/network.ts";
import { type Actor, callerOf } from "../model/permissions.ts";
import { phrase } from "../model/phrases.ts";
import { type Remark, reworded } from "../model/remarks.ts";
import {
  certify,
  type Credentials,
  isStale,
  issueCredentials,
  type KeyType,
  storedCredentials,
} from "../pki/certificates.ts";
import { derOfUpload } from "../pki/pem.ts";
import { crlIsDue, crlPath, revoke } from "../pki/revocation.ts";
import { requireFirstServer } from "../settings/settings.ts";
import type { Store } from "../store/store.ts";
import { readTextIfThere } from "../system/files.ts";
import { visibleDevice } from "./devices.ts";
import type { ActionContext } from "./draft.ts";
import { readAs, recordDeed } from "./plan.ts";

/** Signing needs files that parse: the last good state might still hold a device that someone meant to delete. */
export function signing<T>(
  store: Store,
  actor: Actor,
  typed: string,
  sign: (context: ActionContext, host: Host) => Promise<T>,
): Promise<T> {
  return store.locked(async () => {
    const [snapshot, now] = [store.read(), store.now()];
    const context = { ...snapshot, now, caller: callerOf(snapshot.community, actor, now) };
    const device = visibleDevice(context, typed);
    requireFirstServer(context.settings);
    // After a hand edit, a namesake's folder may still be there.
    if (isStale(context.authority, device.domain, device)) {
      await revoke(context.authority, [device.domain], now);
    }
    return await sign(context, device);
  });
}

/** A device's key and certificate, issued at first asking and renewed when due. */
export async function deviceCredentials(
  store: Store,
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
      recordDeed(store, caller, issueDeed("was issued a certificate", host.domain), host.domain);
      return issued;
    });
}

export async function deviceBundle(
  store: Store,
  actor: Actor,
  typed: string,
  type: KeyType,
  password: string,
) {
  refuseControls(password, "password");
  const { key, certificate } = await deviceCredentials(store, actor, typed, type);
  const context = readAs(store, actor);
  const { pkcs12 } = await import("../pki/pkcs12.ts");
  return pkcs12(
    visibleDevice(context, typed).domain,
    key,
    certificate,
    context.authority.root().toString(),
    password,
  );
}

/** Signs a key that stays on the device. The request is PEM, or the base64 of PEM or DER. */
export async function signRequest(
  store: Store,
  actor: Actor,
  typed: string,
  request: string,
): Promise<string> {
  visibleDevice(readAs(store, actor), typed);
  const { spki } = await (await import("../pki/request.ts")).readRequest(derOfUpload(request));
  return await signing(store, actor, typed, async ({ authority, settings, caller, now }, host) => {
    const certificate = await certify(authority, settings, host, spki, now);
    recordDeed(store, caller, issueDeed("had a request signed", host.domain), host.domain);
    return certificate;
  });
}

/** The dashboard's key and certificate, or another server's. A second server has its own from the first. */
export async function serverCredentials(store: Store, other?: Host): Promise<Omit<Credentials, "expires">> {
  const { authority, settings } = store.current;
  const host = other ?? settings.network.server;
  if (settings.follows) {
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

export function rootCertificate(store: Store): string {
  return store.current.authority.root().toString();
}

/** The revocation list as PEM, signed anew first if it is due. */
export async function revocationList(store: Store): Promise<string> {
  const { authority, settings } = store.current;
  try {
    if (!settings.follows && crlIsDue(authority, store.now())) {
      await store.locked(() => revoke(authority, [], store.now()));
    }
  } catch (error) {
    // Yesterday's list has days left, and is better than none. The reconcile reports the cause.
    if (readTextIfThere(crlPath(authority)) === undefined) throw error;
  }
  return Deno.readTextFileSync(crlPath(authority));
}

/** The log says how a certificate was asked for, and the pages only that it was issued. */
export function issueDeed(how: string, name: string): Remark {
  return reworded(`${how} for ${name}`, phrase("A certificate was issued for {name}.", { name }));
}
