// Writes an app's line together with what follows from its manifests: its way to the internet, and its sign-in client.
import type { Draft } from "../../core/actions/draft.ts";
import { conflict } from "../../core/model/refusal.ts";
import { makeFolder, writeAtomic } from "../../core/system/files.ts";
import { CLIENT, hashSecret, newClientId, putClient } from "../oidc/mod.ts";
import { APP, type App, domainOf, manifestOf, manifestPath, newRevision, stateFolder } from "./app.ts";
import { clientOf } from "./container.ts";
import { clientSecret, ensureSeed } from "./secrets.ts";

/** It counts only once wg0.conf names the revision that this returns. */
export async function storeManifest({ settings }: Draft, name: string, text: string): Promise<string> {
  const revision = newRevision();
  makeFolder(stateFolder(settings), 0o700);
  await ensureSeed(settings, name);
  await writeAtomic(manifestPath(settings, name, revision), text, { mode: 0o600 });
  return revision;
}

/** During an update, the app gets what either manifest asks for. While none reads, its client stays as it is. */
export function putRevisions(draft: Draft, app: App): void {
  const { settings, community } = draft;
  const manifests = [app.revision, app.next].flatMap((revision) => {
    try {
      return revision ? manifestOf(settings, app.name, revision) : [];
    } catch {
      return [];
    }
  });
  draft.edits.push(APP.put({ ...app, internet: manifests.some(({ internet }) => internet) }));
  if (manifests.length === 0) return;
  const [site, before] = [domainOf(settings, app.name), clientOf(settings, community, app.name)];
  const paths = new Set(manifests.flatMap(({ redirects }) => redirects));
  if (paths.size === 0) return void (before && draft.edits.push(CLIENT.drop(before)));
  if (!before && CLIENT.of(community).some(({ label, owner }) => label === app.name && !owner)) {
    throw conflict(
      `There is a sign-in client ${app.name} already. Remove it, or choose another name.`,
      "name",
    );
  }
  const id = before?.id ?? newClientId();
  putClient(draft, {
    id,
    label: app.name,
    owner: null,
    secretHash: hashSecret(clientSecret(settings, app.name, id)),
    lasting: before?.lasting ?? true,
    trusted: true,
    audience: [],
    site,
    redirects: Array.from(paths, (path) => `https://${site}${path}`),
  });
}
