// Runs on a device until it is killed: adds, certifies and deletes devices, and prints each step once it is answered.
import { X509Certificate } from "node:crypto";

async function call(method, path, body) {
  const response = await fetch(`http://10.11.0.1/api/devices${path}`, { method, body });
  if (!response.ok) throw new Error(await response.text());
  return await response.text();
}

await Promise.all(["a", "b", "c"].map(async (lane) => {
  for (let count = 0; count < 60; count++) {
    const name = `${Deno.args[0]}${lane}${count}`;
    await call("POST", "", new URLSearchParams({ name }));
    console.log(name, "added");
    console.log(
      name,
      "certified",
      new X509Certificate(await call("GET", `/${name}.alice/server.crt`)).serialNumber,
    );
    if (count % 2 === 1) continue;
    console.log(name, "deleting");
    await call("DELETE", `/${name}.alice`);
    console.log(name, "deleted");
  }
}));
