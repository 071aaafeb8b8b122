// Takes one form through all that a browser can do to it: a refusal, a lost answer, Reload, Back, and a second sending.
import assert from "node:assert/strict";
import { loseNextAnswer, toNextPage } from "../lab/browser.ts";
import { until } from "../support/basics.ts";

export const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true };

const NOTES = "main > .note[role=status]";

/** Sets fields as a user would have, and also those that no user can set, to provoke a refusal. */
function fill(form, values) {
  return form.evaluate((form, values) => {
    for (let box = form.closest("details"); box; box = box.parentElement.closest("details")) box.open = true;
    for (const [name, value] of Object.entries(values)) {
      const all = [...form.elements].filter((field) => field.name === name || field.name === `${name}[]`);
      const boxes = all.filter(({ type }) => type === "radio" || type === "checkbox");
      const wanted = boxes.filter((box) => [value].flat().includes(box.value) || value === true);
      for (const box of boxes) box.checked = wanted.includes(box);
      if (wanted.length > 0 || value === false) continue;
      const field = all.findLast((field) => !boxes.includes(field));
      if (!field) throw new Error(`The form has no field ${name} that takes ${value}.`);
      if (field.type === "file") {
        const files = new DataTransfer();
        files.items.add(new File([value], "wg0.conf"));
        field.files = files.files;
        continue;
      }
      if (field.tagName === "SELECT") field.add(new Option(value, value));
      field.value = value;
    }
  }, values);
}

function isInView(locator) {
  return locator.evaluate((element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return top >= 0 && bottom <= innerHeight && bottom > top;
  });
}

/**
 * `world` has the page, a translator `t`, `state()` for all that a form could change, and `expected()` for the sentences
 * that the last action gave. forms_table.ts says what a row holds.
 */
