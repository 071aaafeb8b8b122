// Where a member starts: what is left to set up, the services and sites, and their devices.
import type { ComponentChildren } from "preact";
import { Icon } from "../../../islands/icon.tsx";
import { Say, useT } from "../../../islands/words.tsx";
import type { LiveDevice } from "../../../lib/core/actions/activity.ts";
import { ownDevicesLive } from "../../../lib/core/actions/browse.ts";
import { listOwnDevices, whoAmI } from "../../../lib/core/actions/devices.ts";
import { listOutdated } from "../../../lib/core/actions/outdated_configs.ts";
import { deviceRows, type DeviceView } from "../../../lib/core/actions/views.ts";
import { VISITS_KNOWN_SINCE } from "../../../lib/core/jobs.ts";
import { isNew } from "../../../lib/core/model/community.ts";
import { personName } from "../../../lib/core/model/display_names.ts";
import { formatTable } from "../../../lib/core/model/format.ts";
import { sharedHosts } from "../../../lib/core/model/hosts.ts";
import { listed } from "../../../lib/core/model/phrases.ts";
import { factOf } from "../../../lib/core/processes/fact.ts";
import { trustedName } from "../../../lib/core/server/trusted_names.ts";
import { sectionsAt } from "../../frame/page_routes.ts";
import { Day, DeviceBadges, DevicePresence, Moment, ToDo } from "../../frame/parts/bits.tsx";
import { DisplayName } from "../../frame/parts/display_name.tsx";
import { Note } from "../../frame/parts/notes.tsx";
import { page } from "../../frame/parts/page.tsx";
import { accepts, reply, TEXT } from "../../frame/reply.ts";
import { type Call, route } from "../../frame/route.ts";

const MOST_NAMED = 3;

function coreToDos(call: Call, devices: readonly LiveDevice[]): ComponentChildren[] {
  const { t, store, actor, request, local } = call;
  const me = whoAmI(store, actor.address);
  const { community, settings } = store.current;
  const needsRoot = !local && !request.url.startsWith("https:") && sharedHosts(community).length > 0 &&
    !trustedName(store.current, settings.network.server.domain);
  const outdated = listOutdated(store, actor, false);
  const waiting = local
    ? []
    : devices.filter(({ enabled, last_seen, created, domain }) =>
      enabled && !last_seen && domain !== me.device.domain &&
      isNew({ created: Date.parse(created ?? "") }, store.now()) &&
      Date.parse(created!) >= factOf(store.current, VISITS_KNOWN_SINCE)
    );
  const isOnlyAdminDevice = me.admin &&
    devices.filter(({ enabled, limited }) => enabled && !limited).length === 1 &&
    !community.members.values().some(({ admin, name }) => admin && name !== me.user);
  const names = (some: readonly { name: string }[]) =>
    listed(t, some.slice(0, 10).map(({ name }) => name)) + (some.length > 10 ? " …" : "");
  return [
    ...outdated.slice(0, MOST_NAMED).map(({ name, domain }) => (
      <ToDo key={domain} href={`/devices/${domain}/config`} action={t("Update {name}", { name })}>
        {t("The config of {name} is out of date.", { name })}
      </ToDo>
    )),
    outdated.length > MOST_NAMED && (
      <li key="more">
        {t("These configs are out of date too: {names}", { names: names(outdated.slice(MOST_NAMED)) })}
      </li>
    ),
    needsRoot && (
      <ToDo key="root" href="/trust" action={t("Show me how")}>
        {t("Install our certificate to stop browser warnings.")}
      </ToDo>
    ),
    waiting.length > 0 && (
      <ToDo key="waiting" href={`/devices/${waiting[0]!.domain}`} action={t("See why")}>
        {t("Not connected yet: {names}", { names: names(waiting) })}
      </ToDo>
    ),
    isOnlyAdminDevice && (
      <ToDo key="second" href="/devices" action={t("Add a second device")}>
        {t("This is the only device that can open the admin pages. Add another, in case you lose it.")}
      </ToDo>
    ),
  ];
}

