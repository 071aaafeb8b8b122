// wagonet(1), made from the commands themselves.
import type { Command } from "../lib/core/cli/command.ts";
import { VERSION } from "../lib/core/version.ts";

/** A line that starts with a dot or a quote would be a request to troff. */
function escaped(text: string): string {
  return text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replace(/^[.']/, "\\&$&");
}

export function manPage(commands: readonly Command[]): string {
  const entries = commands.map(({ name, args = "", summary }) =>
    `.TP\n\\fB${escaped(name)}\\fR ${escaped(args)}\n${escaped(summary)}.`
  );
  return `.TH WAGONET 1 "" "wagonet ${VERSION}"
.SH NAME
wagonet \\- a community's private internet on WireGuard
.SH SYNOPSIS
\\fBwagonet\\fR \\fICOMMAND\\fR [\\fIOPTION\\fR...]
.SH DESCRIPTION
Start with \\fBwagonet setup\\fR, as root. Each command lists its options with \\fB\\-\\-help\\fR.
The manual is in \\fI/usr/share/doc/wagonet\\fR.
.SH COMMANDS
${entries.join("\n")}
`;
}
