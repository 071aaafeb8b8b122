// A member's latest queries, on the page about blocking, with what the filter does with each.
import { whoAmI } from "../../lib/core/actions/devices.ts";
import { deviceNamed } from "../../lib/core/model/lookup.ts";
import { listed, phrase } from "../../lib/core/model/phrases.ts";
import { remark } from "../../lib/core/model/remarks.ts";
import { formatLocalTime } from "../../lib/core/model/time.ts";
import type { Done } from "../../lib/core/store/store.ts";
import { setException } from "../../lib/features/filter/actions.ts";
import { skipsFilter } from "../../lib/features/filter/fields.ts";
import { blockedAmong } from "../../lib/features/filter/jobs.ts";
import { recentQueries } from "../../lib/features/query_log/mod.ts";
import { Panel } from "../frame/parts/bits.tsx";
import { pageNumberOf, rowButton, Rows } from "../frame/parts/lists.tsx";
import type { Call } from "../frame/route.ts";

const PER_PAGE = 50;

export async function queriesSection({ t, store, actor, request }: Call) {
  const { enabled, queries } = await recentQueries(store, actor, Infinity);
  const { community } = store.current;
  const [number, onlyBlocked] = [pageNumberOf(request), new URL(request.url).searchParams.has("blocked")];
  const onThisPage = <Item,>(items: readonly Item[]) =>
    items.slice((number - 1) * PER_PAGE, number * PER_PAGE);
  const blocked = await blockedAmong(
    store,
    (onlyBlocked ? queries : onThisPage(queries)).map(({ name }) => name),
  );
  const blockingOf = ({ device, name }: typeof queries[number]) =>
    skipsFilter(community, deviceNamed(community, device)!) ? undefined : blocked.get(name);
  const found = onlyBlocked ? queries.filter(blockingOf) : queries;
  const { admin } = whoAmI(store, actor.address);
  const row = (query: typeof queries[number]) => {
    const [{ time, device, name, type }, lists] = [query, blockingOf(query)?.lists];
    return [
      `${name} ${type}`,
      `${formatLocalTime(Date.parse(time), t.timeZone).slice(11, 19)} · ${device.split(".")[0]}`,
      lists && (
        <span key="blocked" class="badge warn">
          {lists.length > 0 ? t("Blocked by {names}", { names: listed(t, lists) }) : t("Blocked by an admin")}
        </span>
      ),
      lists && admin && rowButton("/blocking/allow", { name }, name, t("Allow")),
    ];
  };
  const link = (label: string, page: number, isBlocked = onlyBlocked) => (
    <a class="button" href={`?${isBlocked ? "blocked&" : ""}page=${page}#queries`}>{label}</a>
  );
  return (
    <Panel
      title={t("Names that your devices looked up")}
      about={enabled &&
        t("No other member sees these, and they are not saved to disk. Reload for the newest.")}
    >
      {queries.length > 0 && (
        <div id="queries" class="actions">
          {link(onlyBlocked ? t("Show all") : t("Show only what is blocked"), 1, !onlyBlocked)}
        </div>
      )}
      {!admin && found.some(blockingOf) && (
        <p class="hint">{t("An admin can allow a blocked name for everyone.")}</p>
      )}
      <Rows
        heads={[t("Name"), `${t.timeZone ?? "UTC"} · ${t("Device")}`, t("State"), ""]}
        items={onThisPage(found)}
        row={row}
        empty={enabled ? t("None yet.") : t("The server keeps no list of them. An admin can turn that on.")}
      />
      <div class="actions">
        {number > 1 && link(t("Previous"), number - 1)}
        {found.length > number * PER_PAGE && link(t("Next"), number + 1)}
      </div>
    </Panel>
  );
}

export async function allowName(
  { store, actor, body: { name } }: Call<{ name: string }>,
): Promise<Done<void>> {
  const done = await setException(store, actor, name, "allow");
  const said = phrase("{name} is no longer blocked, for anyone. It can take a few minutes to show.", {
    name,
  });
  return {
    ...done,
    logEntries: [],
    notices: [remark(said, { href: "/admin/filter", label: phrase("Ad blocking") })],
  };
}
