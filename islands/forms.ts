// The server makes a change only once, however often its form is sent. This spares the reader the second sending, and a stale page.

/** A download leaves the page where it is, so its button must come back by itself. */
const BUSY_MS = 3000;

export function guardForms(): void {
  let isStale = document.querySelector("main > .note[role]") !== null;
  addEventListener("submit", (event) => {
    const button = event.submitter;
    isStale = true;
    if (event.defaultPrevented || !button) return;
    if (button.ariaBusy) return event.preventDefault();
    button.ariaBusy = "true";
    setTimeout(() => button.ariaBusy = null, BUSY_MS);
  });
  // Back may bring a page out of the browser's memory, with the state from before a change, or a note that was read.
  addEventListener("pageshow", ({ persisted }) => persisted && isStale && location.reload());
}
