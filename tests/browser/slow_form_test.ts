import assert from "node:assert/strict";
import { launchBrowser } from "../support/browser.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";

Deno.test("a slow form shows that it is working, and a second press sends nothing", async () => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const page = await browser.newPage();
  await signInBrowser(page.context(), house);
  await page.goto(`${house.url}/admin/venues/draw`);
  await page.getByLabel("Venue name").fill("Corn Exchange");
  await page.getByRole("button", { name: "Add standing area" }).click();

  // No Content leaves the page as it is while an answer is awaited.
  let posts = 0;
  await page.route("**/draw", (route) => {
    posts++;
    return route.fulfill({ status: 204 });
  });
  const save = page.getByRole("button", { name: "Save venue" });
  await save.click();
  await page.getByRole("status").getByText("Saving…").waitFor();
  await eventually(() => posts === 1);
  const stopped = await save.evaluate((button: HTMLButtonElement) =>
    new Promise((resolve) => {
      addEventListener("submit", (event) => resolve(event.defaultPrevented));
      button.click();
    })
  );
  assert.equal(stopped, true);
});
