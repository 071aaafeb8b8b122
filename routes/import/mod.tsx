// Importing from the admin page: upload, preview, pick. The preview carries the peers on, as nothing is kept here.
import { Buffer } from "node:buffer";
import * as v from "valibot";
import { Fields } from "../../islands/field.tsx";
import { describeState } from "../../lib/core/actions/views.ts";
import { parseRange } from "../../lib/core/model/ip.ts";
import { invalid } from "../../lib/core/model/refusal.ts";
import { tidyRules } from "../../lib/core/model/rules.ts";
import { conforming, upTo } from "../../lib/core/model/schemas.ts";
import { isKey } from "../../lib/core/model/values.ts";
import * as actions from "../../lib/features/import/actions.ts";
import type { OldPeers, Source } from "../../lib/features/import/source.ts";
import { pageAt, redirect } from "../frame/page_routes.ts";
import { adminPage } from "../frame/parts/admin.tsx";
import { count } from "../frame/parts/bits.tsx";
import { HTML } from "../frame/parts/document.tsx";
import { field } from "../frame/parts/forms.tsx";
import { type Call, route, type WebFeature } from "../frame/route.ts";

const LARGE = 16 << 20;

const Key = v.pipe(v.string(), v.check(isKey));
const Range = v.pipe(v.string(), v.check((text) => parseRange(text) !== undefined));
const Rules = v.pipe(upTo(1000, v.string()), v.transform((rules) => tidyRules(rules)));
const Carried = v.object({
  addresses: upTo(1000, Range),
  aliases: upTo(1000, v.object({ name: v.string(), rules: Rules })),
  peers: upTo(
    65_536,
    v.object({
      name: v.string(),
      pubkey: Key,
      presharedKey: v.nullable(Key),
      ranges: upTo(1000, v.pipe(Range, v.transform((text) => parseRange(text)!))),
      enabled: v.boolean(),
      expires: v.nullable(v.pipe(v.number(), v.minValue(0), v.maxValue(253e12))),
      internet: v.boolean(),
      rules: Rules,
      endpoint: v.nullable(v.string()),
      keepalive: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(65535)),
    }),
  ),
}) satisfies v.GenericSchema<unknown, OldPeers>;

function uploadPage(call: Call): Response {
  return adminPage(
    call,
    { at: "/admin/add", title: "Import", heading: "Import peers" },
    <>
      <p class="lead">
        From wg-easy (wg0.json or wg-easy.db), wgflow (wgflow.sqlite), PiVPN, or any server's wg0.conf. You
        see a preview first, and no private key is kept.
      </p>
      <form class="card form" method="post" action="/admin/import" enctype="multipart/form-data">
        <Fields
          form="import"
          refused={call.again}
          fields={[
            field("file", "The file", {
              kind: "file",
              required: true,
              hint: "For a database, stop the old server first, so that all is in the one file.",
            }),
            field("owner", "Whose they are", {
              placeholder: "imported",
              hint: "Left empty, they become limited devices of the member “imported”, to hand out later.",
            }),
          ]}
        />
        <button type="submit" class="button primary">Preview</button>
      </form>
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

function previewPage(
  call: Call,
  { product, hooks, peers, addresses, aliases, remarks, nat }: Source,
  { rows, reach }: actions.ImportPreview,
  owner: string,
): Response {
  const row = ({ old_name, device, skipped }: actions.ImportRow, index: number) => (
    <tr key={index}>
      <td>
        <label class="pick">
          <input
            type="checkbox"
            name={`pick${index}`}
            value="true"
            checked={Boolean(device)}
            disabled={!device}
          />
          <bdi>{old_name || "(no name)"}</bdi>
        </label>
      </td>
      <td>{device?.domain ?? `Left out: ${skipped}`}</td>
      <td class="wide">
        <code>{device?.ipv4}</code>
      </td>
      <td class="wide">{device && describeState(device)}</td>
    </tr>
  );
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
      <form class="form" method="post" action="/admin/import/apply">
        <input type="hidden" name="source" value={JSON.stringify({ peers, addresses, aliases })} />
        <input type="hidden" name="owner" value={owner} />
        <div class="card flush">
          <table>
            <thead>
              <tr>
                <th>Was</th>
                <th>Becomes</th>
                <th class="wide">Address</th>
                <th class="wide">State</th>
              </tr>
            </thead>
            <tbody>{rows.map(row)}</tbody>
          </table>
        </div>
        <Sentences title="Worth knowing" lines={[...remarks, ...nat === "not found" ? [NO_NAT] : []]} />
        <Sentences title="With this server's endpoint and key, an old client will reach" lines={reach.will} />
        <Sentences title="It will not reach" lines={reach.will_not} />
        <button type="submit" class="button primary">Import those that are ticked</button>
      </form>
      {hooks.length > 0 && (
        <details class="more">
          <summary>Its hooks are not taken over, and not run</summary>
          <pre class="wrap">{hooks.join("\n")}</pre>
        </details>
      )}
    </>,
  );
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
  route({
    method: "POST",
    path: "/admin/import/apply",
    access: "admin",
    maxBytes: LARGE,
    body: v.looseObject({
      source: v.pipe(v.string(), v.parseJson(undefined, "is not the preview's")),
      owner: v.optional(v.string()),
    }),
    answer: HTML,
    async handle({ store, actor, body }) {
      const source = conforming(Carried, body.source, "The preview");
      const only = source.peers.filter((_, index) => body[`pick${index}`]).map(({ pubkey }) => pubkey);
      if (only.length === 0) throw invalid("No peer was ticked, so nothing was imported.");
      return redirect(
        "/admin",
        "imported",
        await actions.importPeers(store, actor, source, { owner: body.owner, only }),
      );
    },
  }),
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
