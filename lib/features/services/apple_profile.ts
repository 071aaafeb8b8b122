// One configuration profile for an iPhone, an iPad or a Mac: the root certificate, and an account for each service.
import { createHash } from "node:crypto";
import { escapeHtml } from "../../core/model/format.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import type { Store } from "../../core/store/store.ts";
import { openServices } from "./actions.ts";

/** The steps for a service that has accounts in the profile. */
export const APPLE_STEPS = {
  iOS: [
    phrase("Open this page in Safari, and tap {profile}. It sets up mail, calendars and contacts together."),
    phrase("In **Settings**, tap **Profile Downloaded**, then **Install**."),
    phrase("Under **General › About › Certificate Trust Settings**, switch on our certificate."),
  ],
  macOS: [
    phrase("Click {profile}, and open the file. It sets up mail, calendars and contacts together."),
    phrase("In **System Settings**, search for **profile**, and install it there."),
  ],
};

type Value = string | number | boolean | Uint8Array | readonly Value[] | { readonly [key: string]: Value };

function plist(value: Value): string {
  if (typeof value === "string") return `<string>${escapeHtml(value)}</string>`;
  if (typeof value === "number") return `<integer>${value}</integer>`;
  if (typeof value === "boolean") return `<${value}/>`;
  if (value instanceof Uint8Array) return `<data>${value.toBase64()}</data>`;
  if (Array.isArray(value)) return `<array>\n${value.map(plist).join("\n")}\n</array>`;
  return `<dict>\n${
    Object.entries(value).map(([key, inner]) => `<key>${key}</key>${plist(inner)}\n`).join("")
  }</dict>`;
}

/** The same at every download, so that installing the profile again replaces the accounts, and does not double them. */
function identity(identifier: string, root: Uint8Array) {
  const hex = createHash("sha256").update(root).update(identifier).digest("hex").toUpperCase();
  const PayloadUUID = hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
  return { PayloadIdentifier: identifier, PayloadUUID, PayloadVersion: 1 };
}

export function appleProfile(store: Store, actor: Actor): string {
  const accounts = openServices(store, actor).flatMap(({ service, user }) =>
    service.appleAccounts?.(user) ?? []
  );
  const { settings: { tld }, root: rootOf } = store.current;
  const [root, name] = [new Uint8Array(rootOf().raw), `wagonet.${tld}`];
  const certificate = {
    PayloadType: "com.apple.security.root",
    PayloadCertificateFileName: `${tld}.crt`,
    PayloadContent: root,
  };
  const profile = {
    PayloadType: "Configuration",
    ...identity(name, root),
    PayloadDisplayName: tld,
    PayloadOrganization: tld,
    PayloadContent: [certificate, ...accounts].map((payload) => ({
      ...payload,
      ...identity(`${name}.${payload.PayloadType}`, root),
    })),
  };
  return `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
${plist(profile)}
</plist>
`;
}
