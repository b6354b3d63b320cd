import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { stadiumPlan } from "@/bench/stadium.ts";
import { launchBrowser } from "@/tests/support/browser.ts";
import { bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { gridPlan } from "@/tests/support/plans.ts";
import { block, hall } from "./halls.ts";

const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).click();
const chosen = (page: Page) =>
  page.locator("input[type=hidden][name=seat]")
    .evaluateAll((fields) => fields.map((field) => Number(field.getAttribute("value"))));

Deno.test("advice while choosing", async (t) => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  await using page = await browser.newPage({ reducedMotion: "reduce", ...PHONE });
  const suggestions = page.getByRole("group", { name: "Suggested seats" }).getByRole("button");
  const advice = (event: { slug: string }, query: string) =>
    house.request(`/events/${event.slug}/advice?${query}`);
  const heldIds = async (event: { id: number }) =>
    (await house.sql`select place_ids from holds where event_id = ${event.id}`).map((hold) => hold.placeIds);
  async function visit(event: { slug: string }) {
    await page.goto(`${house.url}/events/${event.slug}`);
    await page.getByRole("application").waitFor();
  }

  await t.step(
    "suggests what best available gives, then other rows and prices, and holds nothing",
    async () => {
      const plan = gridPlan(6, 6);
      for (const seat of plan.seats.slice(30)) seat.category = "Rear";
      const event = await house.addEvent({
        plan,
        bookingFee: 100,
        prices: [
          { category: "Stalls", amount: 2500 },
          { category: "Rear", amount: 1000 },
          { category: "Stalls", amount: 1500, name: "Student" },
        ],
      });
      const { suggestions } = bodyOf(await advice(event, "count=2"), 200);
      assert.deepEqual(suggestions.map(({ name, terms }: Record<string, string>) => `${name}: ${terms}`), [
        "Row A, seats 3–4: €52.00",
        "Row B, seats 3–4: €52.00",
        "Row C, seats 3–4: €52.00",
        "Row F, seats 3–4: €22.00",
      ]);
      assert.deepEqual(await heldIds(event), []);
      assert.match((await advice(event, "count=11")).text, /at most 10 seats/);
      assert.equal((await advice(event, "seats=1,x")).status, 422);
      assert.match((await house.request(`/events/${event.slug}`)).text, /Student: €16.00 in Stalls/);
    },
  );

  await t.step(
    "shows a stadium's best seats, moves on when they go, and reserves another offer",
    async () => {
      const event = await house.addEvent({ plan: stadiumPlan(4000) });
      const offers = bodyOf(await advice(event, "count=2"), 200).suggestions;
      await visit(event);
      await press(page, "Find best seats");
      await page.locator(".map-layer .glyph-chosen").waitFor({ state: "attached" });
      await page.locator(".map-locator").waitFor();
      assert.deepEqual(await chosen(page), offers[0].ids);
      await house.hold(event, offers[0].ids);
      await page.getByText("the next best are chosen for you").waitFor();
      assert.deepEqual(await chosen(page), offers[1].ids);
      await suggestions.nth(1).click();
      await press(page, "Reserve seats");
      await page.getByRole("timer").waitFor();
      assert.ok((await heldIds(event)).some((ids) => String(ids) === String(offers[2].ids)));
    },
  );

  await t.step("gives the next best to a buyer whose suggestion went as they reserved it", async () => {
    const event = await house.addEvent({ plan: gridPlan(2, 2) });
    await house.hold(event, [1, 2]);
    const path = `/events/${event.slug}?basket=${Date.now()}`;
    const seats = [["seat", "1"], ["seat", "2"]];
    assert.equal((await house.post(path, seats)).status, 409);
    await house.post(path, [...seats, ["otherwise", "count=2"]]);
    assert.deepEqual((await heldIds(event)).sort(), [[1, 2], [3, 4]]);
  });

  await t.step("speaks of a single seat before Reserve, and keeps the choice over a reload", async () => {
    const event = await house.addEvent({ avoidSingleSeats: true });
    await visit(event);
    await page.getByText("Choose seats from a list").click();
    for (const id of [2, 3]) await page.locator(`.seat-row input[value="${id}"]`).check();
    const objection = page.getByRole("status").getByText("That would leave Stalls A 1 on its own.");
    await objection.waitFor();
    await page.locator('.seat-row input[value="1"]').check();
    await objection.waitFor({ state: "detached" });
    await page.reload();
    await page.getByRole("list", { name: "Your choice" }).waitFor();
    assert.deepEqual(await chosen(page), [1, 2, 3]);
    await page.goto("about:blank");
    await house.hold(event, [3]);
    await visit(event);
    await page.getByText("A 3 was just taken.").waitFor();
    assert.deepEqual(await chosen(page), [1, 2]);
  });

  await t.step("writes every section's name large enough for a phone", async () => {
    const names = ["Front stalls", "Rear stalls", "Upper circle"];
    await visit(
      await house.addEvent({ plan: hall(names.flatMap((name, at) => block(name, 10, 60, 100 + 400 * at))) }),
    );
    await page.locator(".map-names text").first().waitFor();
    const written = await page.locator(".map-names text").evaluateAll((texts) =>
      texts.map((text) => [text.textContent, text.getBoundingClientRect().height >= 11])
    );
    assert.deepEqual(written, [...names, "Pit"].map((name) => [name, true]));
  });
});
