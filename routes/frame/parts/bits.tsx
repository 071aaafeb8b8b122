// Small pieces that several pages show.
import type { ComponentChildren } from "preact";
import { Copy } from "../../../islands/copy.tsx";
import { Presence, Traffic } from "../../../islands/figures.tsx";
import type { LiveDevice } from "../../../lib/core/actions/activity.ts";
import { formatTime } from "../../../lib/core/model/time.ts";
import { Island } from "./page.tsx";

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function Day({ time }: { time: string }) {
  const text = new Date(time).toLocaleDateString("en-GB", {
    day: "numeric",
    month: "short",
    year: "numeric",
    timeZone: "UTC",
  });
  return <time datetime={time} title={time}>{text}</time>;
}

export function Copyable({ text }: { text: string }) {
  return (
    <span class="copyable">
      <code>{text}</code>
      <Island name="Copy" of={Copy} props={{ text, what: text }} />
    </span>
  );
}

/** A term without a value is left out. */
export function Facts({ rows }: { rows: Readonly<Record<string, ComponentChildren>> }) {
  return (
    <dl class="facts">
      {Object.entries(rows).map(([term, value]) =>
        value && (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        )
      )}
    </dl>
  );
}

export function Snippet({ title, text }: { title: string; text: string }) {
  return (
    <details class="snippet">
      <summary>{title}</summary>
      <pre tabindex={0} role="group" aria-label={title}>{text}</pre>
      <Island name="Copy" of={Copy} props={{ text, what: title, label: "Copy" }} />
    </details>
  );
}

/** A card with its purpose on one side, and its controls on the other. */
export function Panel(
  { title, about, children }: { title: string; about?: ComponentChildren; children: ComponentChildren },
) {
  return (
    <section class="panel">
      <div>
        <h2>{title}</h2>
        {about && <p class="hint">{about}</p>}
      </div>
      <div class="stack">{children}</div>
    </section>
  );
}

export function DevicePresence({ device }: { device: LiveDevice }) {
  const { ipv4: address, online, last_seen } = device;
  if (!device.enabled) return <span class="presence off">{device.expired ? "Expired" : "Disabled"}</span>;
  return (
    <Island
      name="Presence"
      of={Presence}
      props={{ address, online, last_seen, now: formatTime(Date.now()) }}
    />
  );
}

export function DeviceTraffic(
  { device: { ipv4: address, sent_bytes, received_bytes, rates } }: { device: LiveDevice },
) {
  return <Island name="Traffic" of={Traffic} props={{ address, sent_bytes, received_bytes, rates }} />;
}

export function DeviceBadges({ device, isThis }: { device: LiveDevice; isThis?: boolean }) {
  return (
    <>
      {isThis && <span class="badge accent">This device</span>}
      {device.imported && <span class="badge">Imported</span>}
      {device.limited && <span class="badge">Limited</span>}
    </>
  );
}

export function deviceFacts(
  { domain, ipv4, ipv6, expires, expired }: LiveDevice,
): Record<string, ComponentChildren> {
  return {
    Name: <Copyable text={domain} />,
    IPv4: <Copyable text={ipv4} />,
    IPv6: ipv6 && <Copyable text={ipv6} />,
    [expired ? "Expired" : "Expires"]: expires && <Day time={expires} />,
  };
}
