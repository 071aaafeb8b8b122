// Importing from the admin page: upload, preview, pick. The preview carries the peers on, as nothing is kept here.
import { Buffer } from "node:buffer";
import type { ComponentChildren } from "preact";
import * as v from "valibot";
import { preview } from "../../lib/core/actions/plan.ts";
import { describeState } from "../../lib/core/actions/views.ts";
import { invalid, Refusal } from "../../lib/core/model/refusal.ts";
import { conforming } from "../../lib/core/model/schemas.ts";
import { OldPeersSchema } from "../../lib/features/import/parsers.ts";
import type { ImportRow, OldPeers, Source } from "../../lib/features/import/source.ts";
import { pageAt } from "../frame/page_routes.ts";
import { adminPage } from "../frame/parts/admin.tsx";
import { count } from "../frame/parts/bits.tsx";
import { field, Form } from "../frame/parts/forms.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import { PostForm } from "../frame/parts/page.tsx";
import { memberChoices } from "../frame/parts/pickers.ts";
import { accepts } from "../frame/reply.ts";
import type { Call, WebFeature } from "../frame/route.ts";
import { type Outcome, redirect, refusedOf } from "../frame/sending.ts";
import * as actions from "../../lib/features/import/actions.ts";

const LARGE = 16 << 20;

function uploadPage(call: Call): Response {
  return adminPage(
    call,
    { at: "/admin/add", title: "Import", heading: "Import peers" },
    <>
      <p class="lead">
        From wg-easy (wg0.json or wg-easy.db), wgflow (wgflow.sqlite), PiVPN, or any server's wg0.conf. You
        see a preview first, and no private key is kept.
      </p>
      <div class="card">
        <Form
          action="/admin/import"
          submit="Preview"
          tone="primary"
          fields={[
            field("file", "The file", {
              kind: "file",
              required: true,
              hint: "For a database, stop the old server first, so that all is in the one file.",
            }),
            field("owner", "Whose they are", {
              placeholder: "imported",
              hint:
                "You can change this for each in the preview. Those without an owner go to the member “imported”, to hand out later.",
            }),
          ]}
        />
      </div>
    </>,
  );
}

const NO_NAT =
  "No NAT rule was found in the file, so these devices do not get the internet. You can allow it on each " +
  "device's page afterwards, or on their member's.";

function Sentences({ title, lines }: { title: string; lines: readonly string[] }) {
  return lines.length === 0 ? null : (
    <section class="card">
      <h2>{title}</h2>
      <ul class="sentences">{lines.map((line) => <li key={line}>{line}</li>)}</ul>
    </section>
  );
}

/** `values` has what was chosen so far: a pick, an owner and a kind for each row. */
function PeersForm({ call, source: { peers, addresses, aliases }, rows, values, children }: {
  call: Call;
  source: OldPeers;
  rows: readonly ImportRow[];
  values(index: number): { isPicked: boolean; owner: string; kind: string };
  children?: ComponentChildren;
}) {
  const row = ({ old_name, device, skipped }: ImportRow, index: number) => {
    const [{ isPicked, owner, kind }, name] = [values(index), old_name || "(no name)"];
    return [
      <label key="pick" class="pick">
        <input
          type="checkbox"
          name={`pick${index}`}
          value="true"
          checked={device && isPicked}
          disabled={!device}
        />
        <bdi>{name}</bdi>
      </label>,
      device
        ? `${device.name}, ${device.ipv4}${
          device.enabled && !device.expires ? "" : `, ${describeState(device)}`
        }`
        : `Left out: ${skipped}`,
      device && (
        <input
          key="owner"
          name={`owner${index}`}
          value={owner}
          list="members"
          placeholder="imported"
          aria-label={`Owner of ${name}`}
        />
      ),
      device && (
        <select key="kind" name={`kind${index}`} aria-label={`Kind of ${name}`}>
          <option value="shared">Shared</option>
          <option value="personal" selected={kind === "personal"}>Personal</option>
        </select>
      ),
    ];
  };
  return (
    <PostForm
      class="form"
      action="/admin/import/apply"
      values={[["source", JSON.stringify({ peers, addresses, aliases })]]}
    >
      <p class="hint">
        A personal device acts as its owner, and an admin's opens these pages. A shared one only uses the
        network. An owner who is no member yet is added.
      </p>
      <datalist id="members">
        {memberChoices(call).map(({ value, label }) => <option key={value} value={value}>{label}</option>)}
      </datalist>
      <div class="card">
        <Rows
          heads={["Was", "Becomes", "Owner", "Kind"]}
          items={[...rows.entries()]}
          row={([index, one]) => row(one, index)}
          empty="The file has no peers."
        />
      </div>
      {children}
      <button type="submit" class="button primary">Import those that are ticked</button>
    </PostForm>
  );
}

