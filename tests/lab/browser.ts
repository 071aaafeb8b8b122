// Chromium inside a lab host, so that it reaches the dashboard through that host's tunnel.
import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { run } from "../support/basics.ts";

export const HUB = "http://hub.mynet";

/** With `root`, the browser trusts that certificate, in the way that a Linux user's does. */
export async function openBrowser(host, { root, args = [] } = {}) {
  const home = Deno.makeTempDirSync({ dir: host.folder });
  if (root) {
    const trust =
      'mkdir -p "$1"; certutil -d "sql:$1" -N --empty-password; certutil -d "sql:$1" -A -a -t C,, -n root';
    await run(["bash", "-ec", trust, "trust", `${home}/.pki/nssdb`], { input: root });
  }
  const executablePath = host.write(
    "chromium",
    `#!/bin/sh\nHOME=${home} exec ${host.enter.join(" ")} chromium "$@"\n`,
    0o755,
  );
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--no-proxy-server", ...args],
  });

  /** A tab that records its requests and its console's errors. */
  async function open(options = {}) {
    const page = await (await browser.newContext({ viewport: { width: 1200, height: 800 }, ...options }))
      .newPage();
    page.setDefaultTimeout(60_000);
    const [requests, errors] = [[], []];
    page.on(
      "request",
      (request) =>
        requests.push({ url: request.url(), body: request.postData() ?? "", headers: request.headers() }),
    );
    // A refused form is logged as a failed load, and is meant to be.
    page.on(
      "console",
      (message) =>
        message.type() === "error" && !/Failed to load resource/.test(message.text()) &&
        errors.push(message.text()),
    );
    page.on("pageerror", (error) => errors.push(String(error)));
    // Chromium drops a request if an address of its host appears meanwhile, as on one that has just booted.
    const go = page.goto.bind(page);
    async function goto(url) {
      const answer = await go(url).catch((error) =>
        /ERR_NETWORK_CHANGED/.test(error.message) ? go(url) : Promise.reject(error)
      );
      // Such a page moves to HTTPS by itself in a browser that has the root, and would do so in the middle of what comes next.
      const mayMove = /connect-src [^;]*https:/.test(answer?.headers()["content-security-policy"]);
      if (root && url.startsWith(HUB) && mayMove) await page.waitForURL(/^https:/);
      return answer;
    }
    return Object.assign(page, { sent: requests, errors, goto });
  }
  return { open, [Symbol.asyncDispose]: () => browser.close() };
}

const AXE = Deno.readTextFileSync(new URL(import.meta.resolve("axe-core/axe.min.js")));

/** Checks the page as it stands, in both themes and at both widths. SCREENSHOTS=FOLDER also saves pictures. */
export async function inspect(page, name) {
  const size = page.viewportSize();
  await page.evaluate(`${AXE};0`);
  for (const [colorScheme, width] of [["light", 1200], ["dark", 360]]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    const folder = Deno.env.get("SCREENSHOTS");
    if (folder) {
      await page.screenshot({ path: `${folder}/${name}-${width}.png`, fullPage: true, caret: "initial" });
    }
    const { violations } = await page.evaluate(
      `axe.run(${JSON.stringify({ preload: false, resultTypes: ["violations"] })})`,
    );
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      [],
      `${name}, ${colorScheme}`,
    );
    assert.ok(
      await page.evaluate("document.documentElement.scrollWidth <= innerWidth"),
      `${name} is wider than ${width} px`,
    );
  }
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(size);
  assert.deepEqual(page.errors, []);
}

/** Answers the page that asks before a change. `text` is what it must name. */
export async function agree(page, text) {
  await page.locator(".question").getByText(text).first().waitFor();
  await toNextPage(page, () => page.locator(".question [type=submit]").click());
}

/** Does something, and waits for the page that it leads to. The present one must have loaded, or it would be taken for that. */
export async function toNextPage(page, act) {
  await page.waitForLoadState("load");
  await Promise.all([page.waitForEvent("load"), act()]);
}

/** Waits for the note in which a page says what a form has done. */
export function noted(page, text) {
  return page.locator("main > .note.good", { hasText: text }).waitFor();
}

/** The next request of the page's script reaches the server, and its answer does not come back. */
export function loseNextAnswer(page) {
  return page.evaluate(() => {
    const whole = fetch;
    globalThis.fetch = async (...request) => {
      globalThis.fetch = whole;
      await whole(...request);
      throw new TypeError("The answer was lost.");
    };
  });
}

/** Reads a QR code off the screen, as a phone would. */
export async function scan(page, host, locator = page.locator(".qr")) {
  await locator.screenshot({ path: host.path("screen.png"), caret: "initial" });
  return await run([
    "zbarimg",
    "--quiet",
    "--raw",
    "--nodbus",
    "--oneshot",
    "-Sbinary",
    host.path("screen.png"),
  ]);
}

/** Presses Tab until the focus is on this element. */
export async function tabTo(page, locator) {
  await locator.waitFor();
  for (let presses = 0; presses < 200; presses++) {
    if (await locator.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  assert.fail(`the keyboard does not reach ${locator}`);
}

export async function press(page, locator) {
  await tabTo(page, locator);
  await page.keyboard.press("Enter");
}

export async function type(page, locator, text) {
  await tabTo(page, locator);
  await page.keyboard.press("Control+A");
  await page.keyboard.type(text);
}
