// The way from one picture to the next: buttons, the arrow keys, and a swipe.
import { useEffect } from "preact/hooks";

interface Neighbour {
  readonly href: string;
  readonly label: string;
}

const SWIPE_PIXELS = 50;

export function Viewer({ previous, next }: { previous?: Neighbour; next?: Neighbour }) {
  // The pictures take one place in the browser's history, so that Back leads to where one was in the folder.
  const show = (neighbour?: Neighbour) => neighbour && location.replace(neighbour.href);
  useEffect(() => {
    addEventListener("keydown", ({ key, altKey, ctrlKey, metaKey }) => {
      if (!altKey && !ctrlKey && !metaKey) show({ ArrowLeft: previous, ArrowRight: next }[key]);
    });
    const picture = document.querySelector<HTMLElement>(".picture")!;
    let start: Touch | undefined;
    // Two fingers zoom, and one then moves about in the picture.
    picture.addEventListener("touchstart", ({ touches }) => {
      start = touches.length === 1 && (visualViewport?.scale ?? 1) <= 1.01 ? touches[0] : undefined;
    }, { passive: true });
    picture.addEventListener("touchend", ({ changedTouches: [end] }) => {
      if (!start || !end) return;
      const [right, down] = [end.clientX - start.clientX, end.clientY - start.clientY];
      if (Math.abs(right) > Math.max(SWIPE_PIXELS, 2 * Math.abs(down))) show(right > 0 ? previous : next);
    });
  }, []);
  const link = (neighbour: Neighbour | undefined, rel: string) =>
    neighbour && (
      <a
        class="button"
        rel={rel}
        href={neighbour.href}
        onClick={(event) => (event.preventDefault(), show(neighbour))}
      >
        {neighbour.label}
      </a>
    );
  return <>{link(previous, "prev")}{link(next, "next")}</>;
}
