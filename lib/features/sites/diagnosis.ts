// Finds out why a site's app does not answer, by trying its port in each way that a site can speak.
import { type Phrase, phrase } from "../../core/model/phrases.ts";
import { messageOf } from "../../core/model/refusal.ts";
import { type Scheme, type Site, targetText } from "./site.ts";

const PATIENCE_MS = 2000;

type Finding = "speaks" | "open" | "refused" | "silent";

async function firstAnswer(connection: Deno.Conn, opening: string): Promise<string> {
  await connection.write(Buffer.from(opening, "latin1"));
  const buffer = Buffer.alloc(16);
  return buffer.toString("latin1", 0, await connection.read(buffer) ?? 0);
}

/** `keep` takes a connection that replaces the first, so that it is closed in the end. */
type Trial = (connection: Deno.TcpConn, name: string, keep: (next: Deno.Conn) => void) => Promise<boolean>;

/** An HTTPS server may refuse plain HTTP in plain HTTP. So the first of these that works counts. */
const TRIALS: Readonly<Record<Scheme, Trial>> = {
  async https(connection, hostname, keep) {
    const secured = await Deno.startTls(connection, { hostname });
    keep(secured);
    // Only a server that speaks TLS gets as far as a certificate or an alert.
    return await secured.handshake().then(() => true, (error) => /certificate|alert/i.test(messageOf(error)));
  },
  http: async (connection, name) =>
    (await firstAnswer(connection, `OPTIONS / HTTP/1.1\r\nHost: ${name}\r\nConnection: close\r\n\r\n`))
      .startsWith("HTTP/1"),
  // The preface of HTTP/2 and a frame of settings, which the server answers with its own.
  grpc: async (connection) =>
    (await firstAnswer(connection, "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\0\0\0\x04\0\0\0\0\0"))[3] === "\x04",
};

async function attempt(hostname: string, { domain, port }: Site, trial: Trial): Promise<Finding> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  let open: Deno.Conn | undefined;
  try {
    const connection = open = await Deno.connect({ hostname, port, signal });
    const late = new Promise<false>((resolve) => signal.addEventListener("abort", () => resolve(false)));
    return await Promise.race([trial(connection, domain, (next) => open = next), late]) ? "speaks" : "open";
  } catch (error) {
    return open ? "open" : error instanceof Deno.errors.ConnectionRefused ? "refused" : "silent";
  } finally {
    open?.[Symbol.dispose]();
  }
}

const PROTOCOLS = { https: "HTTPS", http: "HTTP", grpc: "HTTP/2 (gRPC)" };

async function examine(site: Site, [address, ...others]: readonly string[]): Promise<Phrase | undefined> {
  const { port } = site;
  const name = site.address ?? site.to;
  if (!address) {
    return phrase("The site leads nowhere just now. Check its device, and the network behind that.");
  }
  const schemes = Object.keys(TRIALS) as Scheme[];
  const found = await Promise.all(schemes.map((scheme) => attempt(address, site, TRIALS[scheme])));
  const spoken = schemes.filter((_, at) => found[at] === "speaks");
  const [scheme] = spoken;
  if (scheme === site.scheme || (scheme === "http" && site.scheme === "grpc" && spoken.includes("grpc"))) {
    return undefined;
  }
  if (scheme) {
    return phrase("This port speaks {protocol}. Let the site lead to {target}.", {
      protocol: PROTOCOLS[scheme],
      target: targetText({ ...site, scheme }),
    });
  }
  if (found.includes("open")) {
    return phrase("Something listens on port {port} of {name}, but it does not answer as a web app does.", {
      port,
      name,
    });
  }
  if (others.length > 0) return await examine(site, others);
  return found.includes("refused")
    ? phrase("Nothing listens on port {port} of {name}. Start the app, and let it listen on {address}.", {
      port,
      name,
      address,
    })
    : phrase(
      "{name} does not answer. It may be off or not connected, or its firewall may block port {port}.",
      { port, name },
    );
}

const underWay = new WeakMap<Site, Promise<Phrase | undefined>>();

/** It is nothing if the app answers as the site expects. Those who ask at the same time share one examination. */
export function diagnose(site: Site, addresses: readonly string[]): Promise<Phrase | undefined> {
  return underWay.getOrInsertComputed(
    site,
    () => examine(site, addresses).finally(() => underWay.delete(site)),
  );
}
