// What a running server does unasked: follows hand edits, ends expired devices, and notices what has broken.
import type { Buffer } from "node:buffer";
import { settleDevices, unsettledDevices } from "../actions/devices.ts";
import { servedSerial } from "../dns/control.ts";
import { controlOf } from "../dns/dns.ts";
import { type Feature, runningFeatures } from "../feature.ts";
import { tableIsIntact } from "../firewall/firewall.ts";
import { healthChore } from "../health/watch.ts";
import { messageOf } from "../model/refusal.ts";
import { describeSpan } from "../model/time.ts";
import type { Snapshot } from "../store/reader.ts";
import { stepsOf } from "../store/reconcile.ts";
import { type Store, tunnelIsUp } from "../store/store.ts";
import { run } from "../system/command.ts";
import { memoryReturner } from "../system/memory.ts";

/** A job that comes round again and again. What it throws is reported as a problem, until a run succeeds. */
export interface Chore {
  readonly name: string;
  readonly every: number;
  run(): Promise<void>;
}

/** Runs each chore in a loop of its own, so that one that hangs delays no other. Ends when the signal says so. */
export async function runChores(store: Store, chores: readonly Chore[], signal: AbortSignal): Promise<void> {
  await Promise.all(chores.map(async ({ name, every, run }) => {
    while (await rest(every, signal)) {
      await run().then(() => store.report(name, undefined), (error) => store.report(name, messageOf(error)));
    }
  }));
}

function rest(milliseconds: number, signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      resolve(!signal.aborted);
    };
    const timer = setTimeout(wake, signal.aborted ? 0 : milliseconds);
    signal.addEventListener("abort", wake);
  });
}

/** Polls rather than watches: a `stat` is cheap, and also sees edits on mounts that send no events. */
function followEdits(store: Store): Chore {
  let zones: (Buffer | undefined)[] = [];
  return {
    name: "files",
    every: 250,
    async run() {
      const { snapshot, fault } = store.readOrLastGood();
      if (fault) throw fault;
      const edited = snapshot.zones.some((zone, index) =>
        zone.bytes() !== zones[index] && !zone.isAsWritten()
      );
      zones = snapshot.zones.map((zone) => zone.bytes());
      if (!store.hasReconciled(snapshot)) await store.catchUp();
      else if (edited) await store.reconcile(["dns"]);
    },
  };
}

/** Comments devices out and back in, as their time ends or the clock is corrected. */
function followExpiries(store: Store): Chore {
  // Nothing is due while the files are this snapshot and the clock is within this span.
  let calm: { snapshot?: Snapshot; from: number; until: number } = { from: 0, until: 0 };
  return {
    name: "expiry",
    every: 250,
    async run() {
      const [{ snapshot }, now] = [store.readOrLastGood(), store.now()];
      if (calm.snapshot === snapshot && now >= calm.from && now < calm.until) return;
      const expiries = snapshot.community.devices.map(({ expires }) =>
        expires && expires > now ? expires : Infinity
      );
      calm = { snapshot, from: now, until: expiries.reduce((a, b) => Math.min(a, b), now + 3_600_000) };
      if (unsettledDevices(snapshot.community, now).length === 0) return;
      try {
        // On a second server, the first one's copy follows, unless that one is away.
        await settleDevices(store);
      } catch (error) {
        // The file cannot be changed just now, but the tunnel ends on time all the same.
        calm.until = Math.min(calm.until, now + 10_000);
        await store.reconcile(["wireguard", "gateway"]);
        throw error;
      }
    },
  };
}

/** Certificates, the revocation list and the tunnel all depend on the time, so they are looked at when it jumps. */
function followClock(store: Store): Chore {
  const offsetNow = () => store.now() - performance.now();
  let offset = offsetNow();
  return {
    name: "clock",
    every: 1000,
    async run() {
      const jump = offsetNow() - offset;
      offset += jump;
      if (Math.abs(jump) < 60_000) return;
      store.log(`the clock jumped ${jump > 0 ? "ahead" : "back"} by ${describeSpan(Math.abs(jump))}`);
      await store.reconcile();
    },
  };
}

/** Cheap looks at each daemon. Whatever looks wrong, or failed before, is reconciled. */
function watchDaemons(store: Store): Chore {
  let wasUp = true;
  return {
    name: "tunnel",
    every: 2000,
    async run() {
      const { settings, conf, zones } = store.current;
      const steps = stepsOf(settings).map(({ name }) => name);
      const suspects = new Set(steps.filter((name) => store.problems.has(name)));
      if (!store.options.filesOnly) {
        if (!tunnelIsUp(settings)) {
          wasUp = false;
          throw new Error(
            `The interface ${settings.interface} is down. Raise it: wg-quick up ${settings.paths.wireguard}`,
          );
        }
        const wgWorks = await run("wg", ["show", "interfaces"], { timeout: 5000 }).then(
          () => true,
          () => false,
        );
        if (!wasUp) steps.forEach((name) => suspects.add(name));
        if (!wgWorks) suspects.add("wireguard");
        wasUp = true;
        if (!await tableIsIntact(settings)) suspects.add("firewall");
        const control = controlOf(settings, conf);
        const isServed = settings.dns.update_key ||
          await servedSerial(control, zones[0]!.zone.name).catch(() => {});
        if (!isServed) suspects.add("dns");
      }
      if (suspects.size > 0) await store.reconcile([...suspects]);
    },
  };
}

/** The full comparison, which also keeps the revocation list fresh. At large sizes it comes less often. */
function compareAll(store: Store): Chore {
  let notBefore = 0;
  return {
    name: "reconcile",
    every: 20_000,
    async run() {
      const start = performance.now();
      if (start < notBefore) return;
      await store.reconcile();
      notBefore = start + 100 * Math.min(performance.now() - start, 3000);
    },
  };
}

export function coreChores(store: Store): Chore[] {
  const giveBack = memoryReturner();
  const memory = { name: "memory", every: 1000, run: () => Promise.try(giveBack) };
  return [
    healthChore(store),
    memory,
    followEdits(store),
    followExpiries(store),
    followClock(store),
    watchDaemons(store),
    compareAll(store),
  ];
}

/** Whether this is a second server is in the settings, which may change while the server runs. */
export function choresOf(store: Store, feature: Feature): Chore[] {
  const isRunning = () => runningFeatures(store.current.settings).includes(feature);
  return (feature.chores?.(store) ?? []).map((chore) => ({
    ...chore,
    async run() {
      if (isRunning()) await chore.run();
    },
  }));
}