function DeviceRow({ device, isThis }: { device: LiveDevice; isThis: boolean }) {
  return (
    <li class="device">
      <a href={`/devices/${device.domain}`}>{device.name}</a>
      <DisplayName of={device} />
      <DeviceBadges device={device} isThis={isThis} />
      {device.expires && !device.expired && (
        <span class="hint">
          <Say text="until {day}" values={{ day: <Day time={device.expires} /> }} />
        </span>
      )}
      <DevicePresence device={device} />
    </li>
  );
}

function Greeting({ user, device: { name, kind, expires } }: { user: string; device: DeviceView }) {
  const t = useT();
  if (kind === "personal") {
    return (
      <h1>
        <Say text="Hello, {name}" values={{ name: <bdi>{user}</bdi> }} />
      </h1>
    );
  }
  return (
    <>
      <h1>{t("Welcome")}</h1>
      <p class="lead">
        {kind === "guest"
          ? t("You are a guest of {user}.", { user })
          : t("{name} is a shared device. To change anything, {user} must use a personal one.", {
            name,
            user,
          })}
      </p>
      {expires && (
        <Note kind="warn">
          <Say
            text="Access ends on {time}. Switch the tunnel off in WireGuard then, or websites will no longer open."
            values={{ time: <Moment time={expires} /> }}
          />
        </Note>
      )}
    </>
  );
}

export async function homePage(call: Call): Promise<Response> {
  const { t, store, actor } = call;
  const me = whoAmI(store, actor.address);
  const { limited } = me.device;
  const isThis = (device: LiveDevice) => device.domain === me.device.domain;
  const devices = (await ownDevicesLive(store, actor)).sort((a, b) => Number(isThis(b)) - Number(isThis(a)));
  const toDos = [...limited ? [] : await sectionsAt("toDo", call), ...coreToDos(call, devices)].filter(
    Boolean,
  );
  const tiles = limited ? [] : (await sectionsAt("tiles", call)).filter(Boolean);
  return page(
    call,
    { title: t("Home"), tab: "/" },
    <>
      <Greeting user={personName(store.current.community, me.user)} device={me.device} />
      {toDos.length > 0 && (
        <section class="card to-do">
          <h2>{t("Left to set up")}</h2>
          <ul>{toDos}</ul>
        </section>
      )}
      {tiles.length > 0 && (
        <section class="stack">
          <h2>{t("Services")}</h2>
          <ul class="tiles">{tiles}</ul>
        </section>
      )}
      {await sectionsAt("sites", call)}
      <section class="stack">
        <div class="toolbar">
          <h2>{limited ? t("This device") : t("Your devices")}</h2>
          {!limited && (
            <a class="button primary" href="/devices">
              <Icon name="plus" />
              {t("Add a device")}
            </a>
          )}
        </div>
        <ul class="card flush devices">
          {devices.map((device) => <DeviceRow key={device.domain} device={device} isThis={isThis(device)} />)}
        </ul>
        {!limited && <div class="actions">{await sectionsAt("belowDevices", call)}</div>}
      </section>
    </>,
  );
}

export const homeRoute = route({
  method: "GET",
  path: "/",
  answer: { types: ["text/html", "text/plain"] },
  handle: (call) =>
    accepts(call.request, "text/html")
      ? homePage(call)
      : plainTable(call, listOwnDevices(call.store, call.actor)),
});

export function plainTable({ store, actor }: Call, devices: readonly DeviceView[]): Response {
  const me = whoAmI(store, actor.address);
  const greeting = `Hello, ${me.user}. You are on ${me.device.domain}${me.admin ? ", as an admin" : ""}.`;
  return reply(`${greeting}\n\n${formatTable(deviceRows(devices))}`, TEXT);
}
