import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import type { BrowserContextOptions, Page } from "playwright-core";
import { stadiumPlan } from "@/bench/stadium.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { launchBrowser } from "../support/browser.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";

const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

const tick = (page: Page, id: number) => page.locator(`.seat-row input[value="${id}"]`);
const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).click();

async function pay(page: Page) {
  await page.getByLabel("Name").fill("Łucja <b>Żółć</b>");
  await page.getByLabel("Email").fill("lucja@example.org");
  await page.getByRole("button", { name: /Order and pay/ }).dblclick();
  // The second click may abort the first one's navigation, which waitForURL would take for a failure.
  await eventually(() => page.url().includes("/orders/"));
  await page.waitForLoadState();
}

async function tapSeat(page: Page, plan: Plan, id: number) {
  await page.getByRole("application").evaluate((map) => map.scrollIntoView({ block: "start" }));
  const { x, y } = await page.evaluate(({ x, y }) => {
    const svg = document.querySelector<SVGSVGElement>(".map-layer svg")!;
    return new DOMPoint(x, y).matrixTransform(svg.getScreenCTM()!).toJSON();
  }, plan.seats[id - 1]);
  await page.touchscreen.tap(x, y);
}

async function tabTo(page: Page, target: ReturnType<Page["locator"]>) {
  for (let presses = 0; !await target.evaluate((element) => element === document.activeElement); presses++) {
    assert.ok(presses < 40, "the keyboard never got there");
    await page.keyboard.press("Tab");
  }
}

