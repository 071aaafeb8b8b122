// The admin's network tools. Each is an argument list around a checked address, and is bounded in time and output.
import { bracketed } from "../../core/model/ip.ts";
import { signal, start } from "../../core/system/command.ts";
import { hasAccount, NOBODY } from "../../core/system/processes.ts";

export const TOOLS = ["ping", "trace", "dig", "http", "iperf3", "capture"] as const;
export type Tool = typeof TOOLS[number];

const SECONDS = 30;
const MAX_OUTPUT = 64 * 1024;

export interface Probe {
  readonly tunnel: string;
  /** The server's addresses. */
  readonly own: readonly string[];
  /** As typed, and as resolved. */
  readonly host: string;
  readonly address?: string;
  readonly url?: URL;
  readonly type?: string;
}

export function commandOf(tool: Tool, { tunnel, own, host, address = "", url, type = "A" }: Probe): string[] {
  switch (tool) {
    case "ping":
      return ["ping", "-n", "-c", "5", "-i", "0.5", "-W", "2", address];
    case "trace":
      return ["traceroute", "-n", "-I", "-q", "1", "-w", "1", "-m", "20", address];
    case "dig":
      return [
        "dig",
        "-r",
        `@${own[0]}`,
        "+tries=1",
        ...host === address ? ["-x", host] : ["-t", type, "-q", host],
      ];
    case "http": {
      const port = url!.port || (url!.protocol === "https:" ? "443" : "80");
      const times =
        "status %{http_code}, connected in %{time_connect} s, first byte after %{time_starttransfer} s\\n";
      const pinned = `::${bracketed(address)}:${port}`;
      // It goes to the address that was checked, follows no redirect, and shows no body.
      return [
        "curl",
        "-q",
        "-gsSk",
        "--noproxy",
        "*",
        "--connect-to",
        pinned,
        "-m",
        "15",
        "-D",
        "-",
        "-o",
        "/dev/null",
        "-w",
        times,
        url!.href,
      ];
    }
    case "iperf3":
      return ["iperf3", "--forceflush", "--connect-timeout", "3000", "-t", "3", "-c", address];
    case "capture": {
      // Without this, it would capture little but its own output on the way to the browser.
      const dashboard = `(${own.map((at) => `host ${at}`).join(" or ")}) and (tcp port 80 or tcp port 443)`;
      // -q keeps tcpdump from decoding what the headers carry, such as the names in DNS questions.
      return [
        "tcpdump",
        "-nqlp",
        "--immediate-mode",
        "-Z",
        "root",
        "-s",
        "80",
        "-c",
        "100",
        "-i",
        tunnel,
        `${address && `host ${address} and `}not (${dashboard})`,
      ];
    }
  }
}

/** The program's output as it comes. Cancelling the stream ends the program. */
export function streamOutput([program, ...args]: readonly string[]): ReadableStream<string> {
  // These read what a far host says, and need no raw socket.
  const drops = ["dig", "curl", "iperf3"].includes(program!) && hasAccount(NOBODY.uid);
  const child = start(program!, {
    args,
    ...drops && NOBODY,
    cwd: "/",
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  });
  let [size, ending, isOpen] = [0, "", true];
  const stop = (reason: string) => {
    ending ||= `\n(stopped: ${reason})\n`;
    signal(child, "SIGKILL");
  };
  const timer = setTimeout(() => stop(`${SECONDS} seconds are over`), SECONDS * 1000);
  return new ReadableStream({
    start(controller) {
      const copy = async (output: ReadableStream<Uint8Array<ArrayBuffer>>) => {
        for await (const text of output.pipeThrough(new TextDecoderStream())) {
          if ((size += text.length) > MAX_OUTPUT) stop("too much output");
          // What a far host sends must not steer a terminal.
          else if (isOpen) controller.enqueue(text.replace(/[^\P{Cc}\n\t]/gu, ""));
        }
      };
      Promise.all([copy(child.stdout), copy(child.stderr), child.status]).then(() => {
        clearTimeout(timer);
        if (isOpen && ending) controller.enqueue(ending);
        if (isOpen) controller.close();
      });
    },
    cancel() {
      isOpen = false;
      stop("cancelled");
    },
  });
}
