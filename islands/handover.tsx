// New configs, shown once. The server renders this for a browser without scripts; with them, it loads when needed.
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Handover as Plain } from "../lib/core/actions/new_devices.ts";
import { type App, APPS, forFile } from "../lib/core/model/apps.ts";
import { zipOf } from "../lib/core/model/zip.ts";
import { Copy } from "./copy.tsx";
import { Icon } from "./icon.tsx";
import { useFigures } from "./live.ts";
import { Platforms, WithCode } from "./platforms.tsx";
import { QrCode } from "./qr_code.tsx";
import { saveFile, warnBeforeLeaving } from "./saving.ts";

/** An invitation's config comes with a message to send. */
export type Config = Plain & { readonly message?: string };

export interface HandoverProps {
  readonly configs: readonly Config[];
  readonly remarks: readonly string[];
  readonly warnings: readonly string[];
  /** Where "Done" leads. */
  readonly next: string;
  /** What the new devices open once they are connected. */
  readonly dashboard: string;
  readonly isPlainHttp: boolean;
}

interface DownloadProps {
  readonly filename: string;
  /** Texts by file name. More than one make a zip. */
  readonly files: Readonly<Record<string, string>>;
  readonly tone: string;
  onSaved(): void;
  readonly children: ComponentChildren;
}

/** Without scripts, the form has the server send the files back. With them, nothing leaves the browser. */
function Download({ filename, files, tone, onSaved, children }: DownloadProps) {
  async function save(event: Event) {
    event.preventDefault();
    saveFile(filename, files[filename] ?? await zipOf(files));
    onSaved();
  }
  return (
    <form method="post" action="/downloads" onSubmit={save}>
      {typeof document === "undefined" && <input type="hidden" name="files" value={JSON.stringify(files)} />}
      <button type="submit" class={`button ${tone}`}>
        <Icon name="download" />
        {children}
      </button>
    </form>
  );
}

function Arrival({ device, onArrival }: Pick<Config, "device"> & { onArrival(): void }) {
  const activity = useFigures(device.ipv4)?.devices[device.ipv4];
  const isHere = activity?.online && activity.pubkey === device.pubkey;
  useEffect(() => void (isHere && onArrival()), [isHere]);
  return (
    <p class={isHere ? "arrival scripted online" : "arrival scripted"} role="status">
      {isHere ? `Connected. ${device.domain} is online.` : "Waiting for it to connect…"}
    </p>
  );
}

function One(
  { config: { device, config, filename, message }, isAlone, dashboard, onSaved }: {
    config: Config;
    isAlone: boolean;
    dashboard: string;
    onSaved(): void;
  },
) {
  return (
    <div class="config">
      {device.hooks
        ? (
          <div>
            <div class="note warn">
              <Icon name="alert" />
              <p>These commands will run as root on the device. Read them before you download.</p>
            </div>
            <pre class="wrap">{Object.entries(device.hooks).map(([name, script]) => `${name}:\n${script}\n`).join("")}</pre>
          </div>
        )
        : config.length > 1500
        ? <p class="hint">This config is too long for a QR code.</p>
        : <QrCode text={config} label={`QR code of the config for ${device.domain}`} />}
      <div>
        {!isAlone && <h2>{device.domain}</h2>}
        <p>
          {device.hooks
            ? "Phone apps take no hooks, so there is no QR code. Use the file with wg-quick."
            : "On a phone, scan the code with the WireGuard app. On a computer, import the file."}
        </p>
        <ol class="on-paper">
          <li>Install the WireGuard app from the App Store or from Google Play.</li>
          <li>Open it, tap +, choose to scan a QR code, and point the camera at this code.</li>
          <li>Give the tunnel a name, switch it on, and allow the VPN when you are asked.</li>
          <li>Open {dashboard} in your browser. Then destroy this sheet, since the code is your key.</li>
        </ol>
        <div class="actions">
          <Download filename={filename} files={{ [filename]: config }} tone="primary" onSaved={onSaved}>
            Download {filename}
          </Download>
          <Copy text={config} what={`the config for ${device.domain}`} label="Copy" onCopied={onSaved} />
        </div>
        <Arrival device={device} onArrival={onSaved} />
        {message && (
          <details class="more" open={isAlone}>
            <summary>A message to send with the file</summary>
            <pre class="wrap">{message}</pre>
            <Copy text={message} what={`the message for ${device.domain}`} label="Copy the message" />
          </details>
        )}
        <details class="more">
          <summary>Show as text</summary>
          <pre class="wrap">{config}</pre>
        </details>
      </div>
    </div>
  );
}

