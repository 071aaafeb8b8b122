// The folder of members' and apps' data: whether all of it is there, and can be written to.
import { logAction } from "../../core/actions/plan.ts";
import { changeCommand } from "../../core/cli/plain_commands.ts";
import type { Feature } from "../../core/feature.ts";
import { fillingDisks } from "../../core/health/filling.ts";
import type { Probe, Trouble } from "../../core/health/probes.ts";
import { personId } from "../../core/model/community.ts";
import { some } from "../../core/model/finding.ts";
import { callerOf } from "../../core/model/permissions.ts";
import { conflict, unavailable } from "../../core/model/refusal.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { type Done, notInForce } from "../../core/store/store.ts";
import { linkTarget, statIfThere } from "../../core/system/files.ts";
import { linkedFolders, readOnlyDisk } from "./disks.ts";
import { isFolder, keptFolders, ledgerPath, missingFolders, noteDataFolders } from "./ledger.ts";

export { isReadOnly, linkedFolders } from "./disks.ts";
export { type DataFeature, isFolder, missingFolders, missingTest, noteDataFolders } from "./ledger.ts";

function outermost(paths: readonly string[]): string[] {
  const all = new Set(paths);
  return paths.filter((path) =>
    ![...path.matchAll(/\//g)].some(({ index }) => all.has(path.slice(0, index)))
  );
}

function missingData(state: State): Trouble | undefined {
  const missing = outermost(missingFolders(state));
  if (missing.length === 0) return undefined;
  const owners = new Map(state.community.members.values().map((member) => [personId(member), member.name]));
  const named = missing.map((path) => {
    const owner = owners.get(/\/members\/(\w+)/.exec(path)?.[1] ?? "");
    return owner ? `${path} (${owner}'s)` : path;
  });
  return {
    problem: `Data that was here is missing: ${
      some(named)
    }. What uses it is stopped, and no backup is taken.`,
    remedy: "Mount its disk or put it back, and all goes on by itself. " +
      "If it is lost for good, `wagonet data start-empty` goes on without it.",
  };
}

export function requireAllData(state: State): void {
  const trouble = missingData(state);
  if (trouble) throw unavailable(`${trouble.problem} ${trouble.remedy}`);
}

const present: Probe = {
  name: "data",
  subject: "data",
  every: 30_000,
  applies: () => true,
  ask: missingData,
};

const writable: Probe = {
  name: "data disk",
  subject: "data",
  every: 30_000,
  applies: (situation) => statIfThere(ledgerPath(situation.settings)) !== undefined,
  ask(situation) {
    const { settings } = situation;
    const kept = keptFolders(situation).filter(isFolder);
    const oneOnEachDisk = new Map(kept.toReversed().map((path) => [Deno.statSync(path).dev, path])).values();
    const linked = linkedFolders(settings);
    for (const folder of [...oneOnEachDisk, ...linked]) {
      const disk = readOnlyDisk(folder);
      if (!disk) continue;
      const isLinked = linked.some((target) => `${Deno.realPathSync(folder)}/`.startsWith(`${target}/`));
      return {
        problem: `Nothing can be stored in ${folder}, since its disk is read-only: ${disk}.`,
        remedy: "Linux does that after a disk error: see `dmesg`, and repair the disk or mount it again." +
          (isLinked
            ? " If you have just linked this folder, run `wagonet setup`, which lets the units write there."
            : ""),
      };
    }
  },
};

async function startEmpty(store: FileStore): Promise<Done<string[]>> {
  const lost = await store.locked(async () => {
    const state = store.read();
    const missing = missingFolders(state);
    if (missing.length === 0) throw conflict("No data is missing.");
    const link = missing.flatMap((path) => [path, path.replace(/\/[^/]+$/, "")]).find((path) =>
      linkTarget(path) && !isFolder(path)
    );
    if (link) {
      throw conflict(`${link} is a link to ${linkTarget(link)}, which is not there. Remove the link first.`);
    }
    await noteDataFolders(state, missing);
    return outermost(missing);
  });
  logAction(
    store,
    callerOf(store.current.community, "operator", store.now()),
    `gave up the data in ${some(lost)}`,
  );
  return {
    result: lost,
    notices: ["Backups go on too, and in time they replace those that hold the lost data."],
    warnings: (await store.reconcile()).map(notInForce),
  };
}

export const dataFeature: Feature = {
  name: "data",
  files: ({ settings }) => statIfThere(ledgerPath(settings)) ? [{ path: ledgerPath(settings) }] : [],
  probes: () => [present, writable],
  // The core looks at the first two disks itself. A trouble that is found twice has one name, and so counts once.
  concerns: ({ current: { settings } }, standing) =>
    fillingDisks([settings.paths.dir, settings.paths.data, ...linkedFolders(settings)], standing),
  // Whoever makes a folder writes it down at once. This is for those that an earlier version has made.
  step: {
    name: "data folders",
    run: async ({ snapshot, known, degraded }) => void (known || degraded || await noteDataFolders(snapshot)),
  },
  commands: [
    changeCommand({
      name: "data start-empty",
      summary: "Give up members' or apps' data that is missing, and go on with empty folders",
      details:
        "It deletes nothing, but backups go on, and in time they replace those that hold the lost data. If a disk is only not mounted, mount it instead.",
      field: "folders",
      act: startEmpty,
    }),
  ],
};
