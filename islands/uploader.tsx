// The button that uploads, with its progress. Files and folders can also be dropped anywhere on the page.
import { useEffect, useRef, useState } from "preact/hooks";
import { formatBytes } from "../lib/core/model/format.ts";
import { Icon } from "./icon.tsx";
import { droppedFiles, send, type Upload, UploadFailure } from "./uploads.ts";
import { useT } from "./words.tsx";

interface Progress {
  readonly name: string;
  readonly number: number;
  readonly count: number;
  readonly sent: number;
  readonly size: number;
}

interface Failure {
  readonly upload: Upload;
  readonly reason: string;
}

const warnOfLeaving = (event: Event) => event.preventDefault();

/** Brings the list and the free room up to date. Loading the page again would lose the files that are to be tried again. */
async function refreshListing(): Promise<void> {
  const html = await (await fetch(location.href, { headers: { accept: "text/html" } })).text();
  const listing = new DOMParser().parseFromString(html, "text/html").querySelector("#listing");
  if (!listing) return;
  document.querySelector("#listing")!.replaceWith(listing);
  // islands/main.ts wakes the islands in it.
  listing.dispatchEvent(new Event("replaced", { bubbles: true }));
}

export function Uploader({ folder }: { folder: string }) {
  const t = useT();
  const [progress, setProgress] = useState<Progress>();
  const [failures, setFailures] = useState<readonly Failure[]>([]);
  const [counts, setCounts] = useState<{ sent: number; there: number }>();
  const [queue, input] = [useRef<Upload[]>([]).current, useRef<HTMLInputElement>(null)];

  /** What is added while others are being sent waits in the same queue. */
  async function add(uploads: readonly Upload[]) {
    const isBusy = queue.length > 0;
    for (const upload of uploads) queue.push(upload);
    if (isBusy || queue.length === 0) return;
    const [made, failed] = [new Set<string>(), [] as Failure[]];
    let done = 0;
    const counts = { sent: 0, there: 0 };
    setFailures([]);
    setCounts(undefined);
    addEventListener("beforeunload", warnOfLeaving);
    // A phone that turns its screen off also stops the upload.
    const awake = navigator.wakeLock?.request().catch(() => {});
    for (const [at, upload] of queue.entries()) {
      const size = queue.reduce((sum, { file }) => sum + file.size, 0);
      const show = (sent: number) =>
        setProgress({ name: upload.file.name, number: at + 1, count: queue.length, sent: done + sent, size });
      show(0);
      await send(folder, upload, made, show).then(
        (isSent) => counts[isSent ? "sent" : "there"]++,
        (error) => {
          const reason = error instanceof UploadFailure && error.message ||
            t("It could not be sent. Check your connection, and try again.");
          failed.push({ upload, reason });
        },
      );
      done += upload.file.size;
    }
    queue.length = 0;
    removeEventListener("beforeunload", warnOfLeaving);
    (await awake)?.release();
    await refreshListing().catch(() => {});
    setProgress(undefined);
    setCounts(counts);
    setFailures(failed);
  }

  useEffect(() => {
    document.addEventListener("dragover", (event) => event.preventDefault());
    document.addEventListener("drop", (event) => {
      event.preventDefault();
      droppedFiles(event.dataTransfer!).then(add);
    });
  }, []);

  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    add([...currentTarget.files!].map((file) => ({ file, folders: [] })));
    currentTarget.value = "";
  };

  return (
    <>
      <button type="button" class="button primary scripted" onClick={() => input.current!.click()}>
        <Icon name="upload" />
        {t("Upload")}
      </button>
      <input ref={input} type="file" multiple hidden onChange={choose} />
      <div class="uploads" role="status">
        {progress && (
          <>
            <progress max={progress.size || 1} value={progress.sent} aria-label={t("Upload")} />
            <p class="hint">
              {progress.number} / {progress.count} · <bdi>{progress.name}</bdi> · {formatBytes(progress.sent)}
              {" "}
              / {formatBytes(progress.size)}
            </p>
          </>
        )}
        {counts && counts.sent + counts.there > 0 && (
          <div class="note good">
            <Icon name="check" />
            <p>
              {counts.sent > 0 && t("Uploaded: {amount}.", { amount: counts.sent })} {counts.there > 0 &&
                t("Here already, and not uploaded again: {amount}.", { amount: counts.there })}
            </p>
          </div>
        )}
        {failures.length > 0 && (
          <div class="note warn">
            <div class="stack">
              <strong>{t("These were not uploaded:")}</strong>
              {failures.slice(0, 20).map(({ upload, reason }, at) => (
                <span key={at}>
                  <bdi>{upload.file.name}</bdi>: {reason}
                </span>
              ))}
              {failures.length > 20 && <span>+ {failures.length - 20}</span>}
              <div class="actions">
                <button
                  type="button"
                  class="button"
                  onClick={() => add(failures.map(({ upload }) => upload))}
                >
                  {t("Try these again")}
                </button>
              </div>
            </div>
          </div>
        )}
      </div>
    </>
  );
}
