// Figures that the server renders first, and the event stream then keeps current.
import { useEffect, useState } from "preact/hooks";
import type { Figures, LiveActivity, Totals } from "../lib/core/actions/activity.ts";
import { formatBytes } from "../lib/core/model/format.ts";
import { watchFigures } from "./live.ts";
import { useT } from "./words.tsx";

/** The latest figures. Nothing until the first arrive. */
export function useFigures(address?: string): Figures | undefined {
  const [figures, setFigures] = useState<Figures>();
  useEffect(() => watchFigures(setFigures, address), [address]);
  return figures;
}

const POINTS = 30;

/** Below this many bytes a second the line stays low, so that keepalives do not look like a download. */
const QUIET = 4000;

function Sparkline({ rates }: { rates: readonly number[] }) {
  const top = Math.max(QUIET, ...rates);
  const points = [...Array(POINTS).fill(0), ...rates].slice(-POINTS).map((rate, x) =>
    `${x},${(19 - 18 * rate / top).toFixed(1)}`
  );
  const line = rates.some(Boolean) ? `M${points.join(" ")}` : `M0,19H${POINTS - 1}`;
  return (
    <svg class="sparkline" viewBox={`0 0 ${POINTS - 1} 20`} preserveAspectRatio="none" aria-hidden="true">
      <path class="area" d={`${line}V20H0Z`} />
      <path class="line" d={line} />
    </svg>
  );
}

export function Traffic(
  props: { address: string } & Pick<LiveActivity, "sent_bytes" | "received_bytes" | "rates">,
) {
  const t = useT();
  const { sent_bytes, received_bytes, rates } = useFigures(props.address)?.devices[props.address] ?? props;
  return (
    <span class="traffic">
      <Sparkline rates={rates} />
      <span class="amounts">
        <span>
          <span aria-hidden="true">↓</span>
          <span class="unseen">{t("Received")}</span> {formatBytes(received_bytes)}
        </span>
        <span>
          <span aria-hidden="true">↑</span>
          <span class="unseen">{t("Sent")}</span> {formatBytes(sent_bytes)}
        </span>
      </span>
    </span>
  );
}

export function Throughput(props: Totals) {
  const { online, inbound, outbound } = useFigures()?.totals ?? props;
  const rate = (rates: readonly number[]) => `${formatBytes(rates.at(-1) ?? 0)}/s`;
  return (
    <>
      <div class="card stat">
        <span>Online now</span>
        <strong>{online.toLocaleString("en")}</strong>
      </div>
      <div class="card stat wide">
        <span>Throughput</span>
        <strong>
          {rate(inbound)} <small>in</small> {rate(outbound)} <small>out</small>
        </strong>
        <Sparkline rates={inbound.map((rate, index) => rate + outbound[index]!)} />
      </div>
    </>
  );
}
