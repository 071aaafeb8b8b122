// Sends a page's new configs back as a file, for a browser without scripts. A link would hold the keys in its address.
import * as v from "valibot";
import { conforming } from "../../../lib/core/model/schemas.ts";
import { zipOf } from "../../../lib/core/model/zip.ts";
import { download } from "../../frame/reply.ts";
import { route } from "../../frame/route.ts";

const Files = v.pipe(
  v.record(v.pipe(v.string(), v.regex(/^[a-z\d-]{1,15}\.(conf|txt)$/)), v.string()),
  v.minEntries(1),
);

export const downloadsRoute = route({
  method: "POST",
  path: "/downloads",
  page: "/",
  maxBytes: 1 << 20,
  body: v.strictObject({ files: v.pipe(v.string("must be text"), v.parseJson(undefined, "must be JSON")) }),
  answer: { types: ["application/octet-stream"] },
  async handle({ body }) {
    const files = conforming(Files, body.files, "The list of files", "files");
    const [first, second] = Object.entries(files);
    const type = "application/octet-stream";
    return second ? download(await zipOf(files), type, "configs.zip") : download(first![1], type, first![0]);
  },
});
