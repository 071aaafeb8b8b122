// Loads two million blocked names into a running server, while a member keeps reading.
import assert from "node:assert/strict";
import { Lab } from "../lab/lab.ts";
import { until } from "../support/basics.ts";
import { ofSize } from "./communities.ts";
import { memoryOf, script } from "./measuring.ts";

const NAMES = 2_000_000;
const nameAt = (index) => `ads${index}.tracker${index % 50_000}.example`;

export async function measureBlocklist() {
  await using lab = await Lab.open();
  const { server, alice } = await ofSize(lab, 10);
  server.host.write(
    "list.txt",
    Array.from({ length: NAMES }, (_, index) => `${nameAt(index)}\n`).join(""),
    0o644,
  );
  server.host.nginx("server { listen 127.0.0.1:8000; root .; }");
  await until(
    "the list is served",
    async () => (await server.host.curl("http://127.0.0.1:8000/list.txt", "-I")).status === 200,
  );
  const { longestRead, loading } = JSON.parse(
    await alice.run(script("list_client.ts", "http://127.0.0.1:8000/list.txt")),
  );
  await until(
    "the last name is blocked",
    async () =>
      assert.match(await alice.run(["dig", "+tries=1", "@10.11.0.1", nameAt(NAMES - 1)]), /NXDOMAIN/),
    120_000,
  );
  return { longestRead, loading, memory: memoryOf(server) };
}
