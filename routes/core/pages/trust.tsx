import { Icon } from "../../../islands/icon.tsx";
import { Platforms } from "../../../islands/platforms.tsx";
import { TrustCheck } from "../../../islands/trust_check.tsx";
import { rootFacts } from "../../../lib/core/actions/overview.ts";
import { trustedName } from "../../../lib/core/feature.ts";
import { systemOf } from "../../../lib/core/model/apps.ts";
import { Day, Facts } from "../../frame/parts/bits.tsx";
import { HTML, Island, Note, page } from "../../frame/parts/page.tsx";
import { route } from "../../frame/route.ts";

function steps(name: string, file: string) {
  return {
    iOS: (
      <>
        <li>
          Open this page in Safari, tap <b>Get the root certificate</b>, and allow the profile.
        </li>
        <li>
          In <b>Settings</b>, tap <b>Profile Downloaded</b>, then <b>Install</b>.
        </li>
        <li>
          Under <b>General › About › Certificate Trust Settings</b>, switch on{" "}
          <b>{name}</b>. Without this step it is not trusted.
        </li>
      </>
    ),
    Android: (
      <>
        <li>Get the root certificate.</li>
        <li>
          In <b>Settings</b>, search for <b>CA certificate</b>, and choose <b>Install anyway</b>.
        </li>
        <li>Pick the downloaded file. Browsers then trust it; many other apps do not.</li>
      </>
    ),
    Windows: (
      <>
        <li>
          Get the root certificate, open it, and click <b>Install Certificate</b>.
        </li>
        <li>
          Choose <b>Place all certificates in the following store</b>, then{" "}
          <b>Trusted Root Certification Authorities</b>.
        </li>
        <li>Finish, and confirm the warning.</li>
      </>
    ),
    macOS: (
      <>
        <li>
          Get the root certificate, and open it. That adds it to <b>Keychain Access</b>.
        </li>
        <li>
          Double-click <b>{name}</b> there, and unfold <b>Trust</b>.
        </li>
        <li>
          Set <b>Secure Sockets Layer (SSL)</b> to <b>Always Trust</b>, and close the window.
        </li>
      </>
    ),
    Linux: (
      <>
        <li>Get the root certificate.</li>
        <li>
          On Debian or Ubuntu:{" "}
          <code>sudo cp ca.crt /usr/local/share/ca-certificates/{file} && sudo update-ca-certificates</code>.
          On Fedora or Arch: <code>sudo trust anchor ca.crt</code>.
        </li>
        <li>
          Chrome and Chromium may keep a list of their own: import it under{" "}
          <b>Settings › Privacy and security › Security › Manage certificates</b>.
        </li>
      </>
    ),
    Firefox: (
      <>
        <li>Get the root certificate. If Firefox asks what to trust it for, go to the last step.</li>
        <li>
          In <b>Settings</b>, search for <b>certificates</b>, then choose{" "}
          <b>View Certificates › Authorities › Import</b>.
        </li>
        <li>
          Tick <b>Trust this CA to identify websites</b>.
        </li>
      </>
    ),
  };
}

export const trustRoute = route({
  method: "GET",
  path: "/trust",
  answer: HTML,
  handle(call) {
    const { tld, server, ipv4Range, ipv6Range } = call.store.current.settings.network;
    const root = rootFacts(call.store, call.actor);
    const agent = call.request.headers.get("user-agent") ?? "";
    const trusted = trustedName(call.store.current, server.domain);
    // The local view has no HTTPS to try.
    const origin = call.local ? undefined : `https://${server.domain}`;
    return page(
      call,
      { title: "Trust", tab: "/trust", connect: origin },
      <>
        <h1>Get the padlock</h1>
        <p class="lead">
          Sites in {tld}{" "}
          have certificates from the community's own root. Trust it once on each device, and they open over
          HTTPS without a warning.
        </p>
        {trusted && (
          <Note kind="good">
            You do not need this for names that end in {trusted.name.slice(trusted.name.indexOf("."))}, like
            {" "}
            <a href={`https://${trusted.name}/`}>{trusted.name}</a>. Every browser trusts those.
          </Note>
        )}
        {origin && <Island name="TrustCheck" of={TrustCheck} props={{ origin }} />}
        <div class="columns">
          <section class="card stack">
            <h2>Install it</h2>
            <div class="actions">
              <a class="button primary" href="/ca.crt">
                <Icon name="download" />Get the root certificate
              </a>
            </div>
            <Platforms
              steps={steps(root.name, `${tld}.crt`)}
              open={/Firefox/.test(agent) && !/Android/.test(agent) ? "Firefox" : systemOf(agent)}
            />
          </section>
          <section class="card stack">
            <h2>Is it safe?</h2>
            {root.constrained
              ? (
                <p>
                  The root carries limits that browsers enforce. It can vouch only for names that end in{" "}
                  <b>.{tld}</b>, and for the addresses <code>{ipv4Range}</code> and{" "}
                  <code>{ipv6Range}</code>. It cannot vouch for your bank or any other site, even if its key
                  is stolen.
                </p>
              )
              : (
                <p>
                  This root has{" "}
                  <b>no limits</b>: whoever holds its key could vouch for any site, your bank included.
                  Install it only if you trust the people who run this server with that.
                </p>
              )}
            <Facts rows={{ "Name": root.name, "Until": <Day time={root.expires} /> }} />
            <pre
              class="wrap"
              role="group"
              aria-label="SHA-256 fingerprint"
            >{root.fingerprint.match(/.{1,24}/g)!.map((part) => <span key={part}>{part}<wbr /></span>)}</pre>
            <p class="hint">
              Your system shows this SHA-256 fingerprint when you install the root. The two should match.
            </p>
          </section>
        </div>
      </>,
    );
  },
});
