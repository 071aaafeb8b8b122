// Dynamic DNS: tells the provider when this server's public address has changed, and only then.
import { createHash } from "node:crypto";
import { isInternet, isIpv6, parseAddress } from "../../core/model/ip.ts";
import { Refusal, unavailable } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { remember, rememberedPath } from "../../core/store/remembered.ts";
import { run } from "../../core/system/command.ts";
import { readTextIfThere } from "../../core/system/files.ts";
import { readAnswer } from "../../core/system/http.ts";
import { backOff } from "../../core/system/waiting.ts";
import { PROVIDERS } from "./providers.ts";
import { Declined } from "./request.ts";
import { ddnsOf } from "./settings.ts";

type Ddns = NonNullable<ReturnType<typeof ddnsOf>>;

/** On disk, so that a restart neither repeats an update nor cuts a wait short. */
interface State {
  /** A digest of the settings and the token. When it changes, the operator has acted. */
  readonly of: string;
  readonly sent?: string;
  /** The last update that succeeded. It outlasts a failure and a change of the settings. */
  readonly published?: { readonly target: string; readonly addresses: readonly string[] };
  readonly failures?: number;
  readonly problem?: string;
  readonly not_before?: number;
}

async function ownAddresses(): Promise<string[]> {
  const links: { addr_info: { local?: string; temporary?: boolean; deprecated?: boolean }[] }[] = JSON.parse(
    await run("ip", ["-json", "address", "show", "scope", "global"]),
  );
  return links.flatMap(({ addr_info }) =>
    addr_info.flatMap(({ local, temporary, deprecated }) => local && !temporary && !deprecated ? [local] : [])
  );
}

async function publicAddresses({ address_from }: Ddns): Promise<string[]> {
  const said = address_from.length === 0
    ? await ownAddresses()
    : await Promise.all(address_from.map((url) =>
      fetch(url, { signal: AbortSignal.timeout(15_000) }).then(({ body }) => readAnswer(body)).catch(() =>
        ""
      )
    ));
  const found = said.flatMap((text) => parseAddress(text.trim()) ?? []).filter(isInternet);
  // Where one of two lookups fails, going on would count as a change, and its return as another.
  if (found.length > 0 && found.length >= address_from.length) {
    return [found.find((address) => !isIpv6(address)), found.find(isIpv6)].filter((address) =>
      address !== undefined
    );
  }
  throw unavailable(
    address_from.length === 0
      ? "This machine has no public address of its own. Set ddns.address_from."
      : "A URL in ddns.address_from does not answer with a public address.",
  );
}

/** Returns a line for the log if it made an update. Refuses for as long as the provider's last word stands. */
export async function updateDdns(settings: Settings, now: number): Promise<string | undefined> {
  const [{ endpoint }, ddns] = [settings, ddnsOf(settings)];
  if (!ddns) return;
  const token = readTextIfThere(ddns.token_file)?.trim();
  if (!token || /\s/.test(token)) {
    throw new Refusal("broken-file", `${ddns.token_file} must hold the dynamic DNS token, and nothing else.`);
  }
  const name = ddns.name ?? endpoint.replace(/:\d+$/, "");
  const path = rememberedPath(settings, "ddns.json");
  const of = createHash("sha256").update(JSON.stringify([ddns, name, token])).digest("hex");
  const stored: State | undefined = await Promise.try(JSON.parse, readTextIfThere(path) ?? "").catch(() =>
    undefined
  );
  const state = stored?.of === of ? stored : { of };
  const save = (state: State) => remember(settings, "ddns.json", state);
  if (state.problem && now < state.not_before!) throw unavailable(state.problem);

  const addresses = await publicAddresses(ddns);
  // The first release kept no `published`, and left proxied and surplus records at Cloudflare. Those get one more look.
  if (state.sent === String(addresses) && (state.published || ddns.provider !== "cloudflare")) return;
  const target = `${name} at ${ddns.provider}`;
  const previous = stored?.published?.target === target
    ? stored.published.addresses
    : state.sent?.split(",") ?? [];
  const reports: string[] = [];
  const provider = PROVIDERS[ddns.provider];
  try {
    await provider.update({
      api: ddns.api ?? provider.api,
      name,
      token,
      addresses,
      previous,
      contact: ddns.contact,
      isOwn: async (address) => (await ownAddresses()).includes(address),
      report: (clause) => reports.push(clause),
    });
  } catch (error) {
    const { message, wait } = error instanceof Declined
      ? error
      : new Declined("gives an answer that is not understood", 300_000);
    const failures = (state.failures ?? 0) + 1;
    const problem = `${name} is not updated: ${ddns.provider} ${message}. ${
      wait === Infinity
        ? `Correct the settings or the token, or delete ${path} to try again.`
        : "It is tried again later."
    }${reports.map((clause) => ` wagonet ${clause}.`).join("")}`;
    const pause = Math.max(wait, backOff(failures, 60_000, 3_600_000));
    await save({
      of,
      published: { target, addresses: previous },
      failures,
      problem,
      not_before: Math.min(now + pause, Number.MAX_SAFE_INTEGER),
    });
    throw unavailable(problem);
  }
  await save({ of, sent: String(addresses), published: { target, addresses } });
  return [`pointed ${name} at ${addresses.join(", ")}`, ...reports].join("; ");
}
