// A community on files alone, with a clock that the test moves, and the real HTTP handler in front of it.
import { join } from "node:path";
import { addDevices } from "../../lib/core/actions/devices.ts";
import { init } from "../../lib/core/actions/init.ts";
import { addUsers } from "../../lib/core/actions/users.ts";
import { FileStore } from "../../lib/core/store/file_store.ts";
import { logOf } from "../../lib/features/query_log/actions.ts";
import { FEATURES } from "../../main.ts";
import { createHandler } from "../../routes/app.ts";
import { run, tempDir, WAGONET } from "./basics.ts";

export const ALICE = "10.11.1.1";
export const BOB = "10.11.2.1";
export const BOBS_PHONE = "10.11.2.2";
export const BOBS_TV = "10.11.2.3";

export const HTML = { accept: "text/html" };

/** alice is the admin, on pc. bob has pc, phone, and a limited tv. */
export async function cast(founding = {}) {
  const folder = tempDir();
  const clock = { ahead: 0 };
  const log = [];
  const dir = join(folder.path, "etc");
  const store = new FileStore(dir, FEATURES, {
    filesOnly: true,
    now: () => Date.now() + clock.ahead,
    log: (line) => log.push(line),
  });
  await init(store, {
    tld: "mynet",
    number: 11,
    endpoint: "vpn.example.org",
    admin: "alice",
    device: "pc",
    ...founding,
  });
  await addUsers(store, "operator", [{ name: "bob", device: { name: "pc" } }]);
  await addDevices(store, "operator", [{ user: "bob", name: "phone" }, {
    user: "bob",
    name: "tv",
    limited: true,
  }]);
  log.length = 0;
  const handler = createHandler(store);
  const host = store.read().settings.network.server.domain;

  /** A request from an address. An object is sent as JSON, and a string as a form. */
  async function ask(address, method, path, body, headers = {}) {
    const isJson = body?.constructor === Object;
    const type = isJson ? "application/json" : "application/x-www-form-urlencoded";
    const request = new Request(`http://${host}${path}`, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: {
        host,
        ...body instanceof FormData ? {} : { "content-type": type },
        ...isJson && { accept: type },
        ...headers,
      },
    });
    const response = await handler(request, { remoteAddr: { hostname: address } });
    const bytes = await response.bytes();
    const text = new TextDecoder().decode(bytes);
    const json = response.headers.get("content-type")?.includes("json") ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, bytes, text, json };
  }

  const path = (...parts) => join(dir, ...parts);
  return {
    store,
    dir,
    path,
    scratch: folder.path,
    clock,
    log,
    ask,
    /** A page, as a browser gets it. */
    see: async (address, path, headers) =>
      (await ask(address, "GET", path, undefined, { ...HTML, ...headers })).text,
    /** Runs a command on these files, and gives what it printed. */
    wagonet: (...args) => run([...WAGONET, ...args, "--dir", dir]),
    handler,
    [Symbol.dispose]: folder[Symbol.dispose],
  };
}

/** Puts a question into the query log, as a named without dnstap words it. */
export function logQuery(store, address, name) {
  logOf(store).add(
    new TextEncoder().encode(`client @0x7f ${address}#40000 (${name}): query: ${name} IN A +`),
    true,
  );
}
