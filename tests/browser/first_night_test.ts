import assert from "node:assert/strict";
import jsQR from "jsqr";
import type { Locator } from "playwright-core";
import { ownerSetupLink } from "@/lib/staff/setup.ts";
import { launchBrowser } from "../support/browser.ts";
import { openHouse } from "../support/house.ts";

Deno.test("a browser alone takes an empty install to a drawn venue, a sale, a scan and a report", async () => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const page = await browser.newPage({ reducedMotion: "reduce", deviceScaleFactor: 2 });
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const follow = (name: string | RegExp) => page.getByRole("link", { name, exact: true }).first().click();
  const field = (name: string) => page.getByLabel(name, { exact: true });
  async function enter(name: string, value: string) {
    await field(name).fill(value);
    await field(name).press("Enter");
  }

  await page.goto((await ownerSetupLink(house.services))!);
  await page.getByLabel(/name/i).fill("Olive Owner");
  await field("Email").fill("olive@example.org");
  await field("Password").fill("a long night at the opera");
  await enter("Type it again", "a long night at the opera");

  await follow("Venues");
  await page.getByRole("link", { name: /^Draw/ }).first().click();
  await field("Venue name").fill("Corn Exchange");
  await press("Add section");
  await field("Section name").fill("Stalls");
  await field("Rows").fill("4");
  await field("Seats in each row").fill("8");
  await press("Add to plan");
  await enter("Curve (°)", "30");
  await press("Add standing area");
  await enter("Capacity", "20");
  await page.getByText("52 places").waitFor();
  await page.getByRole("button", { name: "Save venue" }).dblclick();

  await follow("New event here");
  await field("Title").fill("Opening Night");
  await field("Starts").fill(`${new Date().getFullYear() + 1}-03-14T19:30`);
  await field("Ticket price").fill("25,00");
  await press("Publish");
  await page.getByRole("link", { name: "View as a buyer" }).waitFor();

  await follow("Box office");
  await follow("Sell tickets: Opening Night");
  await page.getByRole("application").waitFor();
  await page.getByText("Choose seats from a list").click();
  for (const name of ["Stalls, C 4,", "Stalls, C 5,"]) await page.getByRole("checkbox", { name }).check();
  await press("Take payment");
  await page.getByLabel("Cash received").fill("60");
  await press("Complete sale");
  await page.locator(".big-number", { hasText: "10.00" }).waitFor();
  const code = await readQr(page.locator(".paper-code svg").first());

  await follow("Door");
  await follow(/^Open the door.*Opening Night/);
  await enter("Code, name or order reference", code);
  await page.locator(".verdict.success", { hasText: "Admit" }).waitFor();
  await page.locator("#door-count", { hasText: "1 of 2" }).waitFor();

  await follow("Reports");
  await page.getByRole("link", { name: "Opening Night" }).first().click();
  await press("Refresh now");
  for (const hasText of [/Tickets sold\s*2/, /Revenue\s*\D*50\.00/, /Checked in\s*1/]) {
    await page.locator(".stat", { hasText }).waitFor();
  }
  assert.equal((await house.sql`select from venues`).length, 1);
  await house.assertInvariants();
});

/** Reads a code from the pixels on the screen, as a scanner would. */
async function readQr(picture: Locator): Promise<string> {
  const { width, height, pixels } = await picture.page().evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext("2d")!;
    canvas.drawImage(image, 0, 0);
    return { width, height, pixels: canvas.getImageData(0, 0, width, height).data };
  }, new Uint8Array(await picture.screenshot()));
  const found = jsQR.default(new Uint8ClampedArray(pixels), width, height);
  assert.ok(found, "the ticket's code cannot be read");
  return found.data;
}
