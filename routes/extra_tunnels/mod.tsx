// The admin's page that links, exits and other servers share. All that is on it comes from those features.
import { pageAt, sectionsAt } from "../frame/page_routes.ts";
import { adminPage } from "../frame/parts/admin.tsx";
import type { WebFeature } from "../frame/route.ts";

export const LINKS_PAGE = "/admin/links";

const { view, form } = pageAt(LINKS_PAGE, async (call) => {
  const options = { at: LINKS_PAGE, title: "Links", heading: "Links, exits and servers" };
  return adminPage(call, options, await sectionsAt("links", call));
});

export const linksForm = form;

export const extraTunnelsWeb: WebFeature = { pages: [view], adminTab: [LINKS_PAGE, "Links"] };
