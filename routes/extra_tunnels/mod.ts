// The admin's page that links, exits and other servers share. All that is on it comes from those features.
import { adminPageAt, sectionsAt } from "../frame/page_routes.ts";
import type { WebFeature } from "../frame/route.ts";
import { EXIT_FIELD } from "./exit_field.ts";

export const LINKS_PAGE = "/admin/links";

const options = { at: LINKS_PAGE, title: "Links", heading: "Links, exits and servers" };

export const { view, form: linksForm } = adminPageAt(options, (call) => sectionsAt("links", call));

export const extraTunnelsWeb: WebFeature = {
  fields: { device: [EXIT_FIELD] },
  pages: [view],
  adminTab: [LINKS_PAGE, "Links"],
};
