// The steps behind an invitation's link. With scripts, the key is made here, and the page follows the first connection.
// Without, the form has the server make the key, and answers with the file.
import { useEffect, useRef, useState } from "preact/hooks";
import { APPS, forFile, type System } from "../lib/core/model/apps.ts";
import { KEY_PLACEHOLDER } from "../lib/core/model/handover.ts";
import type { JoinView } from "../lib/features/invitations/mod.ts";
import { Icon } from "./icon.tsx";
import { WithCode } from "./platforms.tsx";
import { QrCode } from "./qr_code.tsx";
import { saveFile, warnBeforeLeaving } from "./saving.ts";

export interface JoinProps extends JoinView {
  /** The link's own path. */
  readonly path: string;
  readonly system: System;
}

const POLL_MS = 2000;
const AS_JSON = { accept: "application/json" };

async function fetchConfig(path: string): Promise<string> {
  // This loads before anything is sent: afterwards, a failure to load would lose the config.
  const { privateKey, pubkey } = (await import("./keys.ts")).newKeyPair();
  const response = await fetch(path, {
    method: "POST",
    headers: AS_JSON,
    body: new URLSearchParams({ pubkey }),
  });
  const answer = await response.json();
  if (!response.ok) throw new RangeError(answer.detail);
  return answer.config.replace(KEY_PLACEHOLDER, `PrivateKey = ${privateKey}`);
}

async function isConnected({ path, dashboard }: JoinProps): Promise<boolean> {
  const signal = AbortSignal.timeout(2 * POLL_MS);
  try {
    return (await (await fetch(path, { headers: AS_JSON, signal })).json()).state === "connected";
  } catch {
    // A tunnel that carries all traffic keeps its devices from the server's public address. The dashboard then answers.
    if (!dashboard.startsWith("https:")) return false;
    return await fetch(`${dashboard}ca.crt`, { mode: "no-cors", signal: AbortSignal.timeout(POLL_MS) }).then(
      () => true,
      () => false,
    );
  }
}

function useConnection(props: JoinProps, hasJoined: boolean): boolean {
  const [connected, setConnected] = useState(props.state === "connected");
  useEffect(() => {
    if (!hasJoined || connected) return;
    const timer = setInterval(
      async () => !document.hidden && await isConnected(props) && setConnected(true),
      POLL_MS,
    );
    return () => clearInterval(timer);
  }, [hasJoined, connected]);
  return connected;
}

function Help({ path, asked_for_help, state }: JoinProps) {
  if (asked_for_help) {
    return (
      <div class="note good" role="status">
        <Icon name="check" />
        <p>
          We have noted that you need a new link. It shows on the dashboard of the person who invited you. You
          can also tell them.
        </p>
      </div>
    );
  }
  return (
    <form class="note" method="post" action={`${path}/help`}>
      <p>
        {state === "connected"
          ? "A device has connected with this link. If that was not you, or you have lost your config, ask for help."
          : "This link has been used. If you did not save the file, or cannot find it, you need a new link."}
      </p>
      <button type="submit" class="button">Ask for a new link</button>
    </form>
  );
}

export function Join(props: JoinProps) {
  const { path, system, state, filename, dashboard } = props;
  const app = APPS[system];
  const [config, setConfig] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const hasJoined = state !== "invited" || config !== undefined;
  const connected = useConnection(props, hasJoined);
  const next = useRef<HTMLAnchorElement>(null);
  useEffect(() => void (connected && state !== "connected" && next.current!.focus()), [connected]);
  // The browser may have asked where to save the file, and been told not to.
  useEffect(() => config && !connected ? warnBeforeLeaving() : undefined, [config, connected]);

  async function download(event: Event) {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    try {
      const text = config ?? await fetchConfig(path);
      setConfig(text);
      setProblem(undefined);
      saveFile(filename, text);
    } catch (error) {
      setProblem(
        error instanceof RangeError
          ? error.message
          : "The server did not answer. Check your connection, and try again.",
      );
    }
    setBusy(false);
  }

  return (
    <>
      {state !== "invited" && <Help {...props} />}
      <ol class="steps">
        <li>
          <h2>Install WireGuard</h2>
          <p>This free app connects you. Come back to this page when you have it.</p>
          <a class="button" href={app.url} target="_blank" rel="noreferrer">Get it from {app.source}</a>
        </li>
        <li>
          <h2>Import your config</h2>
          {state === "invited" && (
            <form method="post" action={path} onSubmit={download}>
              <button type="submit" class={config ? "button" : "button primary"} aria-busy={isBusy}>
                <Icon name="download" />
                {config ? "Download it again" : "Download my config"}
              </button>
            </form>
          )}
          {problem && <p class="error" role="alert">{problem}</p>}
          <p>
            <WithCode text={forFile(app.importFile, filename)} />
          </p>
          <p>
            <WithCode text={forFile(app.switchOn, filename)} />
          </p>
          {config && !app.scan && (
            <details class="more">
              <summary>Connect a phone in place of this computer</summary>
              <p>
                Install WireGuard on the phone, tap +, and scan this code. The config is for one device only.
              </p>
              <QrCode text={config} label="QR code of your config" />
            </details>
          )}
        </li>
        <li>
          <h2>Open your home page</h2>
          <p class={connected ? "arrival online" : "arrival scripted"} role="status">
            {connected
              ? "You are connected."
              : hasJoined
              ? "Waiting for you to switch it on…"
              : "Not connected yet."}
          </p>
          <a
            ref={next}
            class={connected ? "button primary" : "button"}
            href={dashboard}
            rel="noreferrer"
            target={connected ? undefined : "_blank"}
          >
            Continue
          </a>
          {!connected && <p class="hint">This opens only while WireGuard is switched on.</p>}
        </li>
      </ol>
    </>
  );
}
