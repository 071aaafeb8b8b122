import { useState } from "preact/hooks";
import { Icon } from "./icon.tsx";
import { useT } from "./words.tsx";

/** Browsers offer the clipboard API only over HTTPS. The old command works on plain HTTP too. */
function copy(text: string): boolean {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  // Safari sends no copy event unless something is selected.
  const focused = document.activeElement as HTMLElement | null;
  const field = Object.assign(document.createElement("textarea"), {
    value: text,
    readOnly: true,
    className: "unseen fixed",
  });
  // Behind an open dialog, nothing can be selected.
  (document.querySelector("dialog[open]") ?? document.body).append(field);
  field.select();
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  field.remove();
  focused?.focus();
  return copied;
}

/** `what` tells screen readers what is copied. With `label`, it is a full button rather than an icon. */
export function Copy(
  { text, what, label, onCopied }: { text: string; what: string; label?: string; onCopied?(): void },
) {
  const t = useT();
  const [isCopied, setCopied] = useState<boolean>();
  const said = isCopied === undefined ? "" : isCopied ? t("Copied") : t("Could not copy");
  const click = () => {
    const hasWorked = copy(text);
    if (hasWorked) onCopied?.();
    setCopied(hasWorked);
    setTimeout(() => setCopied(undefined), 2000);
  };
  return (
    <>
      <button
        type="button"
        class={label ? "button scripted" : "copy scripted"}
        aria-label={label ? `${label}: ${what}` : t("Copy {what}", { what })}
        onClick={click}
      >
        <Icon name={isCopied ? "check" : said ? "alert" : "copy"} />
        {label && (said || label)}
      </button>
      <span class="unseen" role="status">{said}</span>
    </>
  );
}
