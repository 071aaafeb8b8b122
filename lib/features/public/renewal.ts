// Gets the public certificates, and renews them. A failure never takes the private names away.
import { dirname, join } from "node:path";
import { timeView } from "../../core/actions/views.ts";
import { messageOf } from "../../core/model/refusal.ts";
import { formatTime } from "../../core/model/time.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { makeFolder, writeAtomic } from "../../core/system/files.ts";
import { withLock } from "../../core/system/lock.ts";
import { pause } from "../../core/system/waiting.ts";
import { limitedUntil, nextAttempt, noteAttempt, readAttempts } from "./attempts.ts";
import {
  fileOf,
  type Need,
  neededCertificates,
  readBundle,
  renewalTime,
  storedCertificate,
} from "./certificates.ts";

export interface CertificateView extends Need {
  /** Null while there is none. */
  readonly expires: string | null;
  readonly problem: string | null;
  /** When a running server will ask for it next. */
  readonly next_attempt: string;
}

function dueTimes(state: State): Map<Need, number> {
  const needs = neededCertificates(state);
  const attempts = needs.length > 0 ? readAttempts(state.settings) : {};
  return new Map(needs.map((need) => [
    need,
    Math.max(
      renewalTime(storedCertificate(state.settings, need.name)),
      nextAttempt(state.settings, attempts, need.name),
    ),
  ]));
}

export function listCertificates(state: State): CertificateView[] {
  const attempts = readAttempts(state.settings);
  return Array.from(dueTimes(state), ([need, due]) => ({
    ...need,
    expires: timeView(storedCertificate(state.settings, need.name)?.expires),
    problem: attempts[need.name]?.problem ?? null,
    next_attempt: formatTime(Math.max(due, Date.now())),
  }));
}

/** Returns the problem, if there is one. */
async function obtain(store: Store, settings: Settings, need: Need): Promise<string | undefined> {
  const path = join(settings.paths.certs, fileOf(need.name));
  // On a full disk this fails, before the CA issues a certificate that could not be kept.
  makeFolder(dirname(path), 0o700);
  await noteAttempt(settings, need.name, { kind: "begun" }, Date.now());
  const { orderCertificate, CaUnavailable } = await import("./acme.ts");
  try {
    store.progress(`Asking for a certificate for ${need.name}`);
    const text = await orderCertificate(settings, need);
    const certificate = readBundle(text);
    if (!certificate?.covers(need.name)) {
      throw new Error("The CA gave a certificate for another name or key.");
    }
    await noteAttempt(settings, need.name, { kind: "issued" }, Date.now());
    await writeAtomic(path, text, { mode: 0o600 });
    store.log(`got a public certificate for ${need.name}, valid until ${formatTime(certificate.expires)}`);
  } catch (error) {
    // The CA's own words are among these, and go into a log and onto a terminal.
    const problem = messageOf(error).replace(/\p{Cc}+/gu, " ").slice(0, 400).replace(/\.?$/, ".");
    const wait = error instanceof CaUnavailable ? error.wait : undefined;
    await noteAttempt(settings, need.name, { kind: "failed", problem, wait }, Date.now());
    return `There is no new certificate for ${need.name}: ${problem}`;
  }
}

/** Asks for those that are due. With `atOnce`, it does not sit out the pause after a failure. */
export function renewCertificates(store: FileStore, atOnce = false): Promise<Done<number>> {
  return withLock(join(store.current.settings.paths.run, "public.lock"), async () => {
    const state = store.current;
    const { settings } = state;
    const warnings: string[] = [];
    let renewed = 0;
    for (const [need, due] of dueTimes(state)) {
      if (Date.now() < (atOnce ? renewalTime(storedCertificate(settings, need.name)) : due)) continue;
      const limit = limitedUntil(readAttempts(settings), need.name);
      const problem = Date.now() < limit
        ? `The CA's limits allow no new certificate for ${need.name} before ${formatTime(limit)}.`
        : await obtain(store, settings, need);
      if (problem) warnings.push(problem);
      else {
        renewed++;
        warnings.push(...await store.reconcile());
      }
    }
    return { result: renewed, notices: [], warnings };
  });
}

export function keepCertificates(store: FileStore): Chore {
  let next = Infinity;
  let isBusy = false;
  return {
    name: "public certificates",
    get every() {
      return next - Date.now() < 120_000 ? 2000 : 60_000;
    },
    run: () =>
      Promise.try(() => {
        const state = store.current;
        next = Math.min(...dueTimes(state).values());
        // An edit of the settings is followed first, since a proof over HTTP needs the public nginx.
        if (isBusy || Date.now() < next || !store.hasReconciled(state)) return;
        isBusy = true;
        // It is not waited for, since it may take minutes. The private names serve meanwhile, so /healthz does not hear of it.
        renewCertificates(store).then(
          ({ warnings }) => warnings.forEach((warning) => store.log(warning)),
          (
            error,
          ) => (store.log(`public certificates cannot be renewed: ${messageOf(error)}`), pause(300_000)),
        ).finally(() => isBusy = false);
      }),
  };
}
