import assert from "node:assert/strict";
import { launchBrowser } from "../support/browser.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signInBrowser } from "../support/staff.ts";

Deno.test("a clerk chooses many seats at once, and books a school on invoice", async (t) => {
  await using house = await openHouse();
  const plan = gridPlan(6, 15);
  plan.seats[14].accessible = true;
  const prices = [{ category: "*", amount: 2000 }, { category: "*", name: "Child", amount: 800 }];
  const event = await house.addEvent({ plan, prices });
  const press = { name: "Press", places: [{ section: "Stalls", row: "A", number: "3" }] };
  bodyOf(await house.staffApi("POST", `/events/${event.slug}/named-blocks`, press), 201);
  await using browser = await launchBrowser();
  const context = await browser.newContext({ hasTouch: true, viewport: { width: 1280, height: 1400 } });
  await signInBrowser(context, house, "box_office");
  const page = await context.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const chosen = (count: number) =>
    page.locator(".choice-bar-total").getByText(new RegExp(` ${count} seats?$`)).waitFor();
  const onScreen = ({ x, y }: { x: number; y: number }) =>
    page.evaluate<{ x: number; y: number }>(
      `new DOMPoint(${x}, ${y}).matrixTransform(document.querySelector(".map-layer svg").getScreenCTM()).toJSON()`,
    );
  const seat = (id: number) => onScreen(plan.seats[id - 1]);
  async function drag(fromId: number, toId: number) {
    const [from, to] = [await seat(fromId), await seat(toId)];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 3 });
    await page.mouse.up();
  }

  await page.goto(`${house.url}/admin/box-office/${event.slug}`);
  await page.locator(".map-numbers text").first().waitFor();

  await t.step("a row leaves out its wheelchair place and its block, which is taken by name", async () => {
    const letter = (await page.locator(".map-rows text").first().boundingBox())!;
    await page.mouse.click(letter.x + letter.width / 2, letter.y + letter.height / 2);
    await chosen(13);
    await button("Take one from Press").click();
    await chosen(14);
    await button("Clear").click();
  });

  await t.step("a finger drags", async () => {
    const session = await context.newCDPSession(page);
    for (const [type, id] of [["touchStart", 16], ["touchMove", 18], ["touchMove", 35]] as const) {
      const { x, y } = await seat(id);
      await session.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x, y }] });
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await chosen(10);
    await button("Clear").click();
  });

  await t.step("Shift stretches a choice from the keyboard, and takes a row", async () => {
    const { x, y } = await seat(31);
    await page.mouse.click(x, y);
    for (const key of ["Right", "Right", "Right", "Down", "Left"]) {
      await page.keyboard.press(`Shift+Arrow${key}`);
    }
    await chosen(6);
    await page.keyboard.press("Shift+Enter");
    await chosen(18);
    await button("Clear").click();
  });

  await t.step("the total follows the form, which outlasts the page", async () => {
    await drag(16, 75);
    await drag(61, 75);
    await chosen(45);
    await button("Take payment").click();
    await button("Update total").waitFor({ state: "detached" });
    await page.getByLabel("Child · ").fill("40");
    await page.getByRole("heading", { name: "To pay: €420.00" }).waitFor();
    await page.keyboard.press("Enter");
    assert.equal(await page.getByLabel("Organisation").isVisible(), false);

    await page.goto(`${house.url}/admin/box-office`);
    await page.getByRole("link", { name: "Resume" }).click();
    await page.getByText("On invoice").click();
    assert.equal(await page.getByLabel("Cash received").isVisible(), false);
    await page.getByLabel("Organisation").fill("Hill School");
    await button("Book the seats").click();
    await page.waitForURL(/done=booked/);
    const orders = await house.sql`select method, total from orders`;
    assert.deepEqual([...orders], [{ method: "invoice", total: 42000 }]);
  });

  assert.deepEqual(faults, []);
  await house.assertInvariants();
});
