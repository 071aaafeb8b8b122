// Gives the browser a file to save. The address names the file's place in memory, and holds nothing of its content.

export function saveFile(filename: string, content: string | Uint8Array<ArrayBuffer>): void {
  // As text/plain, Android would save a config as .conf.txt, which the app refuses.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  const link = Object.assign(document.createElement("a"), { href, download: filename, hidden: true });
  // Behind an open dialog, nothing can be clicked.
  (document.querySelector("dialog[open]") ?? document.body).append(link);
  link.click();
  link.remove();
  // Safari asks first, and reads the file only then.
  setTimeout(() => URL.revokeObjectURL(href), 300_000);
}

/** Has the browser ask before the page is left. It returns what ends that. */
export function warnBeforeLeaving(): () => void {
  const ask = (event: Event) => event.preventDefault();
  addEventListener("beforeunload", ask);
  return () => removeEventListener("beforeunload", ask);
}
