// Tables: plain ones for short lists, and those that search, sort and page, by links and a GET form.
import type { ComponentChildren } from "preact";
import * as v from "valibot";
import { useT } from "../../../islands/words.tsx";
import type { Page, Search } from "../../../lib/core/actions/browse.ts";
import { text } from "../schemas.ts";
import { PostForm } from "./page.tsx";

/** The page of a long list that the address asks for. */
export function pageNumberOf(request: Request): number {
  return Math.max(1, Math.floor(Number(new URL(request.url).searchParams.get("page"))) || 1);
}

export const SearchQuery = v.object({
  q: v.optional(text("Words to look for.")),
  sort: v.optional(text('A column, with "-" before it for the other direction.')),
  page: v.optional(v.pipe(text("From 1."), v.transform((typed) => Math.floor(Number(typed)) || 1))),
});

export interface Listing {
  readonly path: string;
  readonly query: Search;
  readonly found: Page<unknown>;
  readonly noun: "device" | "member";
}

function link({ path, query }: Listing, change: Search): string {
  const entries = Object.entries({ q: query.q, sort: query.sort, ...change }).filter(([, value]) => value);
  return `${path}?${new URLSearchParams(entries as string[][])}#list`;
}

export function SearchBox(
  { listing: { path, query }, placeholder }: { listing: Listing; placeholder: string },
) {
  const t = useT();
  return (
    <form class="search" role="search" action={`${path}#list`}>
      <input
        type="search"
        name="q"
        value={query.q}
        placeholder={placeholder}
        aria-label={t("Search")}
      />
      {query.sort && <input type="hidden" name="sort" value={query.sort} />}
      <button type="submit" class="button">{t("Search")}</button>
    </form>
  );
}

export function Pager({ listing }: { listing: Listing }) {
  const { found: { total, page, pages }, query, noun } = listing;
  const t = useT();
  if (total === 0) {
    return (
      <p class="empty">{query.q ? t("Nothing matches “{words}”.", { words: query.q }) : t("None yet.")}</p>
    );
  }
  const amount = noun === "device"
    ? t("{count} devices", { count: total })
    : t("{count} members", { count: total });
  return (
    <div class="pager">
      <span>{pages > 1 ? t("{amount}, page {page} of {pages}", { amount, page, pages }) : amount}</span>
      {page > 1 && <a class="button" rel="prev" href={link(listing, { page: page - 1 })}>{t("Previous")}</a>}
      {page < pages && <a class="button" rel="next" href={link(listing, { page: page + 1 })}>{t("Next")}</a>}
    </div>
  );
}

export interface Column<T> {
  readonly key: string;
  readonly label: string;
  /** Left out on a phone. */
  readonly wide?: boolean;
  cell(item: T): ComponentChildren;
}

export function Table<T>(
  { listing, columns }: { listing: Listing & { found: Page<T> }; columns: readonly Column<T>[] },
) {
  const sort = listing.query.sort || "address";
  const heading = ({ key, label, wide }: Column<T>) => (
    <th
      key={key}
      scope="col"
      class={wide ? "wide" : undefined}
      aria-sort={sort === key ? "ascending" : sort === `-${key}` ? "descending" : undefined}
    >
      <a href={link(listing, { sort: sort === key ? `-${key}` : key })}>{label}</a>
    </th>
  );
  const row = (item: T, index: number) => (
    <tr key={index}>
      {columns.map(({ key, wide, cell }) => <td key={key} class={wide ? "wide" : undefined}>{cell(item)}
      </td>)}
    </tr>
  );
  return (
    <div class="card flush">
      {listing.found.total > 0 && (
        <table>
          <thead>
            <tr>{columns.map(heading)}</tr>
          </thead>
          <tbody>{listing.found.items.map(row)}</tbody>
        </table>
      )}
      <Pager listing={listing} />
    </div>
  );
}

interface RowsProps<Item> {
  readonly heads: readonly string[];
  readonly items: readonly Item[];
  row(item: Item): readonly ComponentChildren[];
  readonly empty: string;
}

export function Rows<Item>({ heads, items, row, empty }: RowsProps<Item>) {
  const t = useT();
  if (items.length === 0) return <p class="hint">{empty}</p>;
  return (
    <table class="rows">
      <thead>
        <tr>
          {heads.map((head) => (
            <th key={head} scope="col">{head || <span class="unseen">{t("Actions")}</span>}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {items.map(row).map((cells, index) => (
          <tr key={index}>{cells.map((cell, at) => <td key={at}>{cell}</td>)}</tr>
        ))}
      </tbody>
    </table>
  );
}

/** A form that is one button, for a row. `what` tells screen readers which row. */
export function rowButton(action: string, values: object, what: string, label = "Remove") {
  return (
    <PostForm action={action} values={Object.entries(values)}>
      <button type="submit" class="button" aria-label={`${label}: ${what}`}>{label}</button>
    </PostForm>
  );
}
