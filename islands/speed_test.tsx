import { useState } from "preact/hooks";
import { useT } from "./words.tsx";

/** Megabits a second, from ever larger transfers until one takes long enough to tell. */
async function measure(transfer: (bytes: number) => Promise<Response>): Promise<string> {
  for (let bytes = 250_000;; bytes *= 4) {
    const start = performance.now();
    const response = await transfer(bytes);
    if (!response.ok) throw new Error();
    await response.arrayBuffer();
    const milliseconds = performance.now() - start;
    if (milliseconds > 800 || bytes >= 64_000_000) return (bytes * 8 / milliseconds / 1000).toFixed(1);
  }
}

export function SpeedTest() {
  const t = useT();
  const [said, say] = useState("");
  const busy = t("Measuring…");
  async function test() {
    if (said === busy) return;
    say(busy);
    try {
      const down = await measure((bytes) => fetch(`/api/speedtest?bytes=${bytes}`));
      const up = await measure((bytes) =>
        fetch("/api/speedtest", { method: "POST", body: new Uint8Array(bytes) })
      );
      say(t("{down} Mbit/s down, {up} Mbit/s up", { down, up }));
    } catch {
      say(t("The server did not answer. Check your connection, and try again."));
    }
  }
  return (
    <div class="actions scripted">
      <button type="button" class="button" onClick={test}>{t("Test the speed to the server")}</button>
      <span role="status">{said}</span>
    </div>
  );
}