function Steps({ filename, dashboard }: { filename: string; dashboard: string }) {
  const stepsOf = ({ source, url, scan, importFile, switchOn }: App) => (
    <>
      <li>
        Get WireGuard from <a href={url} target="_blank" rel="noreferrer">{source}</a>.
      </li>
      <li>
        {scan && `${scan} If this page is on that same phone, use the file. `}
        <WithCode text={forFile(importFile, filename)} />
      </li>
      <li>
        <WithCode text={forFile(switchOn, filename)} />
      </li>
      <li>
        On that device, open <code>{dashboard}</code> in a browser.
      </li>
    </>
  );
  return (
    <Platforms
      steps={Object.fromEntries(Object.entries(APPS).map(([system, app]) => [system, stepsOf(app)]))}
    />
  );
}

/** Without scripts it cannot know what was saved, and says so beside the link. */
function Done({ next, unsaved }: { next: string; unsaved: readonly Config[] }) {
  const [isAsking, setAsking] = useState(false);
  const [isLeaving, setLeaving] = useState(false);
  useEffect(() => unsaved.length > 0 && !isLeaving ? warnBeforeLeaving() : undefined, [
    unsaved.length,
    isLeaving,
  ]);
  useEffect(() => void (isLeaving && location.assign(next)), [isLeaving]);
  const ask = (event: Event) => unsaved.length > 0 && (event.preventDefault(), setAsking(true));
  const names = unsaved.length > 3
    ? `${unsaved.length} devices`
    : unsaved.map(({ device }) => device.domain).join(", ");
  return (
    <div class="leaving">
      {isAsking && unsaved.length > 0 && (
        <div class="note warn" role="alert">
          <Icon name="alert" />
          <p>Nothing has been saved or connected for {names}. A config cannot be shown again.</p>
          <button type="button" class="button" onClick={() => setLeaving(true)}>Discard and leave</button>
        </div>
      )}
      <noscript>
        <p class="hint">Save or scan first. A config cannot be shown again.</p>
      </noscript>
      <a class="button" href={next} onClick={ask}>Done</a>
    </div>
  );
}

export function Handover({ configs, remarks, warnings, next, dashboard, isPlainHttp }: HandoverProps) {
  const [saved, setSaved] = useState<readonly Config[]>([]);
  const noteSaved = (...some: readonly Config[]) => setSaved((before) => [...before, ...some]);
  const isAlone = configs.length === 1;
  const files = Object.fromEntries(configs.flatMap(({ filename, config, message }) => [
    [filename, config],
    ...message ? [[filename.replace(/conf$/, "txt"), `${message}\n`]] : [],
  ]));

  return (
    <div class="handover">
      <h1 id="handover-title" tabindex={-1} autofocus>
        {isAlone ? `Connect ${configs[0]!.device.domain}` : `Connect ${configs.length} devices`}
      </h1>
      <p class="lead">
        {isAlone ? "This config is the device's key. It is" : "Each config is one device's key. They are"}
        {" "}
        shown only now, so keep this page open until {isAlone ? "it has" : "they have"} been used or saved.
      </p>
      {warnings.map((text) => (
        <div key={text} class="note warn">
          <Icon name="alert" />
          <p>{text}</p>
        </div>
      ))}
      {remarks.map((text) => <p key={text} class="hint">{text}</p>)}
      {isPlainHttp && (
        <p class="hint">
          If your browser holds a download back as insecure, open its list of downloads and choose{" "}
          <b>Keep</b>. It says so because this page has no padlock. The tunnel encrypts the page all the same.
        </p>
      )}
      <div class="actions">
        {!isAlone && (
          <Download
            filename="configs.zip"
            files={files}
            tone="primary"
            onSaved={() => noteSaved(...configs)}
          >
            Download all as a zip
          </Download>
        )}
        <button
          type="button"
          class="button scripted"
          onClick={() => (globalThis.print(), noteSaved(...configs))}
        >
          {isAlone ? "Print a sheet" : "Print a sheet for each"}
        </button>
      </div>
      {configs.map((config) => (
        <One
          key={config.device.domain}
          config={config}
          isAlone={isAlone}
          dashboard={dashboard}
          onSaved={() => noteSaved(config)}
        />
      ))}
      <h2>Step by step</h2>
      <Steps filename={configs[0]!.filename} dashboard={dashboard} />
      <Done next={next} unsaved={configs.filter((config) => !saved.includes(config))} />
    </div>
  );
}
