// Orders one certificate from an ACME CA. The library is large, so this file is loaded only when one is due.
import { Agent } from "node:https";
import { join } from "node:path";
import acme from "acme-client";
import { DAY } from "../../core/model/time.ts";
import { newKey } from "../../core/pki/x509.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { statIfThere, writeAtomic } from "../../core/system/files.ts";
import { noteAccount } from "./caa.ts";
import type { Need } from "./certificates.ts";
import { publishDnsProof } from "./dns_proofs.ts";
import { publishHttpProof } from "./front.ts";
import { publicOf, type PublicSettings } from "./settings.ts";

/** The CA cannot be reached, is busy, or asks for fewer requests. */
export class CaUnavailable extends Error {
  constructor(message: string, readonly wait?: number) {
    super(message);
  }
}

/** The library would wait out a Retry-After of hours, and words a failed connection as an unrelated error. */
function refuseInPlaceOfRetrying({ acme_root }: PublicSettings): void {
  const { defaults, interceptors } = acme.axios;
  Object.assign(defaults, { timeout: 30_000, maxContentLength: 1 << 20, maxRedirects: 0 });
  defaults.httpsAgent = acme_root && new Agent({ ca: Deno.readTextFileSync(acme_root) });
  interceptors.response.clear();
  interceptors.response.use(null, ({ response, code, message }) => {
    if (!response) throw new CaUnavailable(`The CA cannot be reached (${code ?? message}).`);
    if (response.status !== 429 && response.status < 500) return response;
    const after = response.headers["retry-after"] ?? "";
    const wait = /^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now();
    const cause = response.status === 429
      ? "asks for fewer requests"
      : `has a fault (status ${response.status})`;
    throw new CaUnavailable(`The CA ${cause}.`, wait > 0 ? Math.min(wait, 7 * DAY) : undefined);
  });
}

async function accountKey({ paths }: Settings): Promise<string> {
  const path = join(paths.certs, "public", "account.key");
  if (!statIfThere(path)) await writeAtomic(path, (await newKey("ec")).key, { mode: 0o600 });
  return Deno.readTextFileSync(path);
}

/** Gives the new key and its chain, as PEM. */
export async function orderCertificate(settings: Settings, { name, challenge }: Need): Promise<string> {
  const table = publicOf(settings)!;
  refuseInPlaceOfRetrying(table);
  const client = new acme.Client({
    directoryUrl: table.acme_directory,
    accountKey: await accountKey(settings),
    backoffMin: 500,
    backoffMax: 10_000,
    backoffAttempts: 15,
  });
  // Left to itself, the library sends an account that exists an empty update, which a strict CA refuses.
  const contact = table.contact ? { contact: [`mailto:${table.contact}`] } : {};
  await client.createAccount({ onlyReturnExisting: true, ...contact }).catch((error) => {
    // Any other failure means that there is no account yet, and the order below makes one.
    if (error instanceof CaUnavailable) throw error;
  });
  const { key } = await newKey("ec");
  const [, csr] = await acme.crypto.createCsr({ altNames: [name] }, key);
  let withdraw: (() => unknown) | undefined;
  const chain = await client.auto({
    csr,
    email: table.contact,
    termsOfServiceAgreed: true,
    challengePriority: [challenge],
    // Many home routers do not let a machine reach its own public address.
    skipChallengeVerification: true,
    async challengeCreateFn(_, { type, token }, proof) {
      // Both come from the CA, and go into a file's name and a command.
      if (type !== challenge || !/^[\w-]+$/.test(token)) {
        throw new Error(`The CA offers no ${challenge} challenge.`);
      }
      withdraw = challenge === "dns-01"
        ? await publishDnsProof(table, name.replace(/^\*\./, ""), proof)
        : await publishHttpProof(settings, token, proof);
    },
    challengeRemoveFn: () => Promise.try(() => withdraw?.()),
  });
  // The certificate matters more than this note.
  await noteAccount(settings, client.getAccountUrl()).catch(() => {});
  return `${key.trim()}\n${chain}`;
}
