// Holds mail to the members' quotas and to the disk's room. Dovecot knows only a mailbox's size, so the running server
// tells it how much of each quota the member's other data leaves.
import { join } from "node:path";
import { reloadDaemon } from "../../core/daemons/daemon.ts";
import type { Community } from "../../core/model/community.ts";
import type { Chore } from "../../core/server/schedule.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { statIfThere, writeIfChanged } from "../../core/system/files.ts";
import { pause, Queue } from "../../core/system/waiting.ts";
import { endConnections } from "../gateway/mod.ts";
import {
  diskOf,
  isEnabled,
  limitedSpaces,
  memberSpace,
  servedAddresses,
  type Space,
  type Tenant,
  tenantsOf,
} from "../services/mod.ts";
import { DOVECOT } from "./dovecot.ts";
import { POSTFIX } from "./postfix.ts";

/** Dovecot reads these two again by itself when they change. Postfix must be reloaded for the third. */
function limitFiles(settings: Settings) {
  const [dovecot, postfix] = [DOVECOT, POSTFIX].map(({ name }) => runtimeFolder(settings, name));
  return { limits: join(dovecot!, "limits"), paused: join(dovecot!, "paused"), full: join(postfix!, "full") };
}

/** The daemons need the files from their start. */
export function makeLimitFiles(settings: Settings): void {
  for (const path of Object.values(limitFiles(settings))) {
    if (!statIfThere(path)) Deno.writeTextFileSync(path, "", { mode: 0o644 });
  }
}

/** Whoever may send must have room for the notice that their message did not fit. */
const ROOM_FOR_A_BOUNCE = 100_000;

/** What a member stores in all, and how much of that is mail. */
export interface Stored {
  readonly total: number;
  readonly mail: number;
}

/** How many bytes a member's mailbox may hold. To Dovecot, 0 is no limit, so a member without room gets 1. */
function mailLimit(space: Space, { total = 0, mail = 0 }: Partial<Stored> = {}, isDiskFull: boolean): number {
  return isDiskFull || total + ROOM_FOR_A_BOUNCE >= space.limit ? 1 : space.limit - (total - mail);
}

/** Lines for Postfix, by the sending device's address and by the recipient's. Mail that it accepts must not be lost later. */
function refusalsFor(member: Tenant, community: Community, isDiskFull: boolean): string[] {
  const refusal = isDiskFull
    ? "452 4.3.1 The server's disk is full. Try again later"
    : "552 5.2.2 Your own storage is full. Delete files or mail, and empty the bin";
  return [
    ...servedAddresses(community, member).map((address) => `${address} ${refusal}\n`),
    ...isDiskFull
      ? []
      : [`${member.name}@${community.network.tld} 552 5.2.2 The mailbox of ${member.name} is full\n`],
  ];
}

const GENERATED = { mode: 0o644, durable: false };

class Limiter {
  /** By the members' folders, as the web process last told it. That one sees the uploads. */
  stored: ReadonlyMap<string, Stored> = new Map();
  /** Who had no room at the last run. */
  #wereBlocked = new Set<string>();
  readonly #turns = new Queue();

  constructor(readonly store: FileStore) {}

  get isOn(): boolean {
    const { settings, community } = this.store.current;
    return isEnabled(community, "mail") && this.store.isLive(settings);
  }

  apply(): Promise<void> {
    return this.#turns.run(() => this.#apply());
  }

  async #apply(): Promise<void> {
    const { settings, community } = this.store.current;
    const files = limitFiles(settings);
    if (!this.isOn || !statIfThere(files.full)) return;
    const { room, keptFree } = diskOf(settings);
    const spaces = room > 0
      ? limitedSpaces(settings, community)
      : tenantsOf(community).map((tenant) => memberSpace(settings, tenant));
    const limits = spaces.map((space) => ({
      member: space.member!,
      bytes: mailLimit(space, this.stored.get(space.member!.id), room <= 0),
    }));
    const blocked = limits.filter(({ bytes }) => bytes === 1).map(({ member }) => member);
    // Folders and flags take room too, and no quota counts them. So if the disk goes on filling, nobody is let in.
    const paused = room < -keptFree / 2 ? blocked : [];

    // Each version of Dovecot reads its own of the two fields.
    const rows = limits.map(({ member, bytes }) =>
      `${member.id}:::::::userdb_quota_rule=*:bytes=${bytes} userdb_quota_storage_size=${bytes}\n`
    );
    await writeIfChanged(files.limits, rows.join(""), GENERATED);
    const isNewPause = await writeIfChanged(
      files.paused,
      paused.map(({ name }) => `${name}\n`).join(""),
      GENERATED,
    );
    const refusals = blocked.flatMap((member) => refusalsFor(member, community, room <= 0));
    if (await writeIfChanged(files.full, refusals.join(""), GENERATED)) {
      await reloadDaemon(settings, POSTFIX);
    }

    // A session keeps the limit that it began with, so it is ended when its member runs out of room or has some again.
    const now = new Set(blocked.map(({ id }) => id));
    const changed = isNewPause ? now : now.symmetricDifference(this.#wereBlocked);
    this.#wereBlocked = now;
    const addresses = new Set(
      tenantsOf(community).filter(({ id }) => changed.has(id)).flatMap((tenant) =>
        servedAddresses(community, tenant)
      ),
    );
    if (addresses.size === 0) return;
    // Dovecot looks at its files once a second.
    await pause(1500);
    await endConnections(
      settings,
      ({ address, gatewayPort }) => addresses.has(address) && [143, 993].includes(gatewayPort),
    );
  }
}

const limiters = new WeakMap<FileStore, Limiter>();

function limiterOf(store: FileStore): Limiter {
  return limiters.getOrInsertComputed(store, () => new Limiter(store));
}

export function limitMail(store: FileStore, stored: ReadonlyMap<string, Stored>): Promise<void> {
  return Object.assign(limiterOf(store), { stored }).apply();
}

export function limitsChore(store: FileStore): Chore {
  return {
    name: "mail limits",
    get every() {
      return isEnabled(store.current.community, "mail") ? 2000 : 3_600_000;
    },
    run: () => limiterOf(store).apply(),
  };
}
