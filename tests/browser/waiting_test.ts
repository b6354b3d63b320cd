// The seat forms post to "#tickets", and a browser carries that through every redirect after them. A refresh
// that names no address then only scrolls, so these tests arrive the way a buyer does.
import type { Page } from "playwright-core";
import { changeRoom } from "@/lib/waiting_room/controls.ts";
import { launchBrowser } from "../support/browser.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse, TESTER } from "../support/house.ts";

const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).click();

Deno.test("a page that waits moves on by itself, without script", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse(stripe.settings);
  await using browser = await launchBrowser();

  async function chooseSeat(event: { slug: string }) {
    const page = await browser.newPage({ javaScriptEnabled: false, reducedMotion: "reduce" });
    await page.goto(`${house.url}/events/${event.slug}`);
    await page.locator('.seat-row input[value="1"]').check();
    return page;
  }

  await t.step("from the turn to pay to the payment page", async () => {
    await house.sql`insert into paces (name, next_at) values ('stripe open', now() + interval '1 hour')`;
    await using page = await chooseSeat(await house.addEvent());
    await press(page, "Reserve seats");
    await page.getByLabel("Name").fill("Ada");
    await page.getByLabel("Email").fill("ada@example.org");
    await page.locator('[name="payment"][value="stripe"]').check();
    await press(page, /Order and pay/);
    await page.getByRole("heading", { name: "Waiting for your turn to pay" }).waitFor();
    await house.sql`update paces set next_at = now()`;
    await page.waitForURL(`${stripe.url}/pay/*`);
  });

  await t.step("from the waiting room to the seats", async () => {
    const event = await house.addEvent();
    await using page = await chooseSeat(event);
    await changeRoom(house.services, TESTER, event.id, { waitingRoom: true, admitPerMinute: 0 });
    await press(page, "Reserve seats");
    await press(page, "Join the queue");
    await page.locator(".big-number").waitFor();
    await changeRoom(house.services, TESTER, event.id, { admitPerMinute: 600 });
    await page.getByRole("heading", { name: "Choose your seats" }).waitFor();
  });
});
