// Runs on the admin's device: adds a blocklist, reads all the while, and prints the times as JSON.
const HUB = "http://10.11.0.1";
const start = performance.now();
let [loading, longestRead] = [undefined, 0];
const body = new URLSearchParams({ source: Deno.args[0] });
const adding = fetch(`${HUB}/api/admin/filter/lists`, { method: "POST", body })
  .finally(() => loading = performance.now() - start);
while (loading === undefined) {
  const asked = performance.now();
  await (await fetch(`${HUB}/api/devices`)).text();
  longestRead = Math.max(longestRead, performance.now() - asked);
  await new Promise((resolve) => setTimeout(resolve, 10));
}
const response = await adding;
if (!response.ok) throw new Error(await response.text());
console.log(JSON.stringify({ longestRead, loading }));
