import type { ComponentChildren } from "preact";
import type { System } from "../lib/core/model/apps.ts";

export type Platform = System | "Firefox";

/** Steps for each platform, folded. It needs no script. Of those with one `group`, only one is open at a time. */
export function Platforms(
  { steps, open, group = "platform" }: {
    steps: Partial<Record<Platform, ComponentChildren>>;
    open?: Platform;
    group?: string;
  },
) {
  return (
    <div class="platforms">
      {Object.entries(steps).map(([platform, items]) => (
        <details key={platform} name={group} open={platform === open}>
          <summary>{platform === "iOS" ? "iPhone, iPad (iOS)" : platform}</summary>
          <ol>{items}</ol>
        </details>
      ))}
    </div>
  );
}
