// One request to a dynamic DNS provider. No text that a provider answers is passed on, since it may echo the token.
import { AnswerTooLong, readAnswer } from "../../core/system/http.ts";
import { VERSION } from "../../core/version.ts";

export const MINUTE = 60_000;
export const USER_AGENT = `wagonet/${VERSION}`;

export class Declined extends Error {
  /** `wait` is the least time before the next try. Infinity waits for the operator. */
  constructor(message: string, readonly wait: number) {
    super(message);
  }
}

export interface Update {
  readonly api: string;
  readonly name: string;
  readonly token: string;
  /** At most one of each family. */
  readonly addresses: readonly string[];
  /** The addresses of the last update that succeeded. */
  readonly previous: readonly string[];
  /** The operator's mail address, for a provider that asks for one. */
  readonly contact?: string;
  /** Whether one of this machine's interfaces has the address. */
  isOwn(address: string): Promise<boolean>;
  /** Tells the operator what else was done or left, as a clause like "deleted the A record 192.0.2.1". */
  report(clause: string): void;
}

export async function callProvider(
  url: string,
  headers: Record<string, string> = {},
  init: RequestInit = {},
): Promise<{ status: number; text: string }> {
  try {
    const response = await fetch(url, {
      ...init,
      headers: { "user-agent": USER_AGENT, ...headers },
      redirect: "error",
      signal: AbortSignal.timeout(15_000),
    });
    const [status, text] = [response.status, (await readAnswer(response.body)).trim()];
    if (status === 429) {
      throw new Declined(
        "asks for fewer requests",
        Math.max(5 * MINUTE, Number(response.headers.get("retry-after")) * 1000 || 0),
      );
    }
    if (status >= 500) throw new Declined(`has a fault (status ${status})`, 30 * MINUTE);
    return { status, text };
  } catch (error) {
    if (error instanceof AnswerTooLong) throw new Declined(error.message, 30 * MINUTE);
    // fetch's own message has the URL in it.
    throw error instanceof Declined ? error : new Declined("cannot be reached", MINUTE);
  }
}
