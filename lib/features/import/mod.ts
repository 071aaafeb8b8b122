// Brings in the peers of wg-easy, PiVPN and other products, or takes over their server.
import { command, type Invocation, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { foundCommunity, INIT_OPTIONS, initCommand, isFounded } from "../../core/cli/commands/running.ts";
import { completeFounding } from "../../core/cli/founding.ts";
import { concludeChange } from "../../core/cli/output.ts";
import type { Feature } from "../../core/feature.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { MAPPING_PARSER, PROVIDER_PARSER, SOURCE_PARSER } from "./parsers.ts";
import { agreesTo, IMPORT_OPTIONS, readImport } from "./preview.ts";
import { OLD_KEY } from "./source.ts";

export { type ParsedProvider, PROVIDER_PARSER } from "./parsers.ts";

/** For `adopt`, whose file is the operator's own, and goes on running as root. */
export const loadConfReader = () => unprivileged(() => import("./conf.ts"));

const commands = [
  command({
    ...initCommand,
    isThere: isFounded,
    options: {
      ...INIT_OPTIONS,
      from: { value: "PATH", help: "Take over another product's server: its key, port, addresses and peers" },
      ...IMPORT_OPTIONS,
    },
    async run(call) {
      const { flags } = call;
      if (!flags.from && Object.keys(IMPORT_OPTIONS).some((name) => name in flags)) {
        throw usage("The options for importing go with --from.");
      }
      if (!flags.from) return await initCommand.run(call as Invocation);
      const { Takeover } = await unprivileged(() => import("./takeover.ts"));
      const store = call.open({ filesOnly: true });
      (await import("../../core/actions/init.ts")).requireEmpty(store.dir);
      const { source, options } = await readImport(flags.from, flags);
      const takeover = new Takeover(source, options);
      const founding = await completeFounding({ endpoint: source.endpoint, ...flags }, takeover);
      if (!agreesTo(source, await takeover.preview(store, founding), flags)) return;
      return await foundCommunity(store, founding, flags, takeover);
    },
  }),
  command({
    name: "import",
    args: "PATH",
    summary: "Add the devices of wg-easy, PiVPN or any wg0.conf",
    details:
      "PATH is the product's file or folder. To keep the old server's key, so that old configs go on working, use `init --from`.",
    examples: ["import /etc/wireguard/old.conf --dry-run", "import wg-easy.db --map owners.csv"],
    options: { ...IMPORT_OPTIONS, ...JSON_OPTION },
    async run({ args: [path], flags, open }) {
      const { importPeers, previewImport, requireSomebody } = await unprivileged(() =>
        import("./actions.ts")
      );
      const [store, { source, options }] = [open(), await readImport(path!, flags)];
      const preview = await previewImport(store, "operator", source, options);
      requireSomebody(preview.rows);
      if (!agreesTo(source, preview, flags)) return;
      return concludeChange("peers", await importPeers(store, "operator", source, options), flags);
    },
  }),
];

export const importFeature: Feature = {
  name: "import",
  entries: [OLD_KEY],
  parsers: [SOURCE_PARSER, MAPPING_PARSER, PROVIDER_PARSER],
  // The key of an imported device that is removed or re-keyed is remembered.
  beforeChange({ edits }) {
    const givenUp = edits.flatMap((edit) =>
      edit.kind === "device" && edit.before?.imported && !edit.after?.imported ? [edit.before] : []
    );
    edits.push(...givenUp.map(({ pubkey }) => OLD_KEY.put({ start: pubkey.slice(0, 16) })));
  },
  commands,
};
