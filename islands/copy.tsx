import { useState } from "preact/hooks";
import { Icon } from "./icon.tsx";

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

/** `what` completes "Copy …" for screen readers. With `label`, it is a full button rather than an icon. */
export function Copy(
  { text, what, label, onCopied }: { text: string; what: string; label?: string; onCopied?(): void },
) {
  const [said, say] = useState("");
  const click = () => {
    const isCopied = copy(text);
    if (isCopied) onCopied?.();
    say(isCopied ? "Copied" : "Could not copy");
    setTimeout(() => say(""), 2000);
  };
  return (
    <>
      <button
        type="button"
        class={label ? "button scripted" : "copy scripted"}
        aria-label={`Copy ${what}`}
        onClick={click}
      >
        <Icon name={said === "Copied" ? "check" : said ? "alert" : "copy"} />
        {label && (said || label)}
      </button>
      <span class="unseen" role="status">{said}</span>
    </>
  );
}
