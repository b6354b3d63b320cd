import assert from "node:assert/strict";
import { launchBrowser } from "../support/browser.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signInBrowser } from "../support/staff.ts";
import { idsByName } from "./support.ts";

Deno.test("a manager corrects a hall that has sales, reseats a buyer, and sells a new seat", async () => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const event = await house.addEvent({ plan: gridPlan(3, 8) });
  const [moved, renamed] = [await house.buy(event, [1]), await house.buy(event, [17, 18])];
  const context = await browser.newContext({ baseURL: house.url });
  await signInBrowser(context, house, "manager");
  const page = await context.newPage();
  const press = (name: string, on = page) => on.getByRole("button", { name, exact: true }).click();
  const follow = (name: string) => page.getByRole("link", { name, exact: true }).click();
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const pick = async (id: number, on = page) => {
    await on.getByRole("application").waitFor();
    await on.getByText("Choose seats from a list").click();
    await on.locator(`.seat-row input[value="${id}"]`).check();
  };
  const select = async (row: string, seat: string) => {
    await press("Select seats");
    await field("Row").selectOption({ label: row });
    for (const end of ["From seat", "To seat"]) await field(end).selectOption({ label: seat });
    await press("Add to selection");
  };

  await page.goto(`/admin/venues/${event.venueId}/edit`);
  await select("A", "1");
  await press("Delete 1 seat");
  await select("B", "8");
  await press("Add seat right");
  await select("C", "1");
  await press("Add row behind");
  await select("C", "1");
  await field("Row name").fill("CC");
  await field("Row name").press("Enter");
  await press("Save venue");
  await follow("Review the changes");
  for (const line of ["Stalls B: 9", "Stalls D: 1–8", "Stalls C → Stalls CC: 1–8", moved.reference]) {
    await page.getByText(line, { exact: true }).waitFor();
  }

  const [counter] = await Promise.all([context.waitForEvent("page"), follow("Reseat")]);
  await pick(2, counter);
  await press("Move to these seats", counter);
  await counter.waitForURL(/done=reseat/);
  await counter.close();
  await follow("Check again");
  await page.getByText("No sold or held place would vanish.").waitFor();
  await press("Take the corrected plan");
  await page.getByText("1 performance has taken the corrected plan.").waitFor();
  assert.deepEqual((await house.order(renamed)).tickets[0], { ...renamed.tickets[0], row: "CC" });

  const added = (await idsByName(house, event)).get("B9");
  assert.equal(added, 25);
  await page.goto(`/events/${event.slug}`);
  await pick(added);
  await press("Reserve seats");
  await page.getByText("Stalls, row B, seat 9").waitFor();
  await house.assertInvariants();
});
