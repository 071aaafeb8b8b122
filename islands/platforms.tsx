import type { ComponentChildren } from "preact";
import type { System } from "../lib/core/model/apps.ts";

export type Platform = System | "Firefox";

/** Steps for each platform, folded. It needs no script. */
export function Platforms(
  { steps, open }: { steps: Partial<Record<Platform, ComponentChildren>>; open?: Platform },
) {
  return (
    <div class="platforms">
      {Object.entries(steps).map(([platform, items]) => (
        <details key={platform} name="platform" open={platform === open}>
          <summary>{platform === "iOS" ? "iPhone, iPad (iOS)" : platform}</summary>
          <ol>{items}</ol>
        </details>
      ))}
    </div>
  );
}
