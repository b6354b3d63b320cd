// What the tour passes by: states that only scripts reach, refused forms and error pages.
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { translatorFor } from "@/lib/i18n/languages.ts";
import { newAddress } from "../support/client.ts";
import type { House } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { routeOf } from "./page_routes.ts";

export interface PostedForm {
  /** The same for forms that differ only in what they are about. */
  shape: string;
  action: string;
  /** What a person cannot change: hidden fields and the button. */
  fixed: string[][];
  typed: string[];
}

/** Needs a page that is signed in. The plan editor's and the seat map's are in plan_words_test.ts. */
export async function liveStates(house: House, page: Page) {
  const t = translatorFor(house.services.config, house.language);
  const event = await house.addEvent({ title: "Late Recital", allowOffline: true });
  const order = await house.buy(event, [1, 2]);

  await page.goto(house.url);
  await page.locator("[role=combobox]").fill("jazz");
  await page.getByRole("listbox").getByRole("option").first().waitFor();

  await page.goto(`${house.url}/admin/door/${event.slug}`);
  const enter = async (text: string) => {
    await page.getByLabel(t("Code, name or order reference")).fill(text);
    await page.keyboard.press("Enter");
  };
  await enter(order.name);
  await page.getByRole("region", { name: t("Guests found") }).getByRole("button").first().click();
  await page.getByRole("region", { name: t("Guests found") }).getByRole("button", { name: t("Undo") })
    .click();
  await enter("4006381333931");
  await page.locator(".verdict.danger").waitFor();
  await page.getByText(/ŕéàðý ţö ĝö öñ/).waitFor();
  await page.context().setOffline(true);
  for (const tone of ["success", "danger"]) {
    await enter(order.tickets[1].code);
    await page.locator(`.verdict.${tone}`).waitFor();
  }
  await page.context().setOffline(false);

  await page.clock.install();
  await page.goto(`${house.url}/holds/${(await house.hold(event, [3])).id}`);
  await page.getByRole("timer").getByText(/\d:\d\d/).waitFor();
  await page.clock.fastForward((event.holdSeconds - 50) * 1000);
  await page.locator(".countdown.warning").waitFor();
  await page.clock.fastForward(60_000);
  await page.locator(".countdown.danger").waitFor();
}

/** One for each button that posts. */
export async function formsOf(page: Page): Promise<PostedForm[]> {
  const forms = await page.evaluate(() =>
    [...document.querySelectorAll<HTMLButtonElement>("form[method=post] button:not([type=button])")].map(
      (button) => {
        const fields = [...button.form!.querySelectorAll<HTMLInputElement>("input[name], textarea[name]")];
        const fixed = [...fields.filter(({ type }) => type === "hidden"), ...button.name ? [button] : []];
        return {
          action: new URL(
            button.getAttribute("formaction") ?? button.form!.getAttribute("action") ?? "",
            location.href,
          ).href,
          fixed: fixed.map(({ name, value }) => [name, value]),
          typed: fields.filter(({ type }) => type !== "hidden").map(({ name }) => name),
        };
      },
    )
  );
  return forms.map((form) => {
    const intent = form.fixed.find(([name]) => name === "intent")?.[1];
    return { ...form, shape: `${routeOf(form.action) ?? form.action} ${intent}` };
  });
}

/** Sends each form empty, and then filled with what is wrong for most fields. Gives the pages that come of it. */
export async function* answersToForms(house: House, forms: PostedForm[], cookie: string) {
  const options = { headers: { cookie } };
  for (const { action, fixed, typed } of forms.filter(({ action }) => !/logout|remove-demo/.test(action))) {
    for (const value of typed.length > 0 ? ["", "§"] : [""]) {
      const fields = [...fixed, ...typed.map((name) => [name, value])];
      const answer = await house.post(action.slice(house.url.length), fields, options);
      const next = answer.headers.get("location");
      yield [action, (next?.startsWith("/") ? await house.request(next, options) : answer).text];
    }
  }
}

/** With their statuses. */
export async function errorPages(house: House) {
  const { cookie } = await signIn(house, "owner");
  const door = { headers: { cookie: (await signIn(house, "door")).cookie } };
  const answers = [
    await house.request("/admin/settings", door),
    await house.post("/login", {}, { headers: { origin: "https://elsewhere.example" } }),
    await house.request("/nowhere"),
    await house.request("/terms", { method: "PUT" }),
    await house.post("/login", { email: "§".repeat(20_000) }),
    await house.request("/login", { method: "POST", body: "§", headers: { "content-type": "text/plain" } }),
  ];
  const from = newAddress();
  for (let count = 0; count <= 2 * house.services.config.PDFS_PER_MINUTE && answers.length === 6; count++) {
    const answer = await house.request("/orders/none/tickets.pdf", { from });
    if (answer.status === 429) answers.push(answer);
  }
  await house.sql`alter table audit_log rename to mislaid`;
  answers.push(await house.request("/admin/audit-log", { headers: { cookie } }));
  await house.sql`alter table mislaid rename to audit_log`;
  assert.deepEqual(answers.map(({ status }) => status), [403, 403, 404, 405, 413, 422, 429, 500]);
  return answers.map(({ status, text }) => [status, text] as const);
}
