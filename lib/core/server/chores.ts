// What a running server does unasked: follows hand edits, ends expired devices, and notices what has broken.
import type { Buffer } from "node:buffer";
import { settleDevices, unsettledDevices } from "../actions/devices.ts";
import { guardExists, isUntouched, listWhenQuiet } from "../firewall/firewall.ts";
import { rulesetMark } from "../firewall/generation.ts";
import { concernsChore } from "../health/concerns.ts";
import { healthChore } from "../health/watch.ts";
import { messageOf } from "../model/refusal.ts";
import { describeSpan } from "../model/time.ts";
import { handEdit } from "../store/copies.ts";
import type { FileStore } from "../store/file_store.ts";
import type { FileSnapshot } from "../store/reader.ts";
import { stepsOf } from "../store/reconcile.ts";
import type { Step } from "../store/step.ts";
import { tunnelIsUp } from "../wireguard/live.ts";
import { type Chore, memoryChore, Pace } from "./schedule.ts";

/** The operator's records in the zones that include other files, which are not watched. */
function includedText({ zones }: FileSnapshot): string {
  try {
    return zones.map((zone) => zone.hasIncludes() ? zone.ownText() : "").join("");
  } catch (error) {
    // The reconcile reports it.
    return messageOf(error);
  }
}

/** A command also writes the zone files, but only wagonet's own block in them. `known` has each zone's other lines as they were. */
function noteZoneEdits(
  store: FileStore,
  { settings, zones }: FileSnapshot,
  known: Map<string, string>,
): void {
  for (const zone of settings.copyOf ? [] : zones) {
    try {
      const [text, old] = [zone.ownText(), known.get(zone.path)];
      known.set(zone.path, text);
      if (old !== undefined && old !== text) {
        store.record([handEdit({ text: `changed the zone ${zone.zone.name}` })]);
      }
    } catch {
      // The reconcile reports a zone that does not parse.
    }
  }
}

/** An edit mostly wakes it at once. It also polls, since some mounts send no events. */
function followEdits(store: FileStore): Chore {
  let zones: (Buffer | undefined)[] = [];
  let included = "";
  const ownTexts = new Map<string, string>();
  return {
    name: "files",
    every: 2000,
    async run() {
      const { snapshot, fault } = store.readOrLastGood();
      if (fault) throw fault;
      const present = snapshot.zones.map((zone) => zone.bytes());
      const edited = snapshot.zones.some((zone, index) =>
        present[index] !== zones[index] && !zone.isAsWritten()
      );
      zones = present;
      const includesChanged = included !== (included = includedText(snapshot));
      if (!store.hasReconciled(snapshot)) await store.catchUp();
      // What looked like an edit of wg0.conf may have been a change of this server's, which has not read the zones since.
      if (edited || includesChanged) await store.reconcile(["dns"]);
      if (edited || includesChanged || ownTexts.size === 0) noteZoneEdits(store, snapshot, ownTexts);
    },
  };
}

/** Comments devices out and back in, as their time ends or the clock is corrected. */
function followExpiries(store: FileStore): Chore {
  // Nothing is due while the files are this snapshot and the clock is within this span.
  let calm: { snapshot?: FileSnapshot; from: number; until: number } = { from: 0, until: 0 };
  return {
    name: "expiry",
    get every() {
      return calm.until - store.now() < 3000 ? 1000 : 2000;
    },
    async run() {
      const [{ snapshot }, now] = [store.readOrLastGood(), store.now()];
      if (calm.snapshot === snapshot && now >= calm.from && now < calm.until) return;
      const expiries = snapshot.community.devices.map(({ expires }) =>
        expires && expires > now ? expires : Infinity
      );
      calm = { snapshot, from: now, until: expiries.reduce((a, b) => Math.min(a, b), now + 3_600_000) };
      if (unsettledDevices(snapshot.community, now).length === 0) return;
      try {
        // A read-only copy refuses this, and gets the change from the original.
        await settleDevices(store);
      } catch (error) {
        // The file cannot be changed just now, but the tunnel ends on time all the same.
        calm.until = Math.min(calm.until, now + 10_000);
        await store.reconcile(
          stepsOf(snapshot.settings).filter(({ endsAccess }) => endsAccess).map(({ name }) => name),
        );
        throw error;
      }
    },
  };
}

