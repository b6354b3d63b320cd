import assert from "node:assert/strict";
import { launchBrowser } from "@/tests/support/browser.ts";
import { openHouse } from "@/tests/support/house.ts";
import { signInBrowser } from "@/tests/support/staff.ts";

Deno.test("a buyer waits, staff see them and set the rate, and the page moves on to the seats", async () => {
  await using house = await openHouse();
  const event = await house.addEvent({ waitingRoom: true, admitPerMinute: 0 });
  await using browser = await launchBrowser();
  const office = await browser.newContext();
  await signInBrowser(office, house, "manager");
  const [manager, buyer] = [await office.newPage(), await browser.newPage()];
  await manager.goto(`${house.url}/admin/events/${event.slug}/queue`);

  await house.api("POST", `/events/${event.slug}/queue`);
  await buyer.goto(`${house.url}/events/${event.slug}`);
  await buyer.getByRole("link", { name: "Go to the waiting room" }).click();
  await buyer.getByRole("button", { name: "Join the queue" }).click();
  await buyer.getByText("The queue is paused").waitFor();
  await buyer.reload();
  assert.equal(await buyer.locator(".big-number").textContent(), "2");

  await manager.locator(".stat", { hasText: "Waiting" }).getByText("2", { exact: true }).waitFor();
  await manager.getByLabel("People admitted a minute").fill("600");
  await manager.getByRole("button", { name: "Set the rate" }).click();
  await buyer.getByRole("heading", { name: "Choose your seats" }).waitFor();
});
