import assert from "node:assert/strict";
import { launchBrowser } from "../support/browser.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";

Deno.test("a clerk sells for cash, prints, reseats, refunds and cashes up", async () => {
  await using house = await openHouse();
  await house.addEvent();
  await using browser = await launchBrowser();
  const context = await browser.newContext();
  await signInBrowser(context, house, "box_office");
  const page = await context.newPage();
  // A headless browser has no print dialogue to close.
  await page.addInitScript(`print = () => dispatchEvent(new Event("afterprint"))`);
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const choose = async (...seats: string[]) => {
    await page.getByRole("application").waitFor();
    await page.getByText("Choose seats from a list").click();
    for (const seat of seats) await page.getByRole("checkbox", { name: `Stalls, ${seat},` }).check();
  };

  await page.goto(`${house.url}/admin/box-office`);
  await page.getByRole("link", { name: "Sell tickets: Winter Gala" }).click();
  await choose("C 4", "C 5");
  await press("Take payment");
  await page.getByLabel("Cash received").fill("60");
  await page.keyboard.press("Enter");
  await page.locator(".big-number", { hasText: "€10.00" }).waitFor();
  assert.equal(await page.locator(".ticket").count(), 2);
  await press("Print and start the next sale");
  await page.getByRole("link", { name: /^Last sale/ }).click();

  await page.getByRole("checkbox", { name: "Stalls C 4" }).check();
  await press("Reseat selected");
  await choose("C 6");
  await press("Move to these seats");
  await page.getByRole("checkbox", { name: "Stalls C 6" }).check();
  await press("Refund selected");
  await press("Refund €25.00");
  await press("Handed back");
  await page.getByText("recorded as handed back").waitFor();

  // The day of the handing back, in case midnight has passed since.
  const [{ day }] = await house
    .sql`select (created_at at time zone 'UTC')::date::text as day from ledger where kind = 'handed_back'`;
  await page.goto(`${house.url}/admin/cash-up?day=${day}&timeZone=UTC`);
  await page.getByLabel("Float").fill("100");
  await page.getByLabel("Counted cash").fill("0");
  await press("Save count");
  await page.getByText(/€\d+.00 short/).waitFor();
  assert.deepEqual(faults, []);
  await house.assertInvariants();
});

Deno.test("a clerk adds two performances, removes one and takes one payment, with and without script", async () => {
  await using house = await openHouse();
  for (const title of ["Hamlet", "Tosca", "Giselle"]) await house.addEvent({ title });
  await using browser = await launchBrowser();
  for (const javaScriptEnabled of [true, false]) {
    const context = await browser.newContext({ javaScriptEnabled });
    await signInBrowser(context, house, "box_office");
    const page = await context.newPage();
    const press = (name: string | RegExp) => page.getByRole("button", { name }).click();
    const choose = async (link: string) => {
      await page.getByRole("link", { name: link }).click();
      await page.getByText("Find the best seats for me").click();
      await press("Find best seats");
    };

    await page.goto(`${house.url}/admin/box-office`);
    await choose("Sell tickets: Hamlet");
    for (const title of ["Tosca", "Giselle"]) {
      await press("Add another performance");
      await choose(`Add to the sale: ${title}`);
    }
    await page.getByLabel("Cash received").fill("120");
    await press(/^Remove.*Giselle/);
    await page.getByRole("heading", { name: "To pay: €100.00" }).waitFor();
    await page.getByLabel("Cash received").press("Enter");
    await page.locator(".big-number", { hasText: "€20.00" }).waitFor();
    assert.deepEqual(await page.locator(".ticket h3").allTextContents(), [
      "Hamlet",
      "Hamlet",
      "Tosca",
      "Tosca",
    ]);
    await context.close();
  }
  await house.assertInvariants();
});