function previewPage(
  call: Call,
  source: Source,
  { rows, reach }: actions.ImportPreview,
  owner: string,
): Response {
  const { product, hooks, peers, remarks, nat } = source;
  return adminPage(
    call,
    {
      at: "/admin/add",
      title: "Import",
      heading: `${count(peers.length, "peer")} from ${product}`,
      secret: true,
    },
    <>
      <p class="lead">
        They keep their keys and addresses. Their old configs still name the old server, so each needs a new
        config afterwards.
      </p>
      <PeersForm
        call={call}
        source={source}
        rows={rows}
        values={() => ({ isPicked: true, owner, kind: "shared" })}
      >
        <Sentences title="Worth knowing" lines={[...remarks, ...nat === "not found" ? [NO_NAT] : []]} />
        <Sentences title="With this server's endpoint and key, an old client will reach" lines={reach.will} />
        <Sentences title="It will not reach" lines={reach.will_not} />
      </PeersForm>
      {hooks.length > 0 && (
        <details class="more">
          <summary>Its hooks are not taken over, and not run</summary>
          <pre class="wrap">{hooks.join("\n")}</pre>
        </details>
      )}
    </>,
  );
}

/** A refusal shows the rows again, since choosing for each may have taken long. */
async function apply(call: Call<{ source: string; owner: string }>): Promise<Outcome | Response> {
  const { store, actor } = call;
  const sent: Record<string, string | undefined> = call.body;
  const source = conforming(v.pipe(v.string(), v.parseJson(), OldPeersSchema), sent.source, "The preview");
  const values = (index: number) => ({
    isPicked: Boolean(sent[`pick${index}`]),
    owner: (sent[`owner${index}`] ?? call.body.owner).trim(),
    kind: sent[`kind${index}`] ?? "personal",
  });
  const choices = new Map(source.peers.flatMap(({ pubkey }, index) => {
    const { isPicked, owner, kind } = values(index);
    return isPicked ? [[pubkey, { owner, isShared: kind !== "personal" }]] : [];
  }));
  try {
    if (choices.size === 0) {
      throw invalid("No peer was ticked, so nothing was imported. Tick those that you want.");
    }
    return redirect(
      "/admin",
      await actions.importPeers(store, actor, source, { choices, only: [...choices.keys()] }),
    );
  } catch (error) {
    if (!(error instanceof Refusal) || !accepts(call.request, "text/html")) throw error;
    const rows = await preview(store, actor, (draft) => actions.planImport(draft, source, {}));
    return adminPage(
      { ...call, again: refusedOf(call, { pairs: [] }, error) },
      { at: "/admin/add", title: "Import", secret: true },
      <PeersForm call={call} source={source} rows={rows} values={values} />,
    );
  }
}

const { view, form } = pageAt("/admin/import", uploadPage);

const pages = [
  view,
  form("", ["file", "owner"], async (call) => {
    const files = {
      pathOf: () => "The file",
      read: (name: string) => name === "file" ? Buffer.from(call.body.file, "base64") : undefined,
    };
    const source = (await import("../../lib/features/import/detect.ts")).readSource(files, "file");
    const { owner } = call.body;
    return previewPage(
      call,
      source,
      await actions.previewImport(call.store, call.actor, source, { owner }),
      owner,
    );
  }, { maxBytes: LARGE }),
  form("apply", ["source", "owner"], apply, { maxBytes: LARGE, hasRows: true }),
];

export const importWeb: WebFeature = {
  pages,
  sections: {
    add: () => (
      <>
        You can also <a href="/admin/import">import peers</a> from another product.
      </>
    ),
  },
};
