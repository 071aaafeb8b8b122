// The server's own key: a command that replaces it, and what follows when it is changed by hand.
import { readAs } from "../../core/actions/plan.ts";
import { command } from "../../core/cli/command.ts";
import { say } from "../../core/cli/output.ts";
import { confirm, CONFIRM_OPTION } from "../../core/cli/terminal.ts";
import type { Feature } from "../../core/feature.ts";
import { fieldValue } from "../../core/model/fields.ts";
import { type Concern, some } from "../../core/model/finding.ts";
import { requireOriginal } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { ownKeysPath } from "../../core/wireguard/own_keys.ts";
import { prepareShowing, SHOWING_OPTIONS, showInvitations } from "../invitations/mod.ts";
import { KEY_MARKS, OLD_SERVER_KEY, serverKeyOf } from "./marks.ts";
import { lossesOf, rekeyServer } from "./rekey.ts";

const rekeyCommand = command({
  name: "server rekey",
  summary: "Give this server a new key, and make a link or a sheet for every device",
  details:
    "It says first who will be cut off, and on a terminal it asks. Without a url under [public], it makes configs.",
  examples: ["server rekey --dry-run", "server rekey --out new-configs.zip"],
  options: {
    expires: { value: "WHEN", help: "How long the links last. Default: 30d" },
    ...SHOWING_OPTIONS,
    "dry-run": { help: "Only say who would be cut off" },
    ...CONFIRM_OPTION,
  },
  async run({ flags, open }) {
    const store = open();
    requireOriginal(store.read().settings);
    lossesOf(readAs(store, "operator")).forEach((line) => say(line));
    if (flags["dry-run"]) return;
    prepareShowing(flags);
    confirm("Give the server a new key?", flags);
    const done = await rekeyServer(store, {
      ...flags,
      expires: flags.expires ?? "30d",
      as_config: flags.config,
    });
    say(`The server's public key is now ${serverKeyOf(store.read())}`);
    return await showInvitations(store, done, flags);
  },
});

function cutOffDevices(store: FileStore): Concern[] {
  const snapshot = store.current;
  const found = { name: "server key", subject: "tunnel" };
  if (KEY_MARKS.replaced(snapshot)) {
    return [{
      ...found,
      problem:
        `The server's key in ${snapshot.conf.path} was changed by hand, so no earlier config connects.`,
      remedy: "Put the old key back, or run `wagonet server rekey`, which makes new configs for all.",
      fix: () => KEY_MARKS.follow(store),
    }];
  }
  const enabled = snapshot.community.devices.filter(({ enabled }) => enabled);
  const names = enabled.filter((device) => fieldValue(device, OLD_SERVER_KEY)).map(({ domain }) => domain);
  if (names.length === 0) return [];
  return [{
    ...found,
    problem: `These devices cannot connect, since their configs have an earlier key of the server's: ${
      some(names)
    }.`,
    remedy:
      "Each needs its new link, or `wagonet device rekey`. `wagonet server rekey` makes new configs for all.",
    ...names.length < enabled.length && { isWarning: true },
  }];
}

export const serverKeyFeature: Feature = {
  name: "server key",
  deviceFields: [OLD_SERVER_KEY],
  files: ({ settings }) => [{ path: ownKeysPath(settings) }],
  step: KEY_MARKS.step,
  concerns: cutOffDevices,
  chores: (store) => [{ name: "edited key", every: 600_000, run: () => KEY_MARKS.follow(store) }],
  commands: [rekeyCommand],
};
