// What a device's pages share: the heading, the tabs, and the way that their forms save.
import type { ComponentChildren } from "preact";
import { deviceLive } from "../../../../lib/core/actions/browse.ts";
import { changeDevices, type DeviceChange } from "../../../../lib/core/actions/change_devices.ts";
import { whoAmI } from "../../../../lib/core/actions/devices.ts";
import { readAs } from "../../../../lib/core/actions/plan.ts";
import { personName } from "../../../../lib/core/model/display_names.ts";
import { requireUnlimited } from "../../../../lib/core/model/permissions.ts";
import { pageAt } from "../../../frame/page_routes.ts";
import { DeviceBadges, DevicePresence, Tabs } from "../../../frame/parts/bits.tsx";
import { DisplayName } from "../../../frame/parts/display_name.tsx";
import { page } from "../../../frame/parts/page.tsx";
import type { Call } from "../../../frame/route.ts";
import { type Outcome, redirect } from "../../../frame/sending.ts";

export interface Shown extends Awaited<ReturnType<typeof deviceLive>> {
  readonly me: ReturnType<typeof whoAmI>;
  /** The device is the one that the page is read on. */
  readonly isThis: boolean;
  /** What the addresses of its pages and forms start with. */
  readonly at: string;
}

/** Where the list that holds this device is. */
export function homeOf(call: Call, user: string): { tab: string; path: string } {
  const isOwn = whoAmI(call.store, call.actor.address).user === user;
  return isOwn ? { tab: "/", path: "/" } : { tab: "/admin", path: `/admin/members/${user}` };
}

/** `tail` follows the device's name in the page's address. A limited device gets only the pages that change nothing. */
export function devicePageAt(
  tail: string,
  content: (call: Call, shown: Shown) => ComponentChildren | Promise<ComponentChildren>,
  { forLimited = false } = {},
) {
  async function render(call: Call): Promise<Response> {
    const { t, store, actor } = call;
    if (!forLimited) requireUnlimited(readAs(store, actor).caller);
    const [me, found] = [whoAmI(store, actor.address), await deviceLive(store, actor, call.param("domain"))];
    const { device } = found;
    const [at, isThis, home] = [
      `/devices/${device.domain}`,
      device.domain === me.device.domain,
      homeOf(call, device.user),
    ];
    const tabs = [
      [at, t("Overview")],
      ...me.device.limited ? [] : [[`${at}/access`, t("Access")], [`${at}/settings`, t("Settings")], [
        `${at}/connection`,
        t("Connection"),
      ]],
      [`${at}/certificate`, t("Certificate")],
    ];
    return page(
      call,
      { title: device.domain, tab: home.tab },
      <>
        <a class="back" href={home.path}>
          {home.path === "/"
            ? t("Home")
            : t("{user}'s devices", { user: personName(store.current.community, device.user) })}
        </a>
        <div class="heading">
          <h1>{device.name}</h1>
          <DisplayName of={device} />
          <DeviceBadges device={device} isThis={isThis} />
          <DevicePresence device={device} />
        </div>
        <Tabs label={device.name} tabs={tabs} at={at + tail} />
        {await content(call, { ...found, me, isThis, at })}
      </>,
    );
  }

  /** Saves, and comes back to this page under the name that the device has then. */
  async function save(
    { store, actor, param }: Call,
    wanted: DeviceChange,
  ): Promise<Outcome> {
    const done = await changeDevices(store, actor, [param("domain")], wanted);
    return redirect(`/devices/${done.result[0]!.domain}${tail}`, done);
  }

  return { ...pageAt(`/devices/:domain${tail}`, render, undefined, "/devices/:domain"), save };
}
