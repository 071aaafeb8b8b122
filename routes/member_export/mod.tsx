// The download of all that a member has stored.
import { readAs } from "../../lib/core/actions/plan.ts";
import { formatBytes } from "../../lib/core/model/format.ts";
import { findMember } from "../../lib/core/model/lookup.ts";
import { requireUnlimited } from "../../lib/core/model/permissions.ts";
import { beginExport, contentsOf } from "../../lib/features/member_export/jobs.ts";
import { type Call, route, type WebFeature } from "../frame/route.ts";
import { countedStream } from "../frame/stream.ts";

function ownName({ store, actor }: Call): string {
  const { caller } = readAs(store, actor);
  requireUnlimited(caller);
  return caller.device!.user;
}

function zipReply(call: Call, name: string): Promise<Response> {
  const { store, actor, t } = call;
  const { caller: { admin }, community } = readAs(store, actor);
  return countedStream(call, "application/zip", async () => {
    const { zipOfMember } = await import("../../lib/features/member_export/zip.ts");
    return zipOfMember(store, actor, await beginExport(store, actor, name), {
      t,
      // A download can take hours, and ends with the right to it.
      progress() {
        const { caller } = readAs(store, actor);
        requireUnlimited(caller);
        if (admin && !caller.admin) throw new Error("The caller is no admin any more.");
      },
    });
  }, { "content-disposition": `attachment; filename="${findMember(community, name).name}.zip"` });
}

const ZIP = { types: ["application/zip"] };

const routes = [
  route({
    method: "GET",
    path: "/api/export",
    summary: "The caller's files, mail, calendars and contacts, as one zip file",
    answer: ZIP,
    handle: (call) => zipReply(call, ownName(call)),
  }),
  route({
    method: "GET",
    path: "/api/admin/users/:name/export",
    summary: "The same for any member, who can read of it in their log",
    access: "admin",
    answer: ZIP,
    handle: (call) => zipReply(call, call.param("name")),
  }),
];

/** It is nothing for someone who has no data, or while that is missing. */
async function sizeOf(call: Call, name: () => string): Promise<string | undefined> {
  const contents = await Promise.try(() => contentsOf(call.store, call.actor, name())).catch(() => undefined);
  return contents?.parts.length ? formatBytes(contents.bytes) : undefined;
}

async function ownExport(call: Call) {
  const [{ t }, size] = [call, await sizeOf(call, () => ownName(call))];
  return size && (
    <section class="card stack">
      <h2>{t("Take your data with you")}</h2>
      <p>
        {t(
          "One zip file has your files, mail, calendars and contacts, for other programs to import. It takes about {size}.",
          { size },
        )} {t("It leaves out the bin, the shared folder and the common calendar.")}
      </p>
      <div class="actions">
        <a class="button" href="/api/export" download>{t("Download all my data")}</a>
      </div>
    </section>
  );
}

async function offerBeforeDeletion(call: Call) {
  const size = await sizeOf(call, () => call.param("name"));
  return size && (
    <>
      {" "}You can first{" "}
      <a href={`/api/admin/users/${encodeURIComponent(call.param("name"))}/export`} download>
        download their data
      </a>{" "}
      for them, as a zip file of about {size}.
    </>
  );
}

export const memberExportWeb: WebFeature = {
  api: { tag: "export", description: "All of a member's data.", routes },
  sections: { ownServices: ownExport, memberDeletion: offerBeforeDeletion },
};
