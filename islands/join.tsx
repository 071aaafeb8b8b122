// The steps behind an invitation's link. With scripts, the key is made here, and the page follows the first connection.
// Without, the form has the server make the key, and answers with the file.
import { useEffect, useRef, useState } from "preact/hooks";
import { APPS, namesOfFile, type System } from "../lib/core/model/apps.ts";
import { KEY_PLACEHOLDER, numberedFileName } from "../lib/core/model/handover.ts";
import { Icon } from "./icon.tsx";
import { QrCode } from "./qr_code.tsx";
import { saveFile, warnBeforeLeaving } from "./saving.ts";
import { Say, useT } from "./words.tsx";

export interface JoinProps {
  readonly state: "invited" | "joined" | "connected";
  readonly filename: string;
  readonly asked_for_help: boolean;
  /** Where "Continue" leads. */
  readonly dashboard: string;
  /** The link's own path. */
  readonly path: string;
  readonly system: System;
}

const POLL_MS = 2000;
const AS_JSON = { accept: "application/json" };

/** After a lost answer, the server gives the config again to whoever sends the same public key. */
let keys: { privateKey: string; pubkey: string } | undefined;

async function fetchConfig(path: string): Promise<string> {
  // This loads before anything is sent: afterwards, a failure to load would lose the config.
  const { newKeyPair } = await import("./keys.ts");
  const { privateKey, pubkey } = keys ??= newKeyPair();
  const response = await fetch(path, {
    method: "POST",
    headers: AS_JSON,
    body: new URLSearchParams({ pubkey }),
  });
  const answer = await response.json();
  if (!response.ok) throw new RangeError(answer.detail);
  return answer.config.replace(KEY_PLACEHOLDER, `PrivateKey = ${privateKey}`);
}

/** A tunnel that carries all traffic keeps its devices from the server's public address, so silence may mean success. */
function useConnection(
  { path, state }: JoinProps,
  hasJoined: boolean,
): { connected: boolean; isCutOff: boolean; isWithdrawn: boolean } {
  const [connected, setConnected] = useState(state === "connected");
  const [failures, setFailures] = useState(0);
  const [isWithdrawn, setWithdrawn] = useState(false);
  useEffect(() => {
    if (!hasJoined || connected || isWithdrawn) return;
    const timer = setInterval(async () => {
      if (document.hidden) return;
      try {
        const response = await fetch(path, { headers: AS_JSON, signal: AbortSignal.timeout(2 * POLL_MS) });
        if (response.status === 404) return setWithdrawn(true);
        if ((await response.json()).state === "connected") setConnected(true);
        setFailures(0);
      } catch {
        setFailures((count) => count + 1);
      }
    }, POLL_MS);
    return () => clearInterval(timer);
  }, [hasJoined, connected, isWithdrawn]);
  return { connected, isCutOff: failures >= 2, isWithdrawn };
}

function Help({ path, asked_for_help, state }: JoinProps) {
  const t = useT();
  if (asked_for_help) {
    return (
      <div class="note good" role="status">
        <Icon name="check" />
        <p>
          {t(
            "We have noted that you need help. It shows on the home page of the person who invited you. You can also tell them.",
          )}
        </p>
      </div>
    );
  }
  return (
    <form class="note" method="post" action={`${path}/help`}>
      <p>
        {state === "connected"
          ? t(
            "A device has connected with this link. If that was not you, or you have lost your config, ask for help.",
          )
          : t(
            "This link has been used. If you did not save the file, or cannot find it, you need a new link.",
          )}
      </p>
      <button type="submit" class="button">
        {state === "connected" ? t("Ask for help") : t("Ask for a new link")}
      </button>
    </form>
  );
}

