// What the tour passes by: states that only scripts reach, refused forms and error pages.
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { accent } from "@/lib/i18n/pseudo.ts";
import { newAddress } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import type { House } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { routeOf } from "./page_routes.ts";

export interface PostedForm {
  /** The same for forms that differ only in what they are about. */
  shape: string;
  action: string;
  /** What is not typed: hidden fields, the present choices and the button. */
  fixed: string[][];
  typed: string[];
}

/** Needs a page that is signed in, in the pseudo-language. The plan editor's and the seat map's are in plan_words_test.ts. */
export async function liveStates(house: House, page: Page) {
  const t = house.services.languages.translator(house.language);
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
    .last().click();
  await enter("4006381333931");
  await page.locator(".verdict.danger").waitFor();
  await page.getByText(accent("ready to go on without a network")).waitFor();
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

  const unpaid = await house.buy(event, [4], { payment: "offline" });
  const rush = await house.addEvent({ waitingRoom: true });
  const polling = {
    [`/orders/${unpaid.id}`]: t("We cannot check your payment just now, and will keep trying."),
    [`/admin/events/${rush.slug}/queue`]: t("The server is not answering, so these figures are out of date."),
  };
  await page.route(/\/api\/|-figures$/, (route) => route.abort());
  for (const [path, complaint] of Object.entries(polling)) {
    await page.goto(house.url + path);
    await eventually(async () => {
      await page.clock.fastForward(120_000);
      return await page.getByText(complaint).isVisible();
    });
  }
  await page.unrouteAll();
}

/** One for each button that posts. */
export async function formsOf(page: Page): Promise<PostedForm[]> {
  const forms = await page.evaluate(() => {
    const buttons = document.querySelectorAll<HTMLButtonElement>(
      "form[method=post] button:not([type=button])",
    );
    return [...buttons].map((button) => {
      const form = button.form!;
      const fields = (
        selector: string,
      ) => [...form.querySelectorAll<HTMLInputElement>(`[name]:is(${selector})`)];
      const fixed = [...fields("[type=hidden], select, :checked"), ...button.name ? [button] : []];
      const typed = fields("textarea, input:not([type=hidden], [type=radio], [type=checkbox], [type=file])");
      const action = button.getAttribute("formaction") ?? form.getAttribute("action") ?? "";
      return {
        action: new URL(action, location.href).href,
        fixed: fixed.map(({ name, value }) => [name, value]),
        typed: typed.map(({ name }) => name),
      };
    });
  });
  return forms.map((form) => {
    const intent = form.fixed.find(([name]) => name === "intent")?.[1];
    return { ...form, shape: `${routeOf(form.action) ?? form.action} ${intent}` };
  });
}

/** Sends each form empty, and then filled with what is wrong for most fields. Gives the pages that come of it. */
export async function* answersToForms(house: House, forms: PostedForm[]) {
  for (const { action, fixed, typed } of forms.filter(({ action }) => !/logout|remove-demo/.test(action))) {
    // A form may end its sender's session, which would keep the later ones from being read.
    const options = { headers: { cookie: (await signIn(house, "owner")).cookie } };
    for (const value of typed.length > 0 ? ["", "§"] : [""]) {
      const fields = [...fixed, ...typed.map((name) => [name, value])];
      const { pathname, search } = new URL(action);
      const answer = await house.post(pathname + search, fields, options);
      const next = answer.headers.get("location");
      if (answer.headers.get("content-type") === "application/pdf") continue;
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
