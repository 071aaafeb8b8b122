// Many requests from a device, without a new process for each.
import { join } from "node:path";
import { until } from "../support/basics.ts";

/** Gives the host `tries(scripts)`, which gives all that was heard for each, and an app on the ports 8080 and 8081. */
export async function startAgent(host, root) {
  const agent = host.start([
    Deno.execPath(),
    "run",
    "-A",
    join(import.meta.dirname, "agent_program.ts"),
    host.name,
    root,
  ]);
  await until("its agent listens", () => (agent.stdout + agent.stderr).includes("Listening"));
  host.tries = async (scripts) => {
    using client = Deno.createHttpClient({ proxy: { transport: "unix", path: host.path("agent.sock") } });
    return await (await fetch("http://agent/", { client, method: "POST", body: JSON.stringify(scripts) }))
      .json();
  };
}

const GATEWAY = "10.11.0.254";

export function https(name, head, body = "") {
  const request =
    `${head} HTTP/1.1\r\nHost: ${name}\r\nConnection: close\r\nDepth: 1\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
  return { address: GATEWAY, port: 443, tls: name, lines: [[request]] };
}

export function mail(port, lines) {
  return {
    address: GATEWAY,
    port,
    tls: "mail.mynet",
    lines: lines.map(([line, answer]) => [line && `${line}\r\n`, answer]),
  };
}

export function imap(user, ...commands) {
  const lines = [`LOGIN ${user} x`, ...commands].map((
    line,
    at,
  ) => [`${"abc"[at]} ${line}`, `^${"abc"[at]} `]);
  return mail(993, [["", "^\\* OK \\[CAPA"], ...lines]);
}

export function smtp(from, to, subject) {
  const lines = [
    "",
    "HELO x",
    `MAIL FROM:<${from}@mynet>`,
    `RCPT TO:<${to}@mynet>`,
    "DATA",
    `Subject: ${subject}\r\n\r\n.`,
  ];
  return mail(465, lines.map((line) => [line, "^\\d{3} "]));
}

/** A `fetch` for files.mynet that comes from this host, so that a test can hold a body back. Each has a new connection. */
export async function filesClient(host, root) {
  const target = `OPENSSL:${GATEWAY}:443,snihost=files.mynet,commonname=files.mynet,cafile=${root}`;
  const relay = host.start(["socat", "-dd", "-t", "60", "UNIX-LISTEN:files.sock,fork,backlog=200", target]);
  await until("socat listens", () => relay.stderr.includes("listening"));
  return async (method, path, body, headers) => {
    using client = Deno.createHttpClient({ proxy: { transport: "unix", path: host.path("files.sock") } });
    try {
      const answer = await fetch(`http://files.mynet/${path}`, {
        client,
        method,
        body,
        headers,
        redirect: "manual",
      });
      return { status: answer.status, body: await answer.text() };
    } catch (error) {
      return {
        status: 0,
        body: `${error.cause ?? error}\n${
          relay.stderr.split("\n").filter((line) => / [EW] /.test(line)).at(-1)
        }`,
      };
    }
  };
}

/** A body that has begun with this text, and ends when `end()` is called. */
export function heldBody(text) {
  const { promise, resolve } = Promise.withResolvers();
  const body = ReadableStream.from((async function* () {
    yield new TextEncoder().encode(text);
    await promise;
  })());
  return { body, end: resolve };
}
