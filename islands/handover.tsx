// New configs, shown once. The server renders this for a browser without scripts; with them, it loads when needed.
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Handover as Plain } from "../lib/core/actions/new_devices.ts";
import { type App, APPS, namesOfFile } from "../lib/core/model/apps.ts";
import { commandsIn } from "../lib/core/model/handover.ts";
import { spelledMoment } from "../lib/core/model/phrases.ts";
import { zipOf } from "../lib/core/model/zip.ts";
import { Copy } from "./copy.tsx";
import { useFigures } from "./figures.tsx";
import { Icon } from "./icon.tsx";
import { Platforms } from "./platforms.tsx";
import { QrCode } from "./qr_code.tsx";
import { saveFile, warnBeforeLeaving } from "./saving.ts";
import { Say, useT } from "./words.tsx";

export interface Config extends Plain {
  /** An invitation's config comes with a message to send. */
  readonly message?: string;
  /** The steps on its printed sheet, in the language of whoever gets that. */
  readonly paper: readonly string[];
}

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
  const t = useT();
  const activity = useFigures(device.ipv4)?.devices[device.ipv4];
  const isHere = activity?.online && activity.pubkey === device.pubkey;
  useEffect(() => void (isHere && onArrival()), [isHere]);
  return (
    <p class={isHere ? "arrival scripted online" : "arrival scripted"} role="status">
      {isHere
        ? t("Connected. {domain} is online.", { domain: device.domain })
        : t("Waiting for it to connect…")}
    </p>
  );
}

function One(
  { config: { device, config, filename, message, paper }, isAlone, onSaved }: {
    config: Config;
    isAlone: boolean;
    onSaved(): void;
  },
) {
  const t = useT();
  const [{ domain, expires }, commands] = [device, commandsIn(config).join("\n")];
  return (
    <div class="config">
      {commands
        ? (
          <div>
            <div class="note warn">
              <Icon name="alert" />
              <p>{t("These commands will run as root on the device. Read them before you download.")}</p>
            </div>
            <pre class="wrap">{commands}</pre>
          </div>
        )
        : config.length > 1500
        ? <p class="hint">{t("This config is too long for a QR code. Use the file.")}</p>
        : <QrCode text={config} label={t("QR code of the config for {domain}", { domain })} />}
      <div>
        {!isAlone && <h2>{domain}</h2>}
        <p>
          {commands
            ? t("Phone apps take no hooks, so there is no QR code. Use the file with wg-quick.")
            : t("On a phone, scan the code with the WireGuard app. On a computer, import the file.")}
        </p>
        <ol class="on-paper">{paper.map((step) => <li key={step}>{step}</li>)}</ol>
        {expires && (
          <div class="note">
            <p>
              {t(
                "Access ends on {time}. Switch the tunnel off in WireGuard then, or websites will no longer open.",
                {
                  time: spelledMoment(
                    t.locale,
                    expires,
                    t.timeZone ?? (typeof document === "undefined" ? "UTC" : undefined),
                  ),
                },
              )}
            </p>
          </div>
        )}
        <div class="actions">
          <Download filename={filename} files={{ [filename]: config }} tone="primary" onSaved={onSaved}>
            {t("Download {filename}", { filename })}
          </Download>
          <Copy text={config} what={filename} label={t("Copy")} onCopied={onSaved} />
        </div>
        <Arrival device={device} onArrival={onSaved} />
        {message && (
          <details class="more" open={isAlone}>
            <summary>{t("A message to send with the file")}</summary>
            <pre class="wrap">{message}</pre>
            <Copy text={message} what={domain} label={t("Copy the message")} />
          </details>
        )}
        <details class="more">
          <summary>{t("Show as text")}</summary>
          <pre class="wrap">{config}</pre>
        </details>
      </div>
    </div>
  );
}

