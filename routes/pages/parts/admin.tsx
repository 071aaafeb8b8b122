// What the admin's pages share.
import { Icon } from "../../../islands/icon.tsx";
import type { LiveDevice } from "../../../lib/actions/activity.ts";
import type { Page } from "../../../lib/actions/browse.ts";
import type { Health, Slot } from "../../../lib/actions/overview.ts";
import { HIGHEST_NUMBER } from "../../../lib/model/network.ts";
import type { Done } from "../../../lib/store/store.ts";
import { type Call, route } from "../../route.ts";
import { Day, DeviceBadges, DevicePresence, DeviceTraffic } from "./bits.tsx";
import { DisplayName } from "./display_name.tsx";
import { type Again, formRoute, redirect, type Values } from "./forms.tsx";
import { type Column, type Listing, Table } from "./lists.tsx";
import { HTML } from "./page.tsx";

const SECTIONS = [
  ["/admin", "Overview"],
  ["/admin/members", "Members"],
  ["/admin/add", "Add"],
  ["/admin/rules", "Rules"],
  ["/admin/filter", "Filter"],
  ["/admin/services", "Services"],
  ["/admin/links", "Links"],
  ["/admin/tools", "Tools"],
  ["/admin/check", "Check"],
];

export function AdminHead({ at, title }: { at: string; title: string }) {
  return (
    <>
      <nav class="tabs" aria-label="Admin">
        {SECTIONS.map(([href, label]) => (
          <a key={href} href={href} aria-current={href === at ? "page" : undefined}>{label}</a>
        ))}
      </nav>
      <h1>{title}</h1>
    </>
  );
}

const COLUMNS: readonly Column<LiveDevice>[] = [
  {
    key: "name",
    label: "Device",
    cell: (device) => (
      <>
        <a href={`/devices/${device.domain}`}>{device.name}.{device.user}</a> <DisplayName of={device} />{" "}
        <DeviceBadges device={device} />
      </>
    ),
  },
  {
    key: "member",
    label: "Member",
    wide: true,
    cell: ({ user }) => <a class="quiet" href={`/admin/members/${user}`}>{user}</a>,
  },
  { key: "address", label: "Address", cell: ({ ipv4 }) => <code>{ipv4}</code> },
  { key: "seen", label: "Status", cell: (device) => <DevicePresence device={device} /> },
  { key: "traffic", label: "Traffic", wide: true, cell: (device) => <DeviceTraffic device={device} /> },
  {
    key: "expires",
    label: "Expires",
    wide: true,
    cell: ({ expires }) => expires ? <Day time={expires} /> : <span class="hint">Never</span>,
  },
];

export function DeviceTable({ listing }: { listing: Listing & { found: Page<LiveDevice> } }) {
  return <Table listing={listing} columns={COLUMNS} />;
}

const PER_ROW = 32;

/** 254 squares, one for each number. */
export function AddressMap(
  { slots, addressOf }: { slots: readonly Slot[]; addressOf: (number: number) => string },
) {
  const byNumber = new Map(slots.map((slot) => [slot.number, slot]));
  const tally = (state: Slot["state"]) =>
    [...byNumber.values()].filter((slot) => slot.state === state).length;
  const legend = [
    ["online", `${tally("online")} online`],
    ["used", `${tally("used")} offline`],
    ["retired", `${tally("retired")} retired`],
    ["free", `${HIGHEST_NUMBER - byNumber.size} free`],
  ];
  const square = (_: unknown, index: number) => {
    const slot = byNumber.get(index + 1);
    return (
      <rect
        key={index}
        class={slot?.state ?? "free"}
        x={index % PER_ROW * 10 + 1}
        y={Math.floor(index / PER_ROW) * 10 + 1}
        width="8"
        height="8"
        rx="2"
      >
        {slot && <title>{`${addressOf(slot.number)} ${slot.label}`}</title>}
      </rect>
    );
  };
  return (
    <>
      <svg
        class="map"
        viewBox="0 0 320 80"
        role="img"
        aria-label={`Addresses: ${legend.map(([, text]) => text).join(", ")}`}
      >
        {Array.from({ length: HIGHEST_NUMBER }, square)}
      </svg>
      <ul class="legend" aria-hidden="true">
        {legend.map(([state, text]) => <li key={state} class={state}>{text}</li>)}
      </ul>
    </>
  );
}

const MARKS = { ok: ["check", "In order"], bad: ["alert", "Needs attention"], off: ["dash", "Off"] } as const;

export function HealthList({ rows }: { rows: readonly Health[] }) {
  return (
    <ul class="health">
      {rows.map(({ name, state, detail }) => (
        <li key={name + detail} class={state}>
          <Icon name={MARKS[state][0]} />
          <p>
            <strong>{name}</strong> <span class="unseen">{MARKS[state][1]}.</span>{" "}
            <span class="hint">{detail}</span>
          </p>
        </li>
      ))}
    </ul>
  );
}

/** Makers for the routes of one admin page: the page itself, and forms that lead back to it unless they answer themselves. */
export function adminPageRoutes(
  at: string,
  render: (call: Call, again?: Again) => Response | Promise<Response>,
) {
  return {
    view: (summary: string) =>
      route({
        method: "GET",
        path: at,
        summary,
        access: "admin",
        answer: HTML,
        handle: (call) => render(call),
      }),
    form: <const Name extends string>(
      tail: string,
      deed: string,
      fields: readonly Name[],
      act: (call: Call<Values<Name>>) => Promise<Done<unknown> | Response>,
    ) =>
      formRoute({
        path: `${at}/${tail}`,
        summary: `The form that ${deed}`,
        access: "admin",
        fields,
        async act(call) {
          const outcome = await act(call);
          return outcome instanceof Response ? outcome : redirect(at, "saved", outcome);
        },
        again: render,
      }),
  };
}