export async function walkForm({ page, t, hasScripts, origin, state, expected, breakFiles }, row) {
  const texts = async (selector) => (await page.locator(selector).allInnerTexts()).join("\n");
  const settle = async () => {
    await page.waitForLoadState();
    if (hasScripts) await page.locator("html.awake").waitFor({ state: "attached" });
    assert.ok(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"), "it is too wide");
  };
  const formAt = (action, has) =>
    page.locator(`form[action="${action}"]${has ? `:has([value="${has}"])` : ""}`).first();
  const buttonOf = (form, wish) =>
    form.locator(wish ? `[type=submit][value="${wish}"]` : "[type=submit]").last();
  const isScripted = async (form) =>
    hasScripts && await form.evaluate((form) => !!form.closest("wagonet-island"));

  async function press(form, wish) {
    if (await isScripted(form)) return await buttonOf(form, wish).click();
    await toNextPage(page, () => buttonOf(form, wish).click());
    await settle();
  }

  async function open(values) {
    await page.goto(origin + row.at);
    await settle();
    for (const { action, wish, fill: values = {} } of row.first ?? []) {
      await fill(formAt(action, wish), values);
      await press(formAt(action, wish), wish);
    }
    const form = formAt(row.action, row.has ?? row.wish);
    await fill(form, { ...row.fill, ...values });
    return form;
  }

  async function expectNothingNew(after, what) {
    await settle();
    const said = await texts(`${NOTES}, main [role=alert]`);
    const once = t(
      "That was done. What it showed is secret, and is not shown again. If you have lost it, make a new one.",
    );
    assert.equal(said.replace(once, ""), "", what);
    assert.equal(await page.locator(".qr, .question").count(), 0, what);
    assert.deepEqual(await state(), after, what);
    return said;
  }

  // A refusal is seen without scrolling, changes nothing, and is gone after a reload.
  const before = await state();
  let form = await open(row.bad);
  const mend = row.bad ? undefined : await (row.spoil ?? breakFiles)();
  await press(form, row.wish);
  const refusal = page.locator("main [role=alert]");
  await refusal.first().waitFor();
  assert.equal(await refusal.count(), 1);
  // A browser moves the focus, and so scrolls, only when it first draws the page. That may be after the page has loaded.
  await until(`"${await refusal.innerText()}" is in view`, () => isInView(refusal));
  if (row.refusal) assert.match(await refusal.innerText(), row.refusal);
  if (row.bad && !row.at.startsWith("/admin")) {
    const wrapper = t("That did not work. Show this message to an admin: {message}", { message: "" });
    assert.ok(
      !(await refusal.innerText()).includes(wrapper.trim()),
      `"${await refusal.innerText()}" is in English`,
    );
  }
  await mend?.();
  await page.reload();
  await expectNothingNew(before, "after a refusal");

  // What cannot be undone is asked about first.
  form = await open();
  const scripted = await isScripted(form);
  let wish = row.wish;
  if (row.asks) {
    await press(form, wish);
    const question = page.locator(".question");
    await question.waitFor();
    for (const name of row.asks) {
      assert.ok((await question.innerText()).includes(name), `it does not ask about ${name}`);
    }
    assert.deepEqual(await state(), before, "asking has changed something");
    if (!scripted) [form, wish] = [question, undefined];
  }

  // The first answer is lost, and the form is sent again.
  let sent;
  if (scripted) {
    await loseNextAnswer(page);
    await press(form);
    await form.getByText(t("The server did not answer. Check your connection, and try again.")).waitFor();
  } else {
    sent = await buttonOf(form, wish).evaluate(async (button) => {
      const [data, action] = [new FormData(button.form, button), button.form.getAttribute("action")];
      // A form that is submitted ends its lines in this way.
      const lines = () => [...data].map(([name, value]) => [name, value.replace(/\r?\n/g, "\r\n")]);
      const body = button.form.enctype === "multipart/form-data" ? data : new URLSearchParams(lines());
      await fetch(action, { method: "POST", body, redirect: "manual", headers: { accept: "text/html" } });
      // A script cannot put a file into a hidden field.
      return body === data ? undefined : [...data];
    });
  }
  const after = await state();
  if (!row.changesNothing) assert.notDeepEqual(after, before, "the form has changed nothing");
  await press(form, wish);
  if (row.shows) await page.locator(row.shows).first().waitFor();
  assert.deepEqual(await state(), after, "it was done twice");
  assert.equal(await page.locator("main [role=alert]").count(), 0, await texts("main [role=alert]"));

  const said = (await texts(row.shows ? "main" : NOTES)).replace(/\s+/g, " ");
  const sentences = expected(row);
  assert.ok(row.shows || sentences.length > 0, "the action said nothing");
  for (const sentence of sentences) {
    assert.equal(said.split(sentence).length - 1, 1, `"${sentence}" in "${said}"`);
  }
  if (row.next) await page.locator(`main .note a[href="${row.next}"]`).waitFor();
  if (!row.shows) assert.ok(await isInView(page.locator(NOTES).first()), "the note is out of view");
  assert.equal(await page.locator(`${NOTES} [lang=en]`).count(), 0, `"${said}" is in English`);

  // Reload and Back neither repeat the change nor its notes.
  await page.reload();
  const reloaded = await expectNothingNew(after, "after Reload");
  assert.equal(reloaded !== "", Boolean(row.shows && !row.changesNothing), "Reload says that it was done");
  if (!scripted) {
    await page.goBack();
    await expectNothingNew(after, "after Back");
    await page.goForward();
    await expectNothingNew(after, "after Forward");
  }

  // A browser that still has the old page sends it once more.
  if (sent && !row.changesNothing) {
    await Promise.all([
      page.waitForEvent("load"),
      page.evaluate(([action, pairs]) => {
        const form = Object.assign(document.createElement("form"), { method: "post", action });
        form.append(
          ...pairs.map(([name, value]) =>
            Object.assign(document.createElement("input"), { type: "hidden", name, value })
          ),
        );
        document.body.append(form);
        HTMLFormElement.prototype.submit.call(form);
      }, [row.action, sent]),
    ]);
    assert.ok(
      (await texts(NOTES)).includes(t("This was sent twice, and was done only once.")),
      await texts("main"),
    );
    assert.deepEqual(await state(), after, "it was done again");
  }

  const answer = await page.goto(origin + row.action);
  assert.match(answer.headers()["content-type"], /^text\/html/);
  assert.ok(answer.status() === 200 || row.removesItsPage, `its address answers ${answer.status()}`);
  assert.deepEqual(page.errors, []);
}
