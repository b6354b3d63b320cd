import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { launchBrowser } from "../support/browser.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";
import { fetchEvent, placesIn, png, YEAR } from "./support.ts";

Deno.test("a manager pastes a plan, edits it, publishes an event, blocks a seat and makes a run", async () => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const context = await browser.newContext({ baseURL: house.url, timezoneId: "Asia/Kolkata" });
  await signInBrowser(context, house, "manager");
  const page = await context.newPage();
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const follow = (name: string) => page.getByRole("link", { name, exact: true }).click();
  const field = (label: string) => page.getByLabel(label, { exact: true });

  await page.goto("/admin/venues/new");
  await field("Or paste cells from a spreadsheet").fill(
    "zone\trow\tstart\tend\nStalls\tA\t1\t6\nBalcony\tA\t1\t4",
  );
  await press("Preview the plan");
  await field("Venue name").fill("Old Mill");
  await press("Save venue");
  await follow("Edit the plan");
  await press("Add standing area");
  await field("Capacity").fill("20");
  await field("Capacity").press("Enter");
  await press("Save venue");
  await page.getByText("10 seats and 20 standing places in 3 sections").waitFor();

  await follow("New event here");
  await field("Title").fill("Mill Songs");
  await page.getByPlaceholder("mill-songs").waitFor();
  await field("Starts").fill(`${YEAR}-06-01T19:00`);
  await field("Image").setInputFiles({
    name: "poster.png",
    mimeType: "image/png",
    buffer: Buffer.from(png()),
  });
  await field("Balcony").fill("12,50");
  await field("Ticket price").fill("20");
  await field("Ticket price").press("Enter");
  await page.getByText("Saved as a draft").waitFor();
  await press("Publish");
  await page.getByText("saved and published").waitFor();
  const event = await fetchEvent(house, { slug: "mill-songs" });
  assert.deepEqual(event.prices, [{ category: "*", amount: 2000 }, { category: "Balcony", amount: 1250 }]);
  assert.equal(event.timeZone, "Asia/Kolkata");
  assert.deepEqual([event.status, event.testMode, typeof event.imageUrl], ["on_sale", true, "string"]);

  await follow("Seats");
  await page.getByRole("application").waitFor();
  await page.getByText("Choose seats from a list").click();
  await page.locator('.seat-row input[value="2"]').check();
  await press("Block");
  await page.getByText("1 place blocked.").waitFor();

  await follow("More dates");
  await field("Date 1").fill(`${YEAR}-06-02`);
  await press("Add dates");
  await page.getByText("The dates are added.").waitFor();
  const copy = await fetchEvent(house, { slug: `mill-songs-${YEAR}-06-02` });
  assert.deepEqual([copy.startsAt, await placesIn(house, copy, "blocked")], [`${YEAR}-06-02T19:00`, [2]]);

  await field("Last day").fill(`${YEAR}-06-16`);
  await page.getByRole("group", { name: "Start 1" }).getByLabel("Wed").check();
  await page.getByRole("group", { name: "Start 1" }).getByLabel("Thu").check();
  await press("Add the weekly dates");
  await page.getByText(/4 dates are added/).waitFor();
  await follow("Details and prices");
  await field("Ticket price").fill("22");
  await press("Save for all dates");
  await page.getByText("Saved for every date").waitFor();
  assert.equal((await fetchEvent(house, copy)).prices[0].amount, 2200);
});

Deno.test("without JavaScript, a mistyped year is asked about, corrected and saved", async () => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const event = await house.addEvent({
    salesCloseAt: `${YEAR}-02-14T18:00`,
    startsAt: `${YEAR}-02-14T19:30`,
  });
  await house.buy(event, [1]);
  const context = await browser.newContext({ baseURL: house.url, javaScriptEnabled: false });
  await signInBrowser(context, house, "manager");
  const page = await context.newPage();
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const start = page.getByLabel("Starts", { exact: true });

  await page.goto(`/admin/events/${event.slug}`);
  await page.getByLabel("Genre").fill("Jazz");
  await start.fill("2207-03-14T19:30");
  await press("Pause sales");
  await page.getByText("years from now").waitFor();
  await page.getByRole("link", { name: "No, correct it" }).click();
  await start.fill(`${YEAR}-03-14T19:30`);
  await start.press("Enter");
  await page.getByText(`March 14, ${YEAR}`).waitFor();
  await press("Yes, save this date");
  await page.getByText("Online sales are paused").waitFor();
  const { genre, status, salesCloseAt } = await fetchEvent(house, event);
  assert.deepEqual([genre, status, salesCloseAt], ["Jazz", "paused", `${YEAR}-03-14T18:00`]);
});
