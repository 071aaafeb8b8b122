import { useEffect, useState } from "preact/hooks";
import { trusts } from "./https.ts";
import { Icon } from "./icon.tsx";
import { Say, useT } from "./words.tsx";

/** A browser that does not trust the root refuses to talk to the dashboard over HTTPS, and a script can tell that. */
export function TrustCheck({ origin }: { origin: string }) {
  const t = useT();
  const [trusted, setTrusted] = useState<boolean>();
  const check = () => {
    setTrusted(undefined);
    trusts(origin).then(setTrusted);
  };
  useEffect(check, []);
  return (
    <div class={`note ${trusted ? "good" : trusted === false ? "warn" : ""}`}>
      <Icon name={trusted ? "check" : "lock"} />
      <p role="status">
        {trusted === undefined
          ? (
            <Say
              text="To check this browser, open {link}. If no warning comes, it has the certificate."
              values={{ link: <a href={origin}>{origin}</a> }}
            />
          )
          : trusted
          ? <Say text="**This browser has our certificate.** There is nothing more to do here." />
          : (
            <Say text="**This browser does not have our certificate yet.** Follow the steps below, then restart it." />
          )}
      </p>
      {!trusted && <button type="button" class="button scripted" onClick={check}>{t("Check again")}</button>}
    </div>
  );
}