export function Join(props: JoinProps) {
  const t = useT();
  const { path, system, state, dashboard } = props;
  const [downloads, setDownloads] = useState(0);
  // A second file with the same name would be saved as "NAME (1).conf", which the apps refuse.
  const filename = numberedFileName(props.filename, downloads);
  const app = APPS[system];
  const [config, setConfig] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const hasJoined = state !== "invited" || config !== undefined;
  const { connected, isCutOff, isWithdrawn } = useConnection(props, hasJoined);
  // The server knows only that some device has connected. A page that has handed out the config knows which.
  const isHere = connected && config !== undefined;
  const next = useRef<HTMLAnchorElement>(null);
  useEffect(() => void (connected && state !== "connected" && next.current!.focus()), [connected]);
  useEffect(() => {
    // Safari on an iPad calls itself a Mac.
    if (system === "macOS" && navigator.maxTouchPoints > 1 && !location.search) {
      location.replace(`${path}?for=iOS`);
    }
  }, []);
  // The browser may have asked where to save the file, and been told not to.
  useEffect(() => config && !connected && !isWithdrawn ? warnBeforeLeaving() : undefined, [
    config,
    connected,
    isWithdrawn,
  ]);

  async function download(event: Event) {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    try {
      const text = config ?? await fetchConfig(path);
      setConfig(text);
      setProblem(undefined);
      saveFile(numberedFileName(props.filename, downloads + 1), text);
      setDownloads(downloads + 1);
    } catch (error) {
      setProblem(
        error instanceof RangeError
          ? error.message
          : t("The server did not answer. Check your connection, and try again."),
      );
    }
    setBusy(false);
  }

  return (
    <>
      {state !== "invited" && <Help {...props} />}
      <ol class="steps">
        <li>
          <h2>{t("Install WireGuard")}</h2>
          <p>{t("This free app connects you. Come back to this page when you have it.")}</p>
          <a class="button" href={app.url} target="_blank" rel="noreferrer">{t(app.install)}</a>
        </li>
        <li>
          <h2>{t("Import your config")}</h2>
          <p>{t("Your config is a small file that works as your key.")}</p>
          {state === "invited" && (
            <form method="post" action={path} onSubmit={download}>
              <button type="submit" class={config ? "button" : "button primary"} aria-busy={isBusy}>
                <Icon name="download" />
                {config ? t("Download it again") : t("Download my config")}
              </button>
            </form>
          )}
          {state === "invited" && !config && app.scan && (
            <p class="hint">
              {t(
                "If this page opened inside a chat app, first open it in your browser. Chat apps may not save files.",
              )}
            </p>
          )}
          {problem && <p class="error" role="alert">{problem}</p>}
          <p>
            <Say text={app.importFile.text} values={namesOfFile(filename)} />
          </p>
          <p>
            <Say text={app.switchOn.text} values={namesOfFile(filename)} />
          </p>
          {config && !app.scan && (
            <details class="more">
              <summary>{t("Use this on a phone instead")}</summary>
              <p>
                {t(
                  "Install WireGuard on the phone, tap +, and scan this code. The config is for one device only.",
                )}
              </p>
              <QrCode text={config} label={t("QR code of your config")} />
            </details>
          )}
        </li>
        <li>
          <h2>{t("Open your home page")}</h2>
          <p class={isHere ? "arrival online" : connected ? "arrival" : "arrival scripted"} role="status">
            {isWithdrawn
              ? t("This link was withdrawn. If the home page does not open, ask the person who invited you.")
              : isHere
              ? t("You are connected.")
              : connected
              ? t("The device that used this link has connected. Any other device needs a link of its own.")
              : hasJoined
              ? t("Waiting for you to switch it on…")
              : t("Not connected yet.")}
          </p>
          {/* Opened too early, the name would not be found, and the browser would remember that for a while. */}
          <div class={connected || isCutOff || isWithdrawn ? "stack" : "stack unscripted"}>
            <a ref={next} class="button primary" href={dashboard} rel="noreferrer">{t("Continue")}</a>
            {!isHere && <p class="hint">{t("This opens only while WireGuard is switched on.")}</p>}
          </div>
        </li>
      </ol>
    </>
  );
}
