// WireGuard's apps: where each comes from, and how it takes a config.
import { type Phrase, phrase, type Values } from "./phrases.ts";

export type System = "iOS" | "Android" | "Windows" | "macOS" | "Linux";

export interface App {
  readonly title: Phrase;
  /** The label of the link to `url`. */
  readonly install: Phrase;
  readonly url: string;
  /** For a phone: how it scans a QR code. */
  readonly scan?: Phrase;
  /** {file} stands for the config's file, and {name} for the tunnel. */
  readonly importFile: Phrase;
  readonly switchOn: Phrase;
}

export const APPS: Readonly<Record<System, App>> = {
  iOS: {
    title: phrase("iPhone or iPad"),
    install: phrase("Get WireGuard from the App Store"),
    url: "https://apps.apple.com/app/wireguard/id1441195209",
    scan: phrase("Open WireGuard, tap +, choose “Create from QR code”, and point the camera at the code."),
    importFile: phrase(
      "Open WireGuard, tap +, choose “Create from file or archive”, and pick {file} in Downloads.",
    ),
    switchOn: phrase("Allow the VPN when you are asked, and turn on the switch beside {name}."),
  },
  Android: {
    title: phrase("Android phone"),
    install: phrase("Get WireGuard from Google Play"),
    url: "https://play.google.com/store/apps/details?id=com.wireguard.android",
    scan: phrase("Open WireGuard, tap +, choose “Scan from QR code”, and point the camera at the code."),
    importFile: phrase(
      "Open WireGuard, tap +, choose “Import from file or archive”, and pick {file} in Downloads.",
    ),
    switchOn: phrase("Turn on the switch beside {name}, and allow the VPN when you are asked."),
  },
  Windows: {
    title: phrase("Windows PC"),
    install: phrase("Get WireGuard from wireguard.com"),
    url: "https://download.wireguard.com/windows-client/wireguard-installer.exe",
    importFile: phrase("Open WireGuard, click “Import tunnel(s) from file”, and pick {file}."),
    switchOn: phrase("Click “Activate”."),
  },
  macOS: {
    title: phrase("Mac"),
    install: phrase("Get WireGuard from the App Store"),
    url: "https://apps.apple.com/app/wireguard/id1451685025",
    importFile: phrase("Open WireGuard, click “Import tunnel(s) from file”, and pick {file}."),
    switchOn: phrase("Allow the VPN when you are asked, and click “Activate”."),
  },
  Linux: {
    title: phrase("Linux PC"),
    install: phrase("Get WireGuard from your distribution"),
    url: "https://www.wireguard.com/install/",
    importFile: phrase(
      "Install `openresolv` too if there is no `resolvconf` command. Then run `sudo install -m 600 {file} /etc/wireguard/`.",
    ),
    switchOn: phrase("Run `sudo systemctl enable --now wg-quick@{name}`."),
  },
};

/** The first that matches: phones also name the desktop systems that they descend from. */
const AGENTS: readonly [RegExp, System][] = [
  [/iPhone|iPad/, "iOS"],
  [/Android/, "Android"],
  [/Windows/, "Windows"],
  [/Mac OS/, "macOS"],
  [/Linux|BSD/, "Linux"],
];

export function systemOf(userAgent: string | null): System | undefined {
  return AGENTS.find(([pattern]) => pattern.test(userAgent ?? ""))?.[1];
}

export function namesOfFile(file: string): Values {
  return { file, name: file.replace(/\.conf$/, "") };
}
