// Reads certificate requests, and packs PKCS#12 files. The web process does both itself.
import { deviceCredentials, signKey } from "../jobs.ts";
import { refuseControls } from "../model/names.ts";
import type { Actor } from "../model/permissions.ts";
import type { KeyType } from "../pki/certificates.ts";
import { derOfUpload } from "../pki/pem.ts";
import { publicKeyIn } from "../pki/public_key.ts";
import type { Store } from "../store/store.ts";
import { unprivileged } from "../system/privilege.ts";
import { visibleDevice } from "./devices.ts";
import { readAs } from "./plan.ts";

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
  const { pkcs12 } = await unprivileged(() => import("../pki/pkcs12.ts"));
  return pkcs12(
    visibleDevice(context, typed).domain,
    key,
    certificate,
    context.root().toString(),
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
  const { spki } = await (await unprivileged(() => import("../pki/request.ts"))).readRequest(
    derOfUpload(request),
  );
  return await signKey(store, actor, typed, publicKeyIn(spki));
}

export function rootCertificate(store: Store): string {
  return store.current.root().toString();
}
