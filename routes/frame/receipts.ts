// What the server remembers of forms that were sent: enough to tell a repetition from a new wish, and to show each outcome
// once. It is in memory only. A form from before all that is remembered is sent back to be looked at, and is not carried out.
import { randomBytes } from "node:crypto";
import { isLimited } from "../../lib/core/model/community.ts";
import { ANSWER_FIELD } from "../../lib/core/model/form_values.ts";
import type { Store } from "../../lib/core/store/store.ts";
import type { Call } from "./route.ts";
import type { Again, Said } from "./said.ts";

/** So many changes of a member are told from their repetitions. */
export const MOST_CHANGES = 300;
/** So many answers wait for a member's browsers, for so long. A browser fetches its answer at once, unless it loses its connection. */
const [MOST_WAITING, WAITING_MS] = [10, 600_000];

export interface Answer {
  readonly id: string;
  /** The address of the page that shows it. */
  readonly to: string;
  readonly notes?: readonly Said[];
  readonly again?: Again;
  /** It is shown in place of that page. */
  readonly page?: Response;
}

export interface Receipt {
  /** When its form was rendered. */
  readonly issued: number;
  readonly id: string;
  readonly to: string;
  readonly notes: readonly Said[];
  /** Its answer held a config, a link or a secret, which is not kept once it has been fetched. */
  readonly isShownOnce?: boolean;
  /** The answer for a script that has made the keys itself, and so one without any private key. */
  json?: string;
}

interface Account {
  /** By a digest of the device, the form's token and what was sent. The oldest come first. */
  readonly changes: Map<string, Receipt>;
  readonly waiting: Map<string, { readonly device: string; readonly answer: Answer }>;
  /** A form that was rendered up to then may have been sent, and forgotten since. */
  forgottenUpTo: number;
}

const all = new WeakMap<Store, { readonly start: string; readonly accounts: Map<string, Account> }>();

function memoryOf(store: Store): NonNullable<ReturnType<typeof all.get>> {
  return all.getOrInsertComputed(store, () => ({ start: newId(), accounts: new Map() }));
}

export function newId(): string {
  return randomBytes(6).toString("hex");
}

/** Every page gives its forms a new one. It proves nothing: who is asking is known by the address alone. */
export function newToken(store: Store): string {
  return `${memoryOf(store).start}.${Math.floor(performance.now())}.${newId()}`;
}

/** With an id, the address asks for that answer. Without, it is the page itself. */
export function addressOf(page: string, id?: string): string {
  const url = new URL(page, "http://host");
  url.search = url.search.slice(1).split("&").filter((part) => part && !part.startsWith(`${ANSWER_FIELD}=`))
    .concat(id ? `${ANSWER_FIELD}=${id}` : []).join("&");
  // Two slashes would lead to another site.
  return url.pathname.replace(/^\/+/, "/") + url.search;
}

function later(work: () => void): void {
  Deno.unrefTimer(setTimeout(work, WAITING_MS));
}

function drop(waiting: Account["waiting"], id: string): void {
  waiting.get(id)?.answer.page?.body?.cancel().catch(() => {});
  waiting.delete(id);
}

/** The receipts of the device that is asking. */
export class Receipts {
  readonly device: string;
  readonly #start: string;
  readonly #account: Account;

  constructor({ store, actor }: Pick<Call, "store" | "actor">) {
    const [{ start, accounts }, device] = [
      memoryOf(store),
      store.current.community.byAddress.get(actor.address),
    ];
    // A device may send a form from one of its addresses, and fetch the answer from the other.
    this.device = device?.pubkey ?? actor.address;
    this.#start = start;
    // A guest must not be able to push their host's receipts out.
    this.#account = accounts.getOrInsertComputed(
      device ? `${device.user} ${isLimited(device)}` : "",
      () => ({ changes: new Map(), waiting: new Map(), forgottenUpTo: -1 }),
    );
  }

  /** When the form was rendered. It is nothing if it cannot be known whether it was sent before. */
  issued(token: string): number | undefined {
    const [start, time] = token.split(".");
    return start === this.#start && Number(time) > this.#account.forgottenUpTo ? Number(time) : undefined;
  }

  earlier(key: string): Receipt | undefined {
    return this.#account.changes.get(key);
  }

  withId(id: string | null): Receipt | undefined {
    return id ? this.#account.changes.values().find((change) => change.id === id) : undefined;
  }

  remember(key: string, change: Receipt): void {
    const account = this.#account;
    account.changes.set(key, change);
    if (change.json) later(() => change.json = undefined);
    if (account.changes.size <= MOST_CHANGES) return;
    const [oldest, { issued }] = account.changes.entries().next().value!;
    account.changes.delete(oldest);
    account.forgottenUpTo = Math.max(account.forgottenUpTo, issued);
  }

  /** Keeps an answer until this device fetches it. */
  leave(answer: Answer): void {
    const { waiting } = this.#account;
    waiting.set(answer.id, { device: this.device, answer });
    if (waiting.size > MOST_WAITING) drop(waiting, waiting.keys().next().value!);
    later(drop.bind(undefined, waiting, answer.id));
  }

  get waiting(): Answer[] {
    return [...this.#account.waiting.values()].filter(({ device }) => device === this.device).map((
      { answer },
    ) => answer);
  }

  /** Hands these answers out, and forgets them. */
  take(fits: (answer: Answer) => unknown): Answer[] {
    return this.waiting.filter((answer) => fits(answer) && this.#account.waiting.delete(answer.id));
  }
}
