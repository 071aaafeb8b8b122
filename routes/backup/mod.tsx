// The backups, on the admin's overview and in the API.
import * as v from "valibot";
import type { Health } from "../../lib/core/actions/overview.ts";
import { formatBytes } from "../../lib/core/model/format.ts";
import { describeSpan } from "../../lib/core/model/time.ts";
import { backupFigures, backupStatus, startBackup } from "../../lib/features/backup/jobs.ts";
import type { BackupStatus } from "../../lib/features/backup/status.ts";
import { overviewForm } from "../core/pages/admin.tsx";
import { changeRoute, readRoute } from "../frame/api_routes.ts";
import { HealthList } from "../frame/parts/admin.tsx";
import { Form } from "../frame/parts/forms.tsx";
import type { Call, Metric, WebFeature } from "../frame/route.ts";
import { Texts } from "../frame/schemas.ts";

function backupHealth({ repository, running, last_good, warnings }: BackupStatus): Health {
  const said = [
    last_good &&
    `The last good one is from ${describeSpan(Date.now() - Date.parse(last_good.time))} ago, and holds ${
      formatBytes(last_good.bytes)
    }.`,
    running && "One is running now.",
    ...warnings,
  ].filter(Boolean);
  const state = warnings.length > 0 ? "bad" : repository ? "ok" : "off";
  return {
    name: "Backups",
    state,
    detail: said.join(" ") ||
      "None is scheduled. To have them, set a repository under [backup] in wagonet.toml.",
  };
}

async function backupSection({ store, actor }: Call) {
  const status = await backupStatus(store, actor);
  return !store.current.settings.copyOf && (
    <div class="stack after">
      <HealthList rows={[backupHealth(status)]} />
      {status.repository && !status.running && <Form action="/admin/backup" submit="Back up now" />}
    </div>
  );
}

const routes = [
  readRoute("/api/admin/backup", {
    summary: "How the backups to the restic repository stand",
    fields: {
      repository: v.nullable(v.string()),
      running: v.boolean(),
      last_good: v.nullable(v.object({ time: v.string(), snapshot: v.string(), bytes: v.number() })),
      problem: v.nullable(v.string()),
      next: v.nullable(v.string()),
      warnings: Texts,
    },
    read: ({ store, actor }) => backupStatus(store, actor),
  }),
  changeRoute("POST", "/api/admin/backup", {
    summary: "Start a backup to the restic repository now",
    status: 202,
    act: ({ store, actor }) => startBackup(store, actor),
  }),
];

async function metrics({ store }: Call): Promise<Metric[]> {
  const figures = await backupFigures(store);
  if (!figures) return [];
  return [{
    name: "backup_last_good_timestamp_seconds",
    help: "When the last good backup was started, or 0 if there is none.",
    series: Math.floor(figures.lastGood / 1000),
  }, { name: "backup_failed", help: "Whether the last backup failed.", series: Number(figures.hasFailed) }];
}

export const backupWeb: WebFeature = {
  api: { tag: "backup", description: "Scheduled backups.", routes },
  pages: [overviewForm("backup", [], ({ store, actor }) => startBackup(store, actor))],
  sections: { overview: backupSection },
  metrics,
};
