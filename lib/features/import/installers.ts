// What installers and container images remember beside wg0.conf: the values that they put into clients' configs.
import { decodeText } from "../../core/system/text.ts";
import { addressesIn, type Files, hostAndPort, routesInternet } from "./source.ts";

/** Those of angristan's installer, PiVPN and linuxserver's image. The last may lie above the folder wg_confs. */
export const INSTALLER_FILES = ["params", "setupVars.conf", ".donoteditthisfile", "../.donoteditthisfile"];

/** A shell's `NAME=value` lines. */
function variables(bytes: Uint8Array | undefined): [string, string][] {
  const lines = decodeText(bytes ?? new Uint8Array()).matchAll(
    /^[ \t\xa0]*(\w+)\s*=[ \t\xa0]*["']?([^"'\r\n#]*)/gm,
  );
  return [...lines].map(([, name, value]) => [name!.toLowerCase(), value!.trim()]);
}

export function clientSettings(
  files: Files,
  listenPort: number | undefined,
): { endpoint?: string; internet?: boolean; resolvers: string[] } {
  const known = new Map(INSTALLER_FILES.flatMap((name) => variables(files.read(name))));
  const values = (...names: string[]) => names.flatMap((name) => known.get(name) || []);
  const [host] = values("server_pub_ip", "pivpnhost", "orig_serverurl");
  const [port = listenPort] = values("server_port", "pivpnport", "orig_serverport");
  const [routed] = values("allowed_ips", "orig_allowedips");
  return {
    endpoint: hostAndPort(host, port),
    internet: routed === undefined ? undefined : routesInternet(routed),
    resolvers: addressesIn(values("client_dns_1", "client_dns_2", "pivpndns1", "pivpndns2", "orig_peerdns")),
  };
}
