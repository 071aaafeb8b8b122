// Small pieces that several pages show.
import type { ComponentChildren } from "preact";
import { Copy } from "../../../islands/copy.tsx";
import { Traffic } from "../../../islands/figures.tsx";
import { presenceOf } from "../../../islands/presence.ts";
import { useT } from "../../../islands/words.tsx";
import type { LiveDevice } from "../../../lib/core/actions/activity.ts";
import { spelledDay, spelledMoment } from "../../../lib/core/model/phrases.ts";
import { Island } from "./document.tsx";

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function Day({ time }: { time: string }) {
  return <time datetime={time} title={time}>{spelledDay(useT(), time, "short")}</time>;
}

/** In a community without a time zone, the page's script puts it into the reader's own. */
export function Moment({ time }: { time: string }) {
  const { locale, timeZone } = useT();
  return (
    <time datetime={time} data-local={!timeZone || undefined}>
      {spelledMoment(locale, time, timeZone ?? "UTC")}
    </time>
  );
}

/** The links between a few pages that belong together. */
export function Tabs(
  { label, tabs, at }: { label: string; tabs: readonly (readonly string[])[]; at: string },
) {
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(([href, text]) => (
        <a key={href} href={href} aria-current={href === at ? "page" : undefined}>{text}</a>
      ))}
    </nav>
  );
}

/** On the home page: a link to a service or a site. */
export function Tile({ href, title, about }: { href: string; title: string; about: string }) {
  return (
    <li>
      <a class="card tile" href={href}>
        <strong>{title}</strong>
        <span class="hint">{about}</span>
      </a>
    </li>
  );
}

/** On the home page: something that is left to set up, and the link to where that is done. */
export function ToDo(
  { href, action, children }: { href: string; action: string; children: ComponentChildren },
) {
  return (
    <li>
      <p>{children}</p>
      <a class="button" href={href}>{action}</a>
    </li>
  );
}

export function Copyable({ text }: { text: string }) {
  return (
    <span class="copyable">
      <code>{text}</code>
      <Island name="Copy" of={Copy} props={{ text, what: text }} />
    </span>
  );
}

/** A term without a value is left out. `wide` is for terms of several words. */
export function Facts({ rows, wide }: { rows: Readonly<Record<string, ComponentChildren>>; wide?: boolean }) {
  return (
    <dl class={wide ? "facts wide-terms" : "facts"}>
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
  const t = useT();
  return (
    <details class="snippet">
      <summary>{title}</summary>
      <pre tabindex={0} role="group" aria-label={title}>{text}</pre>
      <Island name="Copy" of={Copy} props={{ text, what: title, label: t("Copy") }} />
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
  const t = useT();
  if (!device.enabled) {
    return <span class="presence off">{device.expired ? t("Expired") : t("Disabled")}</span>;
  }
  const { className, textContent } = presenceOf(t, device, Date.now());
  return <span class={className} data-presence={device.ipv4}>{textContent}</span>;
}

export function DeviceTraffic(
  { device: { ipv4: address, sent_bytes, received_bytes, rates } }: { device: LiveDevice },
) {
  return <Island name="Traffic" of={Traffic} props={{ address, sent_bytes, received_bytes, rates }} />;
}

export function DeviceBadges({ device, isThis }: { device: LiveDevice; isThis?: boolean }) {
  const t = useT();
  return (
    <>
      {isThis && <span class="badge accent">{t("This device")}</span>}
      {device.imported && <span class="badge">{t("Imported")}</span>}
      {device.kind === "guest" && <span class="badge">{t("Guest")}</span>}
      {device.kind === "shared" && <span class="badge">{t("Shared")}</span>}
    </>
  );
}
