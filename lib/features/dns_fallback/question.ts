// setup's question about a second resolver.
import { say } from "../../core/cli/output.ts";
import { askUntilValid } from "../../core/cli/terminal.ts";
import { isInternet, parseAddress } from "../../core/model/ip.ts";

export function askForFallback(): string[] {
  say(`
A connected device asks this server for every name. So while the server is down, or a network blocks it, no website
opens until the member turns the tunnel off. With a second name server on the internet, websites then still open.
But some devices stay with that one afterwards, or ask it at any time. They then miss the community's names and its
ad blocking until the tunnel is turned off and on. Whoever runs that name server sees what they ask.`);
  const isAnswer = (typed: string) =>
    /^no?$/i.test(typed) || isInternet(parseAddress(typed) ?? "0.0.0.0") ||
    "Answer no, or give a public address like 9.9.9.9.";
  const address = parseAddress(
    askUntilValid("A second name server? (no, or its address, like 9.9.9.9)", isAnswer, "no"),
  );
  return address ? [address] : [];
}
