import { Icon } from "../../../islands/icon.tsx";
import { type Platform, Platforms } from "../../../islands/platforms.tsx";
import { TrustCheck } from "../../../islands/trust_check.tsx";
import { Say } from "../../../islands/words.tsx";
import { rootFacts } from "../../../lib/core/actions/overview.ts";
import { systemOf } from "../../../lib/core/model/apps.ts";
import { type Phrase, phrase } from "../../../lib/core/model/phrases.ts";
import { trustedName } from "../../../lib/core/server/trusted_names.ts";
import { Day, Facts } from "../../frame/parts/bits.tsx";
import { HTML, Island } from "../../frame/parts/document.tsx";
import { Note } from "../../frame/parts/notes.tsx";
import { page } from "../../frame/parts/page.tsx";
import { route } from "../../frame/route.ts";

const STEPS: Readonly<Record<Platform, readonly Phrase[]>> = {
  iOS: [
    phrase("Open this page in Safari, tap **Get the certificate**, and allow the profile."),
    phrase("In **Settings**, tap **Profile Downloaded**, then **Install**."),
    phrase(
      "Under **General › About › Certificate Trust Settings**, switch on **{name}**. Without this step it is not trusted.",
    ),
  ],
  Android: [
    phrase("Get the certificate with the button above."),
    phrase("In **Settings**, search for **CA certificate**, and choose **Install anyway**."),
    phrase("Pick the downloaded file. Browsers then trust it; many other apps do not."),
  ],
  Windows: [
    phrase("Get the certificate, open it, and click **Install Certificate**."),
    phrase(
      "Choose **Place all certificates in the following store**, then **Trusted Root Certification Authorities**.",
    ),
    phrase("Finish, and confirm the warning."),
  ],
  macOS: [
    phrase("Get the certificate, and open it. That adds it to **Keychain Access**."),
    phrase("Double-click **{name}** there, and unfold **Trust**."),
    phrase("Set **Secure Sockets Layer (SSL)** to **Always Trust**, and close the window."),
  ],
  Linux: [
    phrase("Get the certificate with the button above."),
    phrase("On Debian or Ubuntu, run `{debian}`. On Fedora or Arch, run `{fedora}`."),
    phrase(
      "Chrome and Chromium may keep a list of their own: import it under **Settings › Privacy and security › Security › Manage certificates**.",
    ),
  ],
  Firefox: [
    phrase("Get the certificate. If Firefox asks what to trust it for, go to the last step."),
    phrase(
      "In **Settings**, search for **certificates**, then choose **View Certificates › Authorities › Import**.",
    ),
    phrase("Tick **Trust this CA to identify websites**."),
  ],
};

function steps(name: string, file: string) {
  const debian = `sudo cp ca.crt /usr/local/share/ca-certificates/${file} && sudo update-ca-certificates`;
  const values = { name, debian, fedora: "sudo trust anchor ca.crt" };
  const item = ({ text }: Phrase) => (
    <li key={text}>
      <Say text={text} values={values} />
    </li>
  );
  return Object.fromEntries(Object.entries(STEPS).map(([platform, steps]) => [platform, steps.map(item)]));
}

export const trustRoute = route({
  method: "GET",
  path: "/trust",
  answer: HTML,
  handle(call) {
    const { t } = call;
    const { tld, server, ipv4Range, ipv6Range } = call.store.current.settings.network;
    const root = rootFacts(call.store, call.actor);
    const agent = call.request.headers.get("user-agent") ?? "";
    const trusted = trustedName(call.store.current, server.domain);
    // The local view has no HTTPS to try.
    const origin = call.local ? undefined : `https://${server.domain}`;
    return page(
      call,
      { title: t("Our certificate"), tab: "/trust", connect: origin },
      <>
        <h1>{t("Stop browser warnings")}</h1>
        <p class="lead">
          {t(
            "Browsers warn about the sites in {tld} until they know our certificate. Install it once on each device.",
            { tld },
          )}
        </p>
        {trusted && (
          <Note kind="good">
            <Say
              text="You do not need this for names that end in {domain}, like {link}. Every browser trusts those."
              values={{
                domain: trusted.name.slice(trusted.name.indexOf(".")),
                link: <a href={`https://${trusted.name}/`}>{trusted.name}</a>,
              }}
            />
          </Note>
        )}
        {origin && <Island name="TrustCheck" of={TrustCheck} props={{ origin }} />}
        <div class="columns">
          <section class="card stack">
            <h2>{t("Install it")}</h2>
            <div class="actions">
              <a class="button primary" href="/ca.crt">
                <Icon name="download" />
                {t("Get the certificate")}
              </a>
            </div>
            <Platforms
              steps={steps(root.name, `${tld}.crt`)}
              open={/Firefox/.test(agent) && !/Android/.test(agent) ? "Firefox" : systemOf(agent)}
            />
          </section>
          <section class="card stack">
            <h2>{t("Is it safe?")}</h2>
            <p>
              {root.constrained
                ? (
                  <Say
                    text="Yes. It can vouch only for names that end in **.{tld}**, and for the addresses `{ipv4}` and `{ipv6}`. Browsers enforce that, so it cannot vouch for your bank or any other site, even if its key is stolen."
                    values={{ tld, ipv4: ipv4Range, ipv6: ipv6Range }}
                  />
                )
                : (
                  <Say text="This certificate has **no limits**: whoever holds its key could vouch for any site, your bank included. Install it only if you trust the people who run this server with that." />
                )}
            </p>
            <Facts rows={{ [t("Name")]: root.name, [t("Expires")]: <Day time={root.expires} /> }} />
            <pre
              class="wrap"
              role="group"
              aria-label={t("SHA-256 fingerprint")}
            >{root.fingerprint.match(/.{1,24}/g)!.map((part) => <span key={part}>{part}<wbr /></span>)}</pre>
            <p class="hint">
              {t(
                "Your system shows a SHA-256 fingerprint when you install the certificate. It should be this one.",
              )}
            </p>
          </section>
        </div>
      </>,
    );
  },
});
