// New configs, shown once. The server renders this for a browser without scripts; with them, it loads when needed.
import { encode } from "uqr";
import type { Handover as Config } from "../lib/core/actions/new_devices.ts";
import { Copy } from "./copy.tsx";
import { Icon } from "./icon.tsx";
import { useFigures } from "./live.ts";
import { Platforms } from "./platforms.tsx";

export interface HandoverProps {
  readonly configs: readonly Config[];
  readonly remarks: readonly string[];
  readonly warnings: readonly string[];
  /** Where "Done" leads. */
  readonly next: string;
}

function QrCode({ text, label }: { text: string; label: string }) {
  // Four blank modules all round are part of the code (ISO/IEC 18004).
  const { data, size } = encode(text, { border: 4 });
  const modules = data.flatMap((row, y) => row.map((dark, x) => dark ? `M${x} ${y}h1v1h-1z` : "")).join("");
  return (
    <svg
      class="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label={label}
      shape-rendering="crispEdges"
    >
      <path d={`M0 0h${size}v${size}H0z`} fill="#fff" />
      <path d={modules} fill="#000" />
    </svg>
  );
}

function Arrival({ device }: Pick<Config, "device">) {
  const activity = useFigures(device.ipv4)?.devices[device.ipv4];
  const isHere = activity?.online && activity.pubkey === device.pubkey;
  return (
    <p class={isHere ? "arrival scripted online" : "arrival scripted"} role="status">
      {isHere ? `Connected. ${device.domain} is online.` : "Waiting for it to connect…"}
    </p>
  );
}

function One({ config: { device, config, filename }, isAlone }: { config: Config; isAlone: boolean }) {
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
        <div class="actions">
          {/* As text/plain, Android would save it as .conf.txt, which the app refuses. */}
          <a
            class="button primary"
            download={filename}
            href={`data:application/octet-stream,${encodeURIComponent(config)}`}
          >
            <Icon name="download" />Download {filename}
          </a>
          <Copy text={config} what={`the config for ${device.domain}`} label="Copy" />
        </div>
        <Arrival device={device} />
        <details class="more">
          <summary>Show as text</summary>
          <pre class="wrap">{config}</pre>
        </details>
      </div>
    </div>
  );
}

export function Handover({ configs, remarks, warnings, next }: HandoverProps) {
  const { device, filename } = configs[0]!;
  const isAlone = configs.length === 1;
  const scan = (store: string, menu: string) => (
    <>
      <li>
        Install <b>WireGuard</b> from {store}, and open it.
      </li>
      <li>
        Tap <b>+</b>, choose{" "}
        <b>{menu}</b>, and point the camera at the code. If this page is on that same phone, download the file
        and import that.
      </li>
      <li>Give the tunnel a name, allow the VPN, and switch it on.</li>
    </>
  );
  const load = (source: string) => (
    <>
      <li>
        Install <b>WireGuard</b> from {source}, and open it.
      </li>
      <li>
        Download the file, choose <b>Import tunnel(s) from file</b>, and pick it.
      </li>
      <li>
        Click <b>Activate</b>, then delete the downloaded file.
      </li>
    </>
  );
  return (
    <div class="handover">
      <h1 id="handover-title" tabindex={-1} autofocus>
        {isAlone ? `Connect ${device.domain}` : `Connect ${configs.length} devices`}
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
      {configs.map((config) => <One key={config.device.domain} config={config} isAlone={isAlone} />)}
      <h2>Step by step</h2>
      <Platforms
        steps={{
          iOS: scan("the App Store", "Create from QR code"),
          Android: scan("Google Play", "Scan from QR code"),
          Windows: load("wireguard.com/install"),
          macOS: load("the App Store"),
          Linux: (
            <>
              <li>
                Install <code>wireguard-tools</code>, and <code>openresolv</code> if there is no{" "}
                <code>resolvconf</code> command.
              </li>
              <li>
                Download the file, then run <code>sudo install -m 600 {filename} /etc/wireguard/</code>{" "}
                and delete the download.
              </li>
              <li>
                Run <code>sudo systemctl enable --now wg-quick@{filename.replace(/\.conf$/, "")}</code>.
              </li>
            </>
          ),
        }}
      />
      <a class="button" href={next}>Done</a>
    </div>
  );
}
