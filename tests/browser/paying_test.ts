import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import { offer } from "../extras/helpers.ts";
import { issue } from "../gift_cards/helpers.ts";
import { launchBrowser } from "../support/browser.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";

const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };
const prices = [{ category: "*", amount: 2500 }, { category: "*", name: "Student", amount: 1000 }];

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name });
const due = (page: Page, amount: string) => button(page, `Order and pay €${amount}`).waitFor();

async function giveDetails(page: Page) {
  await page.getByLabel("Name").fill("Ada");
  await page.getByLabel("Email").fill("ada@example.org");
}

async function enterCode(page: Page, summary: string, label: string, code: string) {
  await page.getByText(summary).click();
  await page.getByLabel(label).fill(code);
  await page.keyboard.press("Enter");
}

Deno.test("paying on a phone", async (t) => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const ordersOf = ({ id }: { id: number }) => house.sql`select total from orders where event_id = ${id}`;

  async function checkout(javaScriptEnabled = true) {
    const event = await house.addEvent({ prices });
    bodyOf(
      await house.staffApi("POST", `/events/${event.slug}/promos`, { code: "HALF", percentOff: 50 }),
      201,
    );
    await offer(house, `/events/${event.slug}`);
    const hold = await house.hold(event, [1, 2]);
    const page = await browser.newPage({ ...PHONE, javaScriptEnabled, reducedMotion: "reduce" });
    if (javaScriptEnabled) await page.clock.install();
    await page.goto(`${house.url}/holds/${hold.id}`);
    if (javaScriptEnabled) await page.locator("[data-following]").waitFor();
    await giveDetails(page);
    return { event, hold, page };
  }

  await t.step(
    "from a shared link, two seats together take at most five taps, a name and an address",
    async () => {
      const event = await house.addEvent();
      await using page = await browser.newPage({ ...PHONE, reducedMotion: "reduce" });
      let taps = 0;
      const tap = (target: Locator) => (taps++, target.tap());
      await page.goto(`${house.url}/events/${event.slug}`);
      await page.getByRole("application").waitFor();
      await tap(page.locator(".buy-box .button"));
      await tap(button(page, "Find best seats"));
      await page.getByRole("group", { name: "Suggested seats" }).waitFor();
      await tap(button(page, /Reserve/));
      await giveDetails(page);
      await tap(button(page, "Order and pay €50.00"));
      await page.getByText("Your order is paid").waitFor();
      const [one, other] = await house
        .sql`select place_id from tickets where event_id = ${event.id} order by 1`;
      assert.equal(other.placeId - one.placeId, 1);
      assert.ok(taps <= 5, `${taps} taps`);
    },
  );

  await t.step("the total follows each choice, and Enter in a code's field orders nothing", async () => {
    const { code } = await issue(house, 500);
    bodyOf(
      await house.staffApi("PUT", "/donation-appeal", { asking: true, amounts: [300], version: 0 }),
      200,
    );
    const { event, page } = await checkout();
    await using _ = page;
    await page.getByLabel(/Price for/).first().selectOption("Student");
    await due(page, "35.00");
    await enterCode(page, "Use a promo code", "Promo code", "half");
    await due(page, "17.50");
    await page.getByLabel(/Programme/).selectOption("1");
    await due(page, "22.50");
    await page.getByLabel("€3.00").check();
    await due(page, "25.50");
    await enterCode(page, "Pay with a gift card", "Gift card code", code);
    await due(page, "20.50");
    const { y } = (await page.getByRole("timer").boundingBox())!;
    assert.ok(y >= 0 && y < 50, "the countdown is in sight");
    await page.getByLabel("Email").fill("ada@gmial.com");
    await page.keyboard.press("Tab");
    await button(page, "Yes, use that address").click();
    assert.equal((await ordersOf(event)).length, 0);
    await page.getByLabel("Email").press("Enter");
    await page.getByText("We have sent it to ada@gmail.com").waitFor();
    assert.equal((await ordersOf(event))[0].total, 2550);
  });

  await t.step("without script, Enter applies the code, and Back after paying gives a page", async () => {
    const { event, page } = await checkout(false);
    await using _ = page;
    await enterCode(page, "Use a promo code", "Promo code", "half");
    await due(page, "25.00");
    await Promise.all([page.waitForEvent("load"), page.getByLabel("Promo code").press("Enter")]);
    assert.equal((await ordersOf(event)).length, 0);
    await button(page, /Order and pay/).click();
    await page.getByText("Your order is paid").waitFor();
    await page.goBack();
    await button(page, /Order and pay/).click();
    await page.getByText("Your order is paid").waitFor();
    assert.equal((await ordersOf(event)).length, 1);
  });

  await t.step("when time runs out, one press brings the seats back with the details", async () => {
    const { hold, page } = await checkout();
    await using _ = page;
    await house.api("DELETE", `/holds/${hold.id}`);
    await page.clock.fastForward(601_000);
    await Promise.all([page.waitForEvent("load"), button(page, "Take the same seats again").click()]);
    await button(page, "Order and pay €50.00").click();
    await page.getByText("We have sent it to ada@example.org").waitFor();
    await page.goBack();
    await page.getByText("Your order is paid").waitFor();
  });

  await t.step("a page that comes back for a slip in the address opens at the question", async () => {
    const { page } = await checkout(false);
    await using _ = page;
    await page.getByLabel("Email").fill("ada@gmial.com");
    await button(page, /Order and pay/).click();
    await page.locator("[name=useEmail]:focus").waitFor();
  });

  await t.step("a checkout that Back restores after paying moves on to the order", async () => {
    const { hold, page } = await checkout();
    await using _ = page;
    bodyOf(await house.tryCheckout(hold), 201);
    await page.evaluate(`dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }))`);
    await page.getByText("Your order is paid").waitFor();
  });

  await house.assertInvariants();
});
