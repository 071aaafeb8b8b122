// Raises the tunnels that are down, asks each peer whether it is there, and looks a silent peer's endpoint up again.
import type { Chore } from "../../core/server/schedule.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Snapshot, Store } from "../../core/store/store.ts";
import { Memo } from "../../core/system/memo.ts";
import { interfacesOf, isRaised, type TunnelInterface } from "./interfaces.ts";
import { handshakeOf, lookUpAgain } from "./jobs.ts";
import { tunnelsOf } from "./tunnel.ts";

const POLL_PAUSE_MS = 1000;
/** A handshake is good for three minutes, so there is no use in looking at it often. */
const HANDSHAKE_PAUSE_MS = 30_000;
/** A peer that has been away for long is tried less and less often, up to this pause. */
const LONGEST_PAUSE_MS = 20_000;

interface Contact {
  notBefore: number;
  awaySince?: number;
}

async function contact(store: Store, one: TunnelInterface, state: Contact): Promise<void> {
  const { poll } = tunnelsOf(store.current.community).find(({ slot }) => slot === one.slot)!;
  state.notBefore = Infinity;
  // A far side that is away, or talks nonsense, is no fault of this server: the list of links shows it, /healthz does not.
  const isThere = await (poll?.(store) ?? handshakeOf(store, one.slot).then(({ online }) => online)).catch(
    () => true,
  );
  if (!isThere) await lookUpAgain(store, one.slot).catch(() => {});
  const now = performance.now();
  state.awaySince = isThere ? undefined : state.awaySince ?? now;
  const pause = isThere
    ? poll ? POLL_PAUSE_MS : HANDSHAKE_PAUSE_MS
    : Math.min(LONGEST_PAUSE_MS, POLL_PAUSE_MS + (now - state.awaySince!) / 10);
  state.notBefore = now + pause;
}

/** `step` is the name of the reconcile's step that raises them. */
export function raiseTunnels(store: FileStore, step: string): Chore {
  const current = () => lastInterfaces.get([store.current], () => interfacesOf(store.current));
  const lastInterfaces = new Memo<readonly TunnelInterface[]>();
  return {
    name: "tunnel interfaces",
    get every() {
      return current().length === 0 ? 60_000 : 4000;
    },
    async run() {
      if (current().length > 0 && store.isLive(store.current.settings) && !current().every(isRaised)) {
        await store.reconcile([step]);
      }
    },
  };
}

/** The web process does this, since it reads what the far side of a link says. */
export function contactPeers(store: Store): Chore {
  let seen: { snapshot?: Snapshot; all: readonly TunnelInterface[] } = { all: [] };
  const contacts = new Map<string, Contact>();
  return {
    name: "tunnel peers",
    get every() {
      return seen.all.length === 0
        ? 60_000
        : contacts.values().some(({ notBefore }) => notBefore < performance.now() + POLL_PAUSE_MS)
        ? 1000
        : 5000;
    },
    run: () =>
      Promise.try(() => {
        const snapshot = store.current;
        if (snapshot !== seen.snapshot) seen = { snapshot, all: interfacesOf(snapshot) };
        const { all } = seen;
        const keyOf = ({ slot, wireguard }: TunnelInterface) => `${slot} ${wireguard?.peer.pubkey}`;
        for (const key of contacts.keys()) if (!all.some((one) => keyOf(one) === key)) contacts.delete(key);
        if (all.length === 0 || !store.isLive(snapshot.settings)) return;
        for (const one of all.filter((one) => one.wireguard && isRaised(one))) {
          const state = contacts.getOrInsert(keyOf(one), { notBefore: 0 });
          // It is not waited for, since the far side of a link answers only once it has news.
          if (performance.now() >= state.notBefore) contact(store, one, state);
        }
      }),
  };
}
