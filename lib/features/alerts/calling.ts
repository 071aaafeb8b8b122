// Makes one call to ntfy, to a mail server or to the heartbeat. It reads their answers, so it runs as nobody.
import { createTransport } from "nodemailer";
import { parseAddress } from "../../core/model/ip.ts";
import { callUrl, statusOf, whyUnreachable } from "../../core/system/outgoing.ts";
import type { Call } from "./call.ts";

const timeout = 20_000;

async function callNtfy({ url, secret, message, to }: Call): Promise<void> {
  // Without a message, any answer shows that the server is there. Its own path for that tells nobody the topic.
  if (!message) return void await statusOf(new URL("/v1/health", url).href, { method: "GET", timeout }, to);
  const headers = {
    title: message.title,
    priority: message.isUrgent ? "high" : "default",
    "content-type": "text/plain; charset=utf-8",
    ...secret && { authorization: `Bearer ${secret}` },
  };
  await callUrl(url, { method: "POST", headers, body: message.text, timeout }, to);
}

/** A server's own words may repeat what it was sent, so only their number is given. */
function whyNotMailed(host: string, error: unknown): string {
  const { code, responseCode, command } = error as { code?: string; responseCode?: number; command?: string };
  const status = responseCode ? ` (${responseCode})` : "";
  if (code === "EAUTH") return `${host} refused the user name or the password${status}`;
  if (command === "STARTTLS") return `${host} offers no encryption, so the password was not sent`;
  if (command === "MAIL FROM") return `${host} refused the sender's address${status}`;
  if (command === "RCPT TO") return `${host} refused the recipient${status}`;
  if (responseCode) return `${host} refused the message${status}`;
  return `${host} could not be reached (${whyUnreachable(error)})`;
}

async function callMailServer({ url: typed, secret, message, mail, to }: Call): Promise<void> {
  const url = new URL(typed);
  const [name, user] = [url.hostname.replace(/^\[|\]$/g, ""), decodeURIComponent(url.username)];
  if (to?.addresses.length === 0) throw new Error(`${url.host} could not be reached (its name is not known)`);
  const secure = url.protocol === "smtps:" || url.port === "465";
  const isNear = to !== undefined || /^(localhost|127\.[\d.]+|::1)$/.test(name);
  const transport = createTransport({
    host: to?.addresses[0] ?? name,
    port: Number(url.port) || (secure ? 465 : user ? 587 : 25),
    secure,
    // A password never crosses the internet in the clear. Within the tunnel, or this machine, nobody can listen.
    requireTLS: user !== "" && !isNear,
    ignoreTLS: isNear,
    tls: { servername: parseAddress(name) ? undefined : name, ca: to?.root },
    auth: user ? { user, pass: secret ?? decodeURIComponent(url.password) } : undefined,
    name: mail.server,
    connectionTimeout: timeout,
    greetingTimeout: timeout,
    socketTimeout: timeout,
    dnsTimeout: timeout,
  });
  try {
    if (!message) return void await transport.verify();
    await transport.sendMail({
      from: { name: "wagonet", address: mail.from ?? (user.includes("@") ? user : mail.to[0]!) },
      to: [...mail.to],
      subject: message.title,
      text: `${message.text}\n`,
      // RFC 3834: an out-of-office reply is not wanted.
      headers: { "Auto-Submitted": "auto-generated" },
    });
  } catch (error) {
    throw new Error(whyNotMailed(url.host, error));
  } finally {
    transport.close();
  }
}

export function makeCall(call: Call): Promise<void> {
  if (call.target === "heartbeat") return callUrl(call.url, { method: "GET", timeout }, call.to);
  return call.target === "ntfy" ? callNtfy(call) : callMailServer(call);
}
