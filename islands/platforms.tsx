import type { ComponentChildren } from "preact";
import type { System } from "../lib/core/model/apps.ts";

export type Platform = System | "Firefox";

/** Shows what stands between backticks as code. */
export function WithCode({ text }: { text: string }) {
  return <>{text.split("`").map((part, at) => at % 2 ? <code key={at}>{part}</code> : part)}</>;
}

/** Steps for each platform, folded. It needs no script. */
export function Platforms(
  { steps, open }: { steps: Partial<Record<Platform, ComponentChildren>>; open?: Platform },
) {
  return (
    <div class="platforms">
      {Object.entries(steps).map(([platform, items]) => (
        <details key={platform} name="platform" open={platform === open}>
          <summary>{platform === "iOS" ? "iPhone and iPad (iOS)" : platform}</summary>
          <ol>{items}</ol>
        </details>
      ))}
    </div>
  );
}
