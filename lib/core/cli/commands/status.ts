import { status, sync } from "../../actions/status.ts";
import { describeState } from "../../actions/views.ts";
import { formatBytes } from "../../model/format.ts";
import { describeSpan } from "../../model/time.ts";
import { command, JSON_OPTION } from "../command.ts";
import { print, printJson, printTable, say } from "../output.ts";

export const statusCommands = [
  command({
    name: "status",
    summary: "Show whether the tunnel is up, and who is online",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const found = await status(open(), "operator");
      if (flags.json) return printJson(found);
      const online = found.devices.filter((device) => device.online).length;
      const tunnel = `${found.interface} is ${found.up ? "up" : "down"}`;
      print(`${found.tld}: ${tunnel}, ${online} of ${found.devices.length} devices online\n\n`);
      printTable([
        ["DEVICE", "IPV4", "STATE", "LAST SEEN", "FROM", "SENT", "RECEIVED"],
        ...found.devices.map((device) => [
          device.domain,
          device.ipv4,
          device.online ? "online" : device.enabled ? "offline" : describeState(device),
          device.last_seen ? `${describeSpan(Date.now() - Date.parse(device.last_seen))} ago` : "-",
          device.endpoint ?? "-",
          formatBytes(device.sent_bytes),
          formatBytes(device.received_bytes),
        ]),
      ]);
    },
  }),
  command({
    name: "sync",
    summary: "Make the tunnel, DNS and the firewall follow the files, now",
    options: JSON_OPTION,
    async run({ flags, open }) {
      const store = open();
      const problems = await sync(store);
      if (flags.json) printJson({ ok: problems.length === 0, problems });
      for (const problem of problems) say(`error: ${problem}`);
      if (problems.length > 0) return 1;
      say(
        store.isLive(store.read().settings)
          ? "All is in step with the files."
          : "The files are in step. No tunnel is up.",
      );
    },
  }),
  command({
    name: "check",
    summary: "Find what is wrong, and say how to fix it",
    details:
      "It looks at the files, the interface, DNS, the certificates, the daemons and the host's firewall. It exits with 1 if it finds a problem. A warning, such as of an old backup, does not change that.",
    options: { fix: { help: "Also fix what is safe to fix" }, ...JSON_OPTION },
    async run({ flags, open }) {
      const report = await (await import("../../actions/check.ts")).check(open(), "operator", flags.fix);
      const lines = report.problems.map(({ subject, problem, remedy }) =>
        `${subject}: ${problem}\n  ${remedy}\n`
      );
      if (flags.json) printJson(report);
      else if (!report.ok) print(lines.join(""));
      else {print(
          report.warnings.length > 0 ? "Nothing is broken, but see the warnings.\n" : "All is in order.\n",
        );}
      for (const { problem, remedy } of flags.json ? [] : report.warnings) {
        say(`warning: ${problem}\n  ${remedy}`);
      }
      if (!flags.fix && report.problems.some(({ fixable }) => fixable)) {
        say("`wagonet check --fix` fixes what is safe to fix.");
      }
      return report.ok ? 0 : 1;
    },
  }),
];
