import assert from "node:assert/strict";
import { launchBrowser } from "@/tests/support/browser.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse } from "@/tests/support/house.ts";
import { signInBrowser } from "@/tests/support/staff.ts";

Deno.test("in a browser, from a promo code through a card payment to a cancelled event", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse(stripe.settings);
  await using browser = await launchBrowser();
  const event = await house.addEvent({ testMode: false });
  const page = await browser.newPage();
  await signInBrowser(page.context(), house, "manager");
  const press = (name: string | RegExp) => page.getByRole("button", { name }).click();

  await t.step("a manager adds a code, and a slip keeps what was typed", async () => {
    await page.goto(`${house.url}/admin/events/${event.slug}/promos`);
    await page.getByLabel("Code", { exact: true }).fill("spring");
    await page.getByLabel("amount off").fill("five");
    await press("Add code");
    await page.getByText("Give an amount such as 5.00.").waitFor();
    await page.getByLabel("amount off").fill("5,50");
    await press("Add code");
    assert.match(await page.getByRole("row", { name: "SPRING" }).innerText(), /€5\.50 off/);
  });

  await t.step("a buyer leaves Stripe's page, resumes and pays", async () => {
    const order = await house.buy(event, [1], { payment: "stripe", promoCode: "spring" });
    await page.goto(order.paymentUrl);
    await page.getByRole("link", { name: "Back" }).click();
    await press("Continue to payment");
    await press(/^Pay$/);
    await page.getByRole("heading", { name: "Your tickets" }).waitFor();
    assert.equal(stripe.charged(order), 1950);
  });

  await t.step("cancelling needs a tick, and then shows its progress", async () => {
    await page.goto(`${house.url}/admin/events/${event.slug}/cancel`);
    await press("Cancel the event");
    await page.getByText("Tick the box").waitFor();
    await page.getByLabel("cannot be undone").check();
    await press("Cancel the event");
    await page.getByRole("progressbar").waitFor();
    await eventually(() => stripe.kept() === 0);
    await page.getByText("1 of 1").waitFor();
  });

  await house.assertInvariants();
});
