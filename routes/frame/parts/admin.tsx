// What the admin's pages share.
import type { ComponentChildren } from "preact";
import { Icon } from "../../../islands/icon.tsx";
import type { LiveDevice } from "../../../lib/core/actions/activity.ts";
import type { Page } from "../../../lib/core/actions/browse.ts";
import type { Health, Slot } from "../../../lib/core/actions/overview.ts";
import type { Community } from "../../../lib/core/model/community.ts";
import { personName } from "../../../lib/core/model/display_names.ts";
import { HIGHEST_NUMBER } from "../../../lib/core/model/network.ts";
import type { Call } from "../route.ts";
import { Day, DeviceBadges, DevicePresence, DeviceTraffic, Tabs } from "./bits.tsx";
import { DisplayName } from "./display_name.tsx";
import { type Column, type Listing, Table } from "./lists.tsx";
import { Sentence } from "./notes.tsx";
import { page, type PageOptions } from "./page.tsx";

export interface AdminOptions extends Omit<PageOptions, "tab"> {
  /** The address of the tab to mark. */
  readonly at: string;
  /** In place of the title. */
  readonly heading?: string;
}

export function adminPage(
  call: Call,
  { at, heading, ...options }: AdminOptions,
  content: ComponentChildren,
): Response {
  const tabs = [
    ...[["/admin", "Overview"], ["/admin/members", "Members"], ["/admin/add", "Add"], [
      "/admin/rules",
      "Rules",
    ]],
    ...call.features.flatMap(({ adminTab }) => adminTab ? [adminTab] : []),
    ["/admin/check", "Check"],
  ];
  return page(
    call,
    { ...options, tab: "/admin" },
    <>
      <Tabs label="Admin" tabs={tabs} at={at} />
      <h1>{heading ?? options.title}</h1>
      {content}
    </>,
  );
}

const columnsOf = (community: Community): readonly Column<LiveDevice>[] => [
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
    cell: ({ user }) => <a class="quiet" href={`/admin/members/${user}`}>{personName(community, user)}</a>,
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

export function DeviceTable(
  { call, listing }: { call: Call; listing: Listing & { found: Page<LiveDevice> } },
) {
  return <Table listing={listing} columns={columnsOf(call.store.current.community)} />;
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
            <strong>
              <Sentence of={name} />
            </strong>{" "}
            <span class="unseen">{MARKS[state][1]}.</span>{" "}
            <span class="hint">
              <Sentence of={detail} />
            </span>
          </p>
        </li>
      ))}
    </ul>
  );
}
