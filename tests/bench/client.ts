// Runs on the admin's device: adds and deletes a device again and again, and prints the times as JSON.
const [rounds, prefill] = Deno.args.map(Number);
const HUB = "http://10.11.0.1";

async function call(method, path, body) {
  const response = await fetch(HUB + path, { method, body: body && new URLSearchParams(body) });
  const text = await response.text();
  if (!response.ok || /^# Warning|"warnings":\["/m.test(text)) throw new Error(`${method} ${path}: ${text}`);
  return text;
}

// A plain UDP query, since a resolver library would add its own caching and retries to the time.
const { createSocket } = await import("node:dgram");
const socket = createSocket("udp4");

function resolves(name) {
  const labels = name.split(".").flatMap((label) => [label.length, ...new TextEncoder().encode(label)]);
  return new Promise((resolve) => {
    socket.once("message", (answer) => resolve(answer.readUInt16BE(6) > 0));
    socket.send(Uint8Array.of(0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, ...labels, 0, 0, 1, 0, 1), 53, "10.11.0.1");
  });
}

async function awaitName(name, wanted) {
  const start = performance.now();
  while (await resolves(name) !== wanted) {
    if (performance.now() - start > 60_000) throw new Error(`${name} never changed`);
    await new Promise((resolve) => setTimeout(resolve, (performance.now() - start) / 50));
  }
}

if (prefill > 0) {
  await call("POST", "/admin/add/devices", {
    user: "alice",
    names: Array.from({ length: prefill }, (_, index) => `fill${index}`).join(),
  });
  await awaitName("fill0.alice.mynet", true);
}

const times = { request: [], resolving: [], whole: [], firstRules: [], rules: [], slowestRead: [] };
// The first rounds load and warm the certificate code, and are not counted.
for (let round = -3; round < rounds; round++) {
  const name = `new${round + 3}`;
  const start = performance.now();
  const since = () => performance.now() - start;
  let [request, slowestRead] = [undefined, 0];
  const adding = call("POST", "/api/devices", { name }).finally(() => request = since());
  // Only at the size where an add takes long enough for it to matter.
  while (prefill > 0 && request === undefined) {
    const asked = since();
    await call("GET", "/api/me");
    slowestRead = Math.max(slowestRead, since() - asked);
  }
  await adding;
  await awaitName(`${name}.alice.mynet`, true);
  const resolving = since();
  await call("GET", `/api/devices/${name}.alice/server.crt`);
  await call("GET", `/api/devices/${name}.alice/server.key`);
  const whole = since();
  await call("PATCH", `/api/devices/${name}.alice`, { rules: "pc.alice:22/tcp internet" });
  const ruled = since();
  await call("PATCH", `/api/devices/${name}.alice`, { rules: "pc.alice:80/tcp internet" });
  const [firstRules, rules] = [ruled - whole, since() - ruled];
  if (round >= 0) {
    for (const [key, time] of Object.entries({ request, resolving, whole, firstRules, rules, slowestRead })) {
      times[key].push(time);
    }
  }
  await call("DELETE", `/api/devices/${name}.alice`);
  await awaitName(`${name}.alice.mynet`, false);
  // Until named has loaded all three zones, it competes with the next add for the processor.
  await call("GET", "/api/admin/check");
}
console.log(JSON.stringify(times));
Deno.exit(0);
