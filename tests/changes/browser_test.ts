import assert from "node:assert/strict";
import { launchBrowser } from "@/tests/support/browser.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { mailTo } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { anotherDate, pathIn, statesOf } from "./helpers.ts";

Deno.test("without JavaScript, a buyer finds an order and exchanges it through a waiting room", async () => {
  await using house = await openHouse();
  const prices = (
    amount: number,
  ) => [{ category: "*", amount }, { category: "*", name: "Student", amount: amount - 1000 }];
  const event = await house.addEvent({ prices: prices(2500) });
  await anotherDate(house, event, { prices: prices(3000), waitingRoom: true });
  const old = await house.buy(event, [1, 2], { concessions: [{ seatId: 1, name: "Student" }] });
  await using browser = await launchBrowser();
  const page = await browser.newPage({ javaScriptEnabled: false, viewport: { width: 390, height: 800 } });
  const press = (name: string | RegExp) => page.getByRole("button", { name }).click();
  const follow = (name: string) => page.getByRole("link", { name }).click();
  const seat = (id: number) => page.locator(`.seat-row input[value="${id}"]`);

  await page.goto(`${house.url}/my-tickets`);
  await page.getByLabel("Email").fill(old.email);
  await press("Send me the link");
  await page.goto(house.url + pathIn(await mailTo(house, old.email, /Your link/), /my-tickets/));
  await press("Show my tickets");
  await follow("Winter Gala");

  await follow("Exchange seats");
  await page.getByLabel("seat 1").check();
  await page.getByLabel("February 15").check();
  await press("Choose new seats");
  await follow("Go to the waiting room");
  await press(/Join/);
  await eventually(async () => (await page.reload())!.url().includes("/exchange/"));

  await seat(5).check();
  await seat(6).check();
  await press("Continue");
  assert.match(await page.getByRole("alert").innerText(), /exactly one seat/);
  await seat(6).uncheck();
  await press("Continue");
  await follow("Change seats");
  await seat(5).uncheck();
  await seat(7).check();
  await press("Continue");
  await press("Exchange and pay €5.00");

  assert.match(await page.getByRole("article", { name: /seat 7/ }).innerText(), /Student/);
  assert.deepEqual(await statesOf(house, old), ["void", "valid"]);
  assert.equal((await house.sql`select from places where state = 'held'`).length, 0);
  await house.assertInvariants();
});
