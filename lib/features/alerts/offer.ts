// setup's last question.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { changeSetting } from "../../core/actions/change_setting.ts";
import { say } from "../../core/cli/output.ts";
import { askSecret, askUntilValid } from "../../core/cli/terminal.ts";
import { Refusal } from "../../core/model/refusal.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { writeAtomic } from "../../core/system/files.ts";
import { testAlerts } from "./actions.ts";
import { channelsOf, mistakeInValue } from "./settings.ts";

const PASSWORD_FILE = "smtp.password";

function askFor(key: Parameters<typeof mistakeInValue>[0], question: string, suggestion?: string): string {
  return askUntilValid(question, (typed) => mistakeInValue(key, typed) ?? true, suggestion);
}

async function askForValues(dir: string): Promise<Record<string, string>> {
  say("\nThe server can tell you when a backup fails, a disk fills up or a service stays down.");
  const isWay = (typed: string) => /^(ntfy|mail|no)$/i.test(typed) || "Answer ntfy, mail or no.";
  const way = askUntilValid("Through the app ntfy, or by mail? (ntfy, mail or no)", isWay, "no")
    .toLowerCase();
  if (way === "no") return {};
  if (way === "ntfy") {
    const ntfy = askFor(
      "ntfy",
      "The topic's URL",
      `https://ntfy.sh/wagonet-${randomBytes(10).toString("hex")}`,
    );
    say("Subscribe to that topic in the ntfy app. Whoever knows its name can read the alerts.");
    return { ntfy };
  }
  const to = askFor("to", "Your mail address");
  const url = new URL(askFor("smtp", "The mail server that sends it, like smtp://mail.example.org:587"));
  const password = askSecret("Its password, or nothing if it needs none (it is not shown): ");
  if (!password) return { to, smtp: url.href };
  url.username = encodeURIComponent(askUntilValid("Its user name", () => true, to));
  await writeAtomic(join(dir, PASSWORD_FILE), `${password}\n`, { mode: 0o600 });
  return { to, smtp_password_file: PASSWORD_FILE, smtp: url.href };
}

/** The server runs by now, so nothing that goes wrong here fails the setup. */
export async function offerAlerts(store: FileStore, isAsking: boolean): Promise<void> {
  const isOn = () => channelsOf(store.readSettings()).length > 0;
  if (isOn()) return;
  try {
    for (const [key, value] of Object.entries(isAsking ? await askForValues(store.dir) : {})) {
      const change = { value, logEntry: `set alerts.${key}`, isIn: () => true };
      await changeSetting(store, "operator", ["alerts", key], () => change);
    }
    if (isOn()) return (await testAlerts(store, "operator")).notices.forEach((notice) => say(String(notice)));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (isOn()) say(`warning: ${error.message}`);
  }
  say("To hear of trouble, fill in [alerts] in wagonet.toml, and run `wagonet alert test`.");
}
