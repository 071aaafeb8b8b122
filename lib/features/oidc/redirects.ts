// Redirect URLs: where a visitor may be sent with a code. They are compared as text, letter for letter (RFC 9700, 2.1).
import { featureHosts } from "../../core/model/hosts.ts";
import { contains, parseAddress } from "../../core/model/ip.ts";
import type { NameChanges } from "../../core/model/name_changes.ts";
import { isAtOrBelow } from "../../core/model/names.ts";
import { phrase } from "../../core/model/phrases.ts";
import { forbidden, invalid, quote } from "../../core/model/refusal.ts";
import { trustedName } from "../../core/server/trusted_names.ts";
import type { State } from "../../core/state.ts";

/** The characters of RFC 3986, without the # of a fragment. So a URL is also one word in wg0.conf. */
export function isRedirect(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:[\w\-.~:/?[\]@!$&'()+,;=%]{1,1000}$/.test(text) && URL.canParse(text);
}

function hostOf(url: string): string | undefined {
  return /^https?:/.test(url) ? new URL(url).hostname : undefined;
}

function withHost(url: string, host: string): string {
  return url.replace(`//${hostOf(url)}`, `//${host}`);
}

/** The URL after a rename. It is nothing if its name is gone, or is someone else's now. */
export function followRedirect(url: string, names: NameChanges): string | undefined {
  const host = hostOf(url);
  if (!host) return url;
  const followed = names.changedOwner.has(host) ? undefined : names.followSubdomain(host);
  return followed && withHost(url, followed);
}

/** A site under a public domain has two names. Only the one under the TLD is stored, and it stands for both. */
function withPublicTwins(state: State, redirects: readonly string[]): string[] {
  return redirects.flatMap((url) => {
    const twin = trustedName(state, hostOf(url) ?? "")?.name;
    return twin ? [url, withHost(url, twin)] : [url];
  });
}

/** A desktop app listens on whatever port is free, so any port matches on loopback (RFC 8252, 7.3). */
export function isRegistered(state: State, redirects: readonly string[], asked: string): boolean {
  const anyPort = (url: string) =>
    url.replace(/^(http:\/\/(?:127\.0\.0\.1|\[::1\]|localhost)):\d{1,5}(?=[/?]|$)/, "$1");
  return withPublicTwins(state, redirects).some((url) => anyPort(url) === anyPort(asked));
}

/** A browser or the system gives these a meaning, so they are no app's own. */
const COMMON_SCHEMES =
  /^(https?|javascript|vbscript|data|blob|file|filesystem|about|view-source|content|intent|chrome|ftps?|wss?|mailto|tel|sms):/;

/** Plain HTTP would show the code to the network, except inside the tunnel and on the visitor's own machine. */
function isPrivate({ community: { network } }: State, host: string): boolean {
  const address = parseAddress(host.replace(/^\[|\]$/g, ""));
  return address
    ? [network.ipv4Range, network.ipv6Range, "127.0.0.0/8", "::1/128"].some((range) =>
      contains(range, address)
    )
    : host === "localhost" || isAtOrBelow(host, network.tld);
}

/** The URL as it is stored. With `within`, which is a member's full name, it must lie at or below that. */
export function checkRedirect(state: State, typed: string, within: string | null): string {
  const host = isRedirect(typed) ? hostOf(typed) : undefined;
  // A phone's app has a scheme of its own. RFC 8252 wants a reversed domain name, and many apps have a single word.
  const isWhole = host
    ? new RegExp(`^https?://${RegExp.escape(host)}(:\\d+)?([/?]|$)`).test(typed)
    : isRedirect(typed) && /^[^:]+(\.[^:]+:|:\/)/.test(typed) && !COMMON_SCHEMES.test(typed);
  if (!isWhole) {
    const cause = phrase(
      "{url} is not a redirect URL. Give all of it, like https://blog.example/callback, with a lower-case name and no # or *.",
      { url: quote(typed) },
    );
    throw invalid(cause, "redirect");
  }
  const domain =
    featureHosts(state.community).find(({ domain }) => host && trustedName(state, domain)?.name === host)
      ?.domain ?? host;
  if (within && !(domain && isAtOrBelow(domain, within))) {
    throw forbidden(
      phrase("The redirect URL must have a name that ends in {name}.", { name: within }),
      "redirect",
    );
  }
  if (typed.startsWith("http:") && !isPrivate(state, host!)) {
    throw invalid(
      phrase("{url} would send the sign-in over plain HTTP. Use https.", { url: quote(typed) }),
      "redirect",
    );
  }
  return domain ? withHost(typed, domain) : typed;
}
