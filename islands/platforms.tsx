import type { ComponentChildren } from "preact";

export type Platform = "iOS" | "Android" | "Windows" | "macOS" | "Linux" | "Firefox";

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
