// A community with services on, and the clients that their tests share.
import { until } from "../support/basics.ts";
import { withPatience } from "./lab.ts";

export async function servedCommunity(lab, ...services) {
  const { server, alice } = await lab.community();
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const clients = clientsOf(server);
  for (const name of services) await server.wagonet("service", "enable", name);
  await allAnswer(bob, server, services);
  return { server, alice, bob, ...clients };
}

export async function allAnswer(host, server, services) {
  const { status } = clientsOf(server);
  for (const name of services) {
    await until(
      `${name} answers`,
      async () => await status(host, `https://${name}.mynet/`, "-H", "Accept: text/html") === 200,
    );
  }
  await server.healthy();
}

export function clientsOf(server) {
  const root = server.path("certs/ca.crt");
  const curl = (host, url, ...args) => host.curl(url, "--cacert", root, ...args);
  const status = async (...args) => (await curl(...args)).status;
  const mail = (host, url, ...args) =>
    host.attempt(["curl", "-sS", "--noproxy", "*", "--cacert", root, url, ...withPatience(20, args)]);
  const imap = (host, user, command, folder = "") =>
    mail(host, `imaps://mail.mynet/${folder}`, "-u", `${user}:anything`, "-X", command);
  function send(
    host,
    from,
    to,
    subject,
    { header = from, url = "smtps://mail.mynet", more = [], lines = "", body = "Hello" } = {},
  ) {
    const letter = host.write(
      "letter",
      `${lines}From: Someone <${header}>\r\nSubject: ${subject}\r\n\r\n${body}\r\n`,
    );
    return mail(host, url, "--mail-from", from || "<>", "--mail-rcpt", to, "-T", letter, ...more);
  }
  const finds = async (host, user, text, folder = "INBOX") =>
    /SEARCH \d/.test((await imap(host, user, `SEARCH TEXT "${text}"`, folder)).stdout);
  const gets = (...args) => until(`${args[1]} gets ${args[2]}`, () => finds(...args));
  /** A WebDAV request. Its path starts below files.mynet/. */
  const dav = (host, method, path, headers = {}, ...args) =>
    curl(
      host,
      `https://files.mynet/${path}`,
      "-X",
      method,
      ...Object.entries(headers).flatMap(([name, value]) => ["-H", `${name}: ${value}`]),
      ...args,
    );
  const put = (host, path, text, headers) =>
    dav(host, "PUT", path, headers, "--data-binary", `@${host.write("upload", text)}`);
  return { root, curl, status, mail, imap, send, finds, gets, dav, put };
}
