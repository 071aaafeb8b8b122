// Moves a page from plain HTTP to HTTPS, once this browser would open that without a warning.

/** A browser refuses to talk to a server whose certificate it does not trust, and a script can tell that. */
export function trusts(origin: string): Promise<boolean> {
  return fetch(`${origin}/ca.crt`, { mode: "no-cors", cache: "no-store" }).then(() => true, () => false);
}

/** On a slow connection, someone may have filled a field in before this script came. */
function isFilledIn(): boolean {
  const fields = document.querySelectorAll<HTMLInputElement>("input, textarea");
  return [...fields].some((field) =>
    ["checkbox", "radio"].includes(field.type)
      ? field.checked !== field.defaultChecked
      : field.value !== field.defaultValue
  );
}

export async function moveToHttps(origins: readonly string[]): Promise<void> {
  let isInUse = isFilledIn();
  for (const type of ["input", "submit"]) addEventListener(type, () => isInUse = true);
  for (const origin of origins) {
    if (!await trusts(origin)) continue;
    if (!isInUse) location.replace(origin + location.pathname + location.search + location.hash);
    return;
  }
}
