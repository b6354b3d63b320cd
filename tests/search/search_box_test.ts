import assert from "node:assert/strict";
import { launchBrowser } from "../support/browser.ts";
import { openHouse } from "../support/house.ts";

Deno.test("the search box suggests as you type, and works by keyboard, by mouse and as a plain form", async () => {
  await using house = await openHouse();
  const singer = await house.addEvent({ title: "Björk" });
  const tribute = await house.addEvent({ title: "A Tribute to Björk" });
  await using browser = await launchBrowser();
  const page = await browser.newPage();
  const box = page.getByRole("combobox", { name: "Search events" });
  const suggest = async () => {
    await page.goto(house.url);
    await box.pressSequentially("bjrok");
    await page.getByText("2 suggestions").waitFor({ state: "attached" });
  };

  await suggest();
  await box.press("ArrowUp");
  const active = page.getByRole("option", { selected: true });
  assert.equal(await active.getAttribute("id"), await box.getAttribute("aria-activedescendant"));
  await box.press("Enter");
  await page.waitForURL(`**/events/${tribute.slug}`);

  await suggest();
  await page.getByRole("option").first().click();
  await page.waitForURL(`**/events/${singer.slug}`);

  await suggest();
  await box.press("Escape");
  await page.getByRole("listbox").waitFor({ state: "hidden" });
  await box.press("Enter");
  await page.waitForURL("**/?q=bjrok");
  assert.deepEqual(await page.locator(".event-card h2").allTextContents(), [singer.title, tribute.title]);
  assert.equal(await box.inputValue(), "bjrok");
});
