// Which port a device's config is to have, and which endpoint it has while that is another.
import type { DeviceField } from "../../core/actions/fields.ts";
import type { Device } from "../../core/model/community.ts";
import { fieldValue, withField } from "../../core/model/fields.ts";
import { phrase } from "../../core/model/phrases.ts";
import { invalid } from "../../core/model/refusal.ts";
import { parseEndpoint, parseWhole, withPort } from "../../core/model/values.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { extraPorts } from "./settings.ts";

export const OLD_ENDPOINT: DeviceField<string | null> = {
  name: "old_endpoint",
  word: "old-endpoint",
  unset: null,
  level: 8,
  isLong: true,
  read: (text) => parseEndpoint(text).text,
  write: (endpoint) => endpoint,
  change() {
    throw invalid("This changes with the server's endpoint, or with a new config.", "old_endpoint");
  },
  sentence: (name, old) =>
    old
      ? phrase("{name} needs a change in its own config for this.", { name })
      : phrase("The config of {name} was marked as up to date.", { name }),
};

export const PORT: DeviceField<number | null, string | number | null> = {
  name: "port",
  word: "port",
  unset: null,
  level: 8,
  read: (text) => parseWhole(text, "port", 1, 65535),
  write: String,
  option: { value: "PORT", help: "Its config calls this one of extra_ports, or the default" },
  change({ settings }, device, typed) {
    const usual = ["", "default", String(parseEndpoint(settings.endpoint).port)];
    const port = usual.includes(String(typed ?? "").trim())
      ? null
      : parseWhole(String(typed), "port", 1, 65535);
    if (port !== null && !extraPorts(settings).includes(port)) {
      throw invalid(
        phrase("The server does not answer on port {port}. Its operator can add that to extra_ports.", {
          port: String(port),
        }),
        "port",
      );
    }
    const held = fieldValue(device, OLD_ENDPOINT) ?? endpointOf(device, settings.endpoint);
    const after = withField(device, PORT, port);
    return withField(after, OLD_ENDPOINT, held === endpointOf(after, settings.endpoint) ? null : held);
  },
  sentence: (name) => phrase("{name} needs a change in its own config for this.", { name }),
};

/** The server's endpoint, as this device's config is to have it. */
export function endpointOf(device: Device, endpoint: string): string {
  const port = fieldValue(device, PORT);
  return port ? withPort(endpoint, port) : endpoint;
}

/** Its port, unless the server has stopped answering there. */
export function usablePort(settings: Settings, device: Device): number | null {
  const port = fieldValue(device, PORT);
  return port && extraPorts(settings).includes(port) ? port : null;
}
