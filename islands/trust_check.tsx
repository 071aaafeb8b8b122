import { useEffect, useState } from "preact/hooks";
import { trusts } from "./https.ts";
import { Icon } from "./icon.tsx";

/** A browser that does not trust the root refuses to talk to the dashboard over HTTPS, and a script can tell that. */
export function TrustCheck({ origin }: { origin: string }) {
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
            <>
              To check this browser, open{" "}
              <a href={origin}>{origin}</a>. If no warning comes, it trusts the root.
            </>
          )
          : trusted
          ? (
            <>
              <strong>This browser trusts the root.</strong> There is nothing more to do here.
            </>
          )
          : (
            <>
              <strong>This browser does not trust the root yet.</strong>{" "}
              Follow the steps below, then restart it.
            </>
          )}
      </p>
      {!trusted && <button type="button" class="button scripted" onClick={check}>Check again</button>}
    </div>
  );
}
