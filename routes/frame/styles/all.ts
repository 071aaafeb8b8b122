import admin from "./admin.css" with { type: "text" };
import controls from "./controls.css" with { type: "text" };
import files from "./files.css" with { type: "text" };
import figures from "./figures.css" with { type: "text" };
import history from "./history.css" with { type: "text" };
import home from "./home.css" with { type: "text" };
import joining from "./joining.css" with { type: "text" };
import layout from "./layout.css" with { type: "text" };
import narrow from "./narrow.css" with { type: "text" };
import theme from "./theme.css" with { type: "text" };

/** Leaves out comments and indentation, which the browser need not load. */
function tightened(css: string): string {
  return css.replace(/\/\*[^]*?\*\//g, "").replace(/(?<=[{};,])\s*\n\s*/g, "").replace(/\n\s*/g, " ");
}

export const stylesheet: string = [
  theme,
  layout,
  controls,
  figures,
  home,
  admin,
  narrow,
  joining,
  files,
  history,
]
  .map(tightened).join("");