/** Certificates, the revocation list and the tunnel all depend on the time, so they are looked at when it jumps. */
function followClock(store: FileStore): Chore {
  const offsetNow = () => store.now() - performance.now();
  let offset = offsetNow();
  return {
    name: "clock",
    every: 6000,
    async run() {
      const jump = offsetNow() - offset;
      offset += jump;
      if (Math.abs(jump) < 60_000) return;
      store.log(`the clock jumped ${jump > 0 ? "ahead" : "back"} by ${describeSpan(Math.abs(jump))}`);
      await store.reconcile();
    },
  };
}

/** Tries again whatever has failed, and everything once the interface is back. */
function retryFailures(store: FileStore): Chore {
  let wasUp = true;
  return {
    name: "tunnel",
    every: 6000,
    async run() {
      const { settings } = store.current;
      if (!store.isFilesOnly && !tunnelIsUp(settings)) {
        wasUp = false;
        throw new Error(
          `The interface ${settings.interface} is down. Start it: wg-quick up ${settings.paths.wireguard}`,
        );
      }
      const isSuspect = ({ name, isUndone }: Step) =>
        !wasUp || store.problems.has(name) || (name === "dns" && store.problems.has("resolver")) ||
        (!store.isFilesOnly && isUndone?.(store.current));
      const suspects = stepsOf(settings).filter(isSuspect).map(({ name }) => name);
      wasUp = true;
      if (suspects.length > 0) await store.reconcile(suspects);
    },
  };
}

/**
 * Compares the table with the kernel's once anyone else has changed nftables. Docker or fail2ban may do that all the
 * time, and a large table is slow to compare. So in between, only its guard is looked at, which a flush takes away.
 */
function watchFirewall(store: FileStore): Chore {
  const pace = new Pace(100, 0, 60_000);
  let lookedAt: string | undefined;
  return {
    name: "firewall table",
    every: 2000,
    async run() {
      if (store.isFilesOnly || store.problems.has("firewall")) return;
      const { settings } = store.current;
      if (isUntouched()) return await listWhenQuiet(settings, (work) => store.locked(work));
      const mark = rulesetMark();
      const isNews = mark === undefined || mark !== lookedAt;
      lookedAt = mark;
      if (pace.isDue || (isNews && !await guardExists(settings))) {
        // A small table is slow to compare only on a busy machine, which is no reason to leave a foreign rule in it.
        await pace.time(
          () => store.reconcile(["firewall"]),
          5000 + 25 * store.current.community.devices.length,
        );
      }
    },
  };
}

/**
 * Compares each step's real thing with the files, which also renews certificates and the revocation list. A peer that
 * someone added with `wg set` can use the tunnel, so that comparison gets a larger share of the time.
 */
function compareSteps(store: FileStore): Chore {
  const paces = new Map<string, Pace>();
  return {
    name: "reconcile",
    every: 6000,
    async run() {
      for (const { name } of stepsOf(store.current.settings)) {
        const pace = paces.getOrInsertComputed(
          name,
          () => new Pace(name === "wireguard" ? 2000 : 10_000, 15_000, 300_000),
        );
        if (pace.isDue) await pace.time(() => store.reconcile([name]));
      }
    },
  };
}

export function coreChores(store: FileStore): Chore[] {
  return [
    healthChore(store),
    concernsChore(store),
    memoryChore(),
    followEdits(store),
    followExpiries(store),
    followClock(store),
    retryFailures(store),
    watchFirewall(store),
    compareSteps(store),
  ];
}
