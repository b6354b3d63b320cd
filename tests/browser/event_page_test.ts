import assert from "node:assert/strict";
import { launchBrowser } from "../support/browser.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";

Deno.test("what public pages tell people and machines", async (t) => {
  await using house = await openHouse();
  await using browser = await launchBrowser();

  await t.step("schema.org data and the link preview carry a title with markup as text", async () => {
    const title = `</script><b>"Tosca" & co`;
    const event = await house.addEvent({ title, startsAt: "2099-02-14T19:30", bookingFee: 150 });
    await using page = await browser.newPage();
    await page.goto(`${house.url}/events/${event.slug}`);
    const data = JSON.parse((await page.locator('script[type="application/ld+json"]').textContent())!);
    assert.deepEqual(
      [data["@type"], data.name, data.startDate, data.location.name],
      ["Event", title, "2099-02-14T19:30:00+02:00", "Test Hall"],
    );
    const [{ price, priceCurrency, availability }] = data.offers;
    assert.deepEqual([price, priceCurrency, availability], ["26.50", "EUR", "https://schema.org/InStock"]);
    const preview = (name: string) => page.locator(`meta[property="og:${name}"]`).getAttribute("content");
    assert.equal(await preview("title"), title);
    assert.ok((await preview("url"))!.endsWith(`/events/${event.slug}`));
    assert.match((await preview("description"))!, /2099.*Test Hall/);
    assert.equal(await page.locator("h1").innerText(), title);
    assert.equal(await page.locator("b").count(), 0);
  });

  await t.step(
    "the seat list sums up other people's picks politely, and leaves the focus alone",
    async () => {
      const event = await house.addEvent();
      await using page = await browser.newPage();
      await page.clock.install();
      await page.goto(`${house.url}/events/${event.slug}`);
      await page.getByRole("application").waitFor();
      await page.getByText("Choose seats from a list").click();
      const seat = page.getByRole("checkbox", { name: "Stalls, A 1," });
      await seat.focus();
      const news = page.locator(".seat-list [aria-live=polite]");
      const announced = (words: string) =>
        eventually(async () => {
          await page.clock.fastForward(10_000);
          return await news.textContent() === words;
        });

      const hold = await house.hold(event, [1, 2, 3]);
      await announced("3 places taken. 47 left.");
      assert.ok(await seat.isDisabled());
      assert.ok(await seat.evaluate((input) => input === document.activeElement));
      await house.api("DELETE", `/holds/${hold.id}`);
      await announced("3 places freed. 50 left.");
      assert.equal(await page.locator("[aria-live=assertive]").count(), 0);
    },
  );

  await t.step(
    "a card says Sold out when every place is sold, but not while some are only held",
    async () => {
      const plan = gridPlan(1, 2);
      await house.buy(await house.addEvent({ title: "Gone", plan }), [1, 2]);
      await house.hold(await house.addEvent({ title: "Going", plan }), [1, 2]);
      await using page = await browser.newPage();
      await page.goto(house.url);
      const cards = page.locator(".event-card", { hasText: "Sold out" });
      assert.deepEqual(await cards.getByRole("heading").allInnerTexts(), ["Gone"]);
    },
  );

  await t.step("an event that cannot be paid online says so before any seat is chosen", async () => {
    const warns = async (fields: object) =>
      (await house.request(`/events/${(await house.addEvent({ testMode: false, ...fields })).slug}`)).text
        .includes("Tickets are sold at the box office");
    assert.ok(await warns({}));
    assert.ok(!await warns({ allowOffline: true }));
    assert.ok(!await warns({ prices: [{ category: "*", amount: 0 }] }));
  });

  await t.step("an unpaid order's page shows the tickets by itself once it is paid", async () => {
    const order = await house.buy(await house.addEvent({ allowOffline: true }), [1], { payment: "offline" });
    await using page = await browser.newPage();
    await page.clock.install();
    await page.goto(`${house.url}/orders/${order.id}`);
    await page.getByRole("heading", { name: "Waiting for payment" }).waitFor();
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/payments`, {}), 201);
    await eventually(async () => {
      await page.clock.fastForward(90_000);
      return await page.getByRole("heading", { name: "Your tickets" }).isVisible();
    });
  });
});
