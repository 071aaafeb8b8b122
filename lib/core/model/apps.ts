// WireGuard's apps: where each comes from, and how it takes a config.

export type System = "iOS" | "Android" | "Windows" | "macOS" | "Linux";

export interface App {
  readonly title: string;
  /** Completes "Get WireGuard from …". */
  readonly source: string;
  readonly url: string;
  /** For a phone: how it scans a QR code. */
  readonly scan?: string;
  /** FILE stands for the config's file, and NAME for the tunnel. */
  readonly importFile: string;
  readonly switchOn: string;
}

export const APPS: Readonly<Record<System, App>> = {
  iOS: {
    title: "iPhone or iPad",
    source: "the App Store",
    url: "https://apps.apple.com/app/wireguard/id1441195209",
    scan: "Open WireGuard, tap +, choose “Create from QR code”, and point the camera at the code.",
    importFile: "Open WireGuard, tap +, choose “Create from file or archive”, and pick FILE in Downloads.",
    switchOn: "Allow the VPN when you are asked, and turn on the switch beside NAME.",
  },
  Android: {
    title: "Android phone",
    source: "Google Play",
    url: "https://play.google.com/store/apps/details?id=com.wireguard.android",
    scan: "Open WireGuard, tap +, choose “Scan from QR code”, and point the camera at the code.",
    importFile: "Open WireGuard, tap +, choose “Import from file or archive”, and pick FILE in Downloads.",
    switchOn: "Turn on the switch beside NAME, and allow the VPN when you are asked.",
  },
  Windows: {
    title: "Windows PC",
    source: "wireguard.com",
    url: "https://download.wireguard.com/windows-client/wireguard-installer.exe",
    importFile: "Open WireGuard, click “Import tunnel(s) from file”, and pick FILE.",
    switchOn: "Click “Activate”.",
  },
  macOS: {
    title: "Mac",
    source: "the App Store",
    url: "https://apps.apple.com/app/wireguard/id1451685025",
    importFile: "Open WireGuard, click “Import tunnel(s) from file”, and pick FILE.",
    switchOn: "Allow the VPN when you are asked, and click “Activate”.",
  },
  Linux: {
    title: "Linux PC",
    source: "your distribution",
    url: "https://www.wireguard.com/install/",
    importFile:
      "Install `openresolv` too if there is no `resolvconf` command. Then run `sudo install -m 600 FILE /etc/wireguard/`.",
    switchOn: "Run `sudo systemctl enable --now wg-quick@NAME`.",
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

export function forFile(step: string, filename: string): string {
  return step.replace(/FILE|NAME/g, (word) => word === "FILE" ? filename : filename.replace(/\.conf$/, ""));
}