Deno.test("buying in a browser", async (t) => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const complaints: string[] = [];

  async function visit(event: { slug: string }, options: BrowserContextOptions = {}) {
    const page = await browser.newPage({ reducedMotion: "reduce", ...options });
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on(
      "console",
      (message) => /Content Security/i.test(message.text()) && complaints.push(message.text()),
    );
    await page.goto(`${house.url}/events/${event.slug}`);
    if (options.javaScriptEnabled !== false) await page.getByRole("application").waitFor();
    return page;
  }
  const count = async (table: string, event: { id: number }) =>
    (await house.sql`select from ${house.sql(table)} where event_id = ${event.id}`).length;

  await t.step(
    "two taps on a phone give two TEST tickets, and a double click, Back and reload give no more",
    async () => {
      const plan = gridPlan(3, 6);
      const event = await house.addEvent({ plan });
      await using page = await visit(event, PHONE);
      for (const id of [9, 10]) await tapSeat(page, plan, id);
      await page.locator(".choice-bar-total", { hasText: "€50.00" }).waitFor();
      await page.getByRole("button", { name: "Reserve seats" }).dblclick();
      await page.getByRole("timer").waitFor();
      await pay(page);
      assert.equal(await page.getByRole("img", { name: /QR code/ }).count(), 2);
      assert.equal(await page.getByText("TEST", { exact: true }).count(), 2);
      assert.equal(await page.getByText("Łucja <b>Żółć</b>").count(), 1);
      const orderUrl = page.url();
      await page.goBack();
      await page.reload();
      assert.equal(page.url(), orderUrl);
      assert.deepEqual([await count("holds", event), await count("orders", event)], [1, 1]);
    },
  );

  await t.step(
    "on a phone, two shows go in one basket, which names the one that runs out and sells both",
    async () => {
      const plan = gridPlan(3, 6);
      const tosca = await house.addEvent({ plan, title: "Tosca", holdSeconds: 300 });
      const hamlet = await house.addEvent({ plan, title: "Hamlet" });
      await using page = await visit(tosca, PHONE);
      await tapSeat(page, plan, 9);
      await press(page, "Reserve seats");
      await press(page, "Add another performance");
      await page.getByRole("link", { name: "Go to basket" }).waitFor();
      await page.getByRole("link", { name: "Hamlet" }).click();
      await page.getByRole("application").waitFor();
      for (const id of [9, 10]) await tapSeat(page, plan, id);
      await page.getByRole("button", { name: "Reserve seats" }).dblclick();
      await page.getByRole("timer").getByText(/^[45]:/).waitFor();

      await using later = await browser.newPage({ storageState: await page.context().storageState() });
      await later.clock.install();
      await later.goto(`${house.url}/basket`);
      await later.getByRole("timer").getByText(/^[45]:/).waitFor();
      await later.clock.fastForward(301_000);
      await later.getByText(/places for Tosca .* are no longer held/).waitFor();

      await pay(page);
      assert.equal(await page.getByRole("img", { name: /QR code/ }).count(), 3);
      assert.deepEqual([
        await count("holds", hamlet),
        await count("tickets", tosca),
        await count("tickets", hamlet),
      ], [1, 1, 2]);
    },
  );

  await t.step("without JavaScript, a lost seat is named and the rest of the choice is kept", async () => {
    const event = await house.addEvent();
    await using page = await visit(event, { javaScriptEnabled: false });
    for (const id of [1, 2]) await tick(page, id).check();
    await house.hold(event, [2]);
    await press(page, "Reserve seats");
    assert.match(
      await page.getByRole("alert").first().innerText(),
      /Stalls A 2 was just taken\. A 3 and B 2 are free/,
    );
    assert.ok(await tick(page, 1).isChecked());
    await press(page, "Reserve seats");
    await page.getByLabel("Name").fill("Ada");
    await page.getByLabel("Email").fill("ada@example.org");
    await page.getByLabel("Test a declined card").check();
    await press(page, /Order and pay/);
    assert.match(await page.getByRole("alert").innerText(), /declined/);
    assert.equal(await page.getByLabel("Name").inputValue(), "Ada");
    await page.getByLabel("Test payment").check();
    await pay(page);
    assert.equal(await page.getByRole("article", { name: "Ticket for Stalls, row A, seat 1" }).count(), 1);
  });

  await t.step(
    "a buyer who holds the last five and goes back can change, extend and release the hold",
    async () => {
      const event = await house.addEvent({ plan: gridPlan(1, 5) });
      await using page = await visit(event);
      await page.getByLabel("How many").fill("5");
      await press(page, "Find best seats");
      await page.getByRole("group", { name: "Suggested seats" }).waitFor();
      await press(page, "Reserve seats");
      await page.getByRole("timer").waitFor();
      await page.goBack();
      await page.getByText("You are holding 5 places").waitFor();
      await page.getByRole("application").waitFor();
      assert.equal(await page.getByText("Sold out").count(), 0);
      await page.getByText("Choose seats from a list").click();
      await tick(page, 5).uncheck();
      await press(page, "Update my seats");
      await page.getByRole("button", { name: "Order and pay €100.00" }).waitFor();
      await house.hold(event, [5]);
      await press(page, "I need more time");
      await page.getByRole("timer").getByText(/^(19|20):/).waitFor();
      await press(page, "Release these seats");
      await page.waitForURL(/\/events\//);
      await house.hold(event, [1, 2, 3, 4]);
    },
  );

  await t.step("two browsers see each other's picks", async () => {
    const event = await house.addEvent();
    await using one = await visit(event);
    await using other = await visit(event);
    for (const page of [one, other]) await page.getByText("Choose seats from a list").click();
    for (const id of [3, 4]) await tick(other, id).check();
    await tick(one, 3).check();
    await press(one, "Reserve seats");
    await other.locator(".choice-bar-setback", { hasText: /A 3 was just taken/ }).waitFor();
    assert.ok(await tick(other, 4).isChecked());
    await one.getByRole("link", { name: "Change seats" }).click();
    await one.getByRole("application").waitFor();
    await one.getByText("Choose seats from a list").click();
    await press(other, "Reserve seats");
    await eventually(() => tick(one, 4).isDisabled());
  });

  await t.step("the keyboard alone buys a ticket", async () => {
    const event = await house.addEvent();
    await using page = await visit(event);
    await tabTo(page, page.getByRole("application"));
    for (const key of ["ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await tabTo(page, page.getByRole("button", { name: "Reserve seats" }));
    await page.keyboard.press("Enter");
    await page.getByRole("timer").waitFor();
    await page.locator("[data-following]").waitFor();
    await tabTo(page, page.getByLabel("Name"));
    await page.keyboard.type("Ada");
    await page.keyboard.press("Tab");
    await page.keyboard.type("ada@example.org\n");
    await page.waitForURL(/\/orders\//);
    assert.equal(await count("tickets", event), 1);
  });

  await t.step("a concession changes the total, which the buyer confirms", async () => {
    const prices = [{ category: "*", amount: 2500 }, { category: "*", name: "Student", amount: 1000 }];
    const event = await house.addEvent({ prices, bookingFee: 100 });
    await using page = await visit(event, { javaScriptEnabled: false });
    await page.getByText("€26.00").first().waitFor();
    await tick(page, 1).check();
    await press(page, "Reserve seats");
    await page.getByLabel(/Price for/).selectOption("Student");
    await page.getByLabel("Name").fill("Ada");
    await page.getByLabel("Email").fill("ada@example.org");
    await press(page, "Order and pay €26.00");
    await page.getByText("The total is now €11.00").waitFor();
    assert.equal(await count("orders", event), 0);
    await pay(page);
    assert.equal((await house.sql`select total from orders where event_id = ${event.id}`)[0].total, 1100);
  });

  await t.step("a 50,000-seat page is under 150 KB compressed, and opens one section at a time", async () => {
    const event = await house.addEvent({ plan: stadiumPlan(50_000) });
    await using page = await visit(event, PHONE);
    const urls = await page.evaluate(() => performance.getEntries().map(({ name }) => name));
    const loaded = urls.filter((url) => url.startsWith("http") && !url.endsWith("/live"));
    assert.ok(loaded.some((url) => url.includes(".js")));
    const sizes = await Promise.all(
      loaded.map(async (url) => gzipSync(await (await fetch(url)).bytes()).length),
    );
    assert.ok(sizes.reduce((a, b) => a + b) < 150_000, `${sizes}`);

    await using plain = await visit(event, { javaScriptEnabled: false });
    assert.equal(await plain.locator(".seat-row input").count(), 0);
    await plain.locator("a[href*='section=3']:not(svg a)").first().click();
    await plain.locator(".seat-row input").first().check();
    await press(plain, "Reserve seats");
    await plain.waitForURL(/\/holds\//);
  });

  assert.deepEqual(complaints, []);
  await house.assertInvariants();
});