function Steps({ filename, dashboard }: { filename: string; dashboard: string }) {
  const [t, values] = [useT(), namesOfFile(filename)];
  const stepsOf = ({ install, url, scan, importFile, switchOn }: App) => (
    <>
      <li>
        <a href={url} target="_blank" rel="noreferrer">{t(install)}</a>
      </li>
      <li>
        {scan && `${t(scan)} ${t("If this page is on that same phone, use the file.")} `}
        <Say text={importFile.text} values={values} />
      </li>
      <li>
        <Say text={switchOn.text} values={values} />
      </li>
      <li>
        <Say text="On that device, open `{url}` in a browser." values={{ url: dashboard }} />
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
  const t = useT();
  const [isAsking, setAsking] = useState(false);
  const [isLeaving, setLeaving] = useState(false);
  useEffect(() => unsaved.length > 0 && !isLeaving ? warnBeforeLeaving() : undefined, [
    unsaved.length,
    isLeaving,
  ]);
  useEffect(() => void (isLeaving && location.assign(next)), [isLeaving]);
  const ask = (event: Event) => unsaved.length > 0 && (event.preventDefault(), setAsking(true));
  const names = unsaved.slice(0, 3).map(({ device }) => device.domain).join(", ") +
    (unsaved.length > 3 ? ", …" : "");
  return (
    <div class="leaving">
      {isAsking && unsaved.length > 0 && (
        <div class="note warn" role="alert">
          <Icon name="alert" />
          <p>
            {t("Nothing has been saved or connected for {names}. A config cannot be shown again.", { names })}
          </p>
          <button type="button" class="button" onClick={() => setLeaving(true)}>
            {t("Discard and leave")}
          </button>
        </div>
      )}
      <noscript>
        <p class="hint">{t("Save or scan first. A config cannot be shown again.")}</p>
      </noscript>
      <a class="button" href={next} onClick={ask}>{t("Done")}</a>
    </div>
  );
}

export function Handover({ configs, remarks, warnings, next, dashboard, isPlainHttp }: HandoverProps) {
  const t = useT();
  const [saved, setSaved] = useState<readonly Config[]>([]);
  const [isPrinting, setPrinting] = useState(false);
  const noteSaved = (...some: readonly Config[]) => setSaved((before) => [...before, ...some]);
  const isAlone = configs.length === 1;
  const files = Object.fromEntries(configs.flatMap(({ filename, config, message }) => [
    [filename, config],
    ...message ? [[filename.replace(/conf$/, "txt"), `${message}\n`]] : [],
  ]));

  return (
    <div class="handover">
      <h1 id="handover-title" tabindex={-1} autofocus>
        {isAlone
          ? t("Connect {domain}", { domain: configs[0]!.device.domain })
          : t("Connect {count} devices", { count: configs.length })}
      </h1>
      <p class="lead">
        {isAlone
          ? t(
            "This config is the device's key. It is shown only now, so keep this page open until it has been used or saved.",
          )
          : t(
            "Each config is one device's key. They are shown only now, so keep this page open until they have been used or saved.",
          )}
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
          <Say text="If your browser holds a download back as insecure, open its list of downloads and choose **Keep**. It says so because this page has no padlock. The tunnel encrypts the page all the same." />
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
            {t("Download all as a zip")}
          </Download>
        )}
        <button
          type="button"
          class="button scripted"
          onClick={() => (globalThis.print(), setPrinting(true))}
        >
          {isAlone ? t("Print a sheet") : t("Print a sheet for each")}
        </button>
        {/* A browser does not tell whether its print dialog was cancelled. */}
        {isPrinting && (
          <button type="button" class="button" onClick={() => (noteSaved(...configs), setPrinting(false))}>
            <Icon name="check" />
            {t("I have it on paper")}
          </button>
        )}
      </div>
      {configs.map((config) => (
        <One
          key={config.device.domain}
          config={config}
          isAlone={isAlone}
          onSaved={() => noteSaved(config)}
        />
      ))}
      <h2>{t("Step by step")}</h2>
      <Steps filename={configs[0]!.filename} dashboard={dashboard} />
      <Done next={next} unsaved={configs.filter((config) => !saved.includes(config))} />
    </div>
  );
}
