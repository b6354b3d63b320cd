import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import jsQR from "jsqr";
import sharp from "sharp";
import { launchBrowser } from "../support/browser.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";
import { admittedAt, INVOICE, seatsUpTo } from "./door.ts";

Deno.test("a school's tickets are printed, and it comes in, goes out and comes back", async (t) => {
  await using house = await openHouse();
  const event = await house.addEvent({ allowReentry: true, title: "The Very Long Night ".repeat(9).trim() });
  const call = (path: string, body?: object) =>
    house.staffApi(body ? "POST" : "GET", `/events/${event.slug}/${path}`, body);
  const sale = { seats: seatsUpTo(5), ...INVOICE, issueTickets: true, name: "W".repeat(190) };
  const order = bodyOf(
    await call("sales", { ...sale, billing: { organisation: "Hillside", address: "Hill" } }),
    201,
  );
  const [teacher, pupil, wanderer, , absent] = order.tickets;
  await using browser = await launchBrowser();
  const context = await browser.newContext({ deviceScaleFactor: 203 / 96, serviceWorkers: "block" });
  await signInBrowser(context, house, "box_office");
  const page = await context.newPage();
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  const sees = (selector: string, hasText: string | RegExp) =>
    page.locator(selector, { hasText }).first().waitFor();
  const press = (name: string | RegExp) => page.getByRole("button", { name }).first().click();
  const scan = async ({ code }: { code: string }) => {
    await page.getByLabel("Code, name or order reference").fill(code);
    await page.keyboard.press("Enter");
  };

  await t.step("each paper is remembered, has its size, and scans in a thermal printer's dots", async () => {
    const address = `${house.url}/admin/orders/${order.reference}/print`;
    for (const [paper, sheets, points] of [["a4", 2, 595], ["roll", 5, 227], ["stock", 5, 396]] as const) {
      await page.goto(`${address}?paper=${paper}`);
      await page.goto(address);
      await page.emulateMedia({ media: "print" });
      const pdf = Buffer.from(await page.pdf({ preferCSSPageSize: true })).toString("latin1");
      const widths = [...pdf.matchAll(/MediaBox \[0 0 ([\d.]+)/g)].map(([, width]) =>
        Math.round(Number(width))
      );
      assert.deepEqual(widths, Array(sheets).fill(points), paper);
      const ticket = page.locator(".ticket").first();
      assert.match((await ticket.textContent())!, /WWW.*€25.00/);
      const { data, info } = await sharp(await ticket.screenshot()).threshold().toColourspace("srgb")
        .ensureAlpha()
        .raw().toBuffer({ resolveWithObject: true });
      assert.equal(jsQR(new Uint8ClampedArray(data), info.width, info.height)?.data, teacher.code, paper);
    }
    await page.emulateMedia({ media: "screen" });
  });

  await t.step("one scan offers the group, less whoever is absent, and one press undoes it", async () => {
    await page.goto(`${house.url}/admin/door/${event.slug}`);
    await sees("#door-inside", "0 inside");
    await scan(teacher);
    await sees(".verdict.success", "€125.00 is still due");
    await press("Check in 4");
    await sees("#door-inside", "5 inside");
    await press(/^Undo.*Group of 4/);
    await page.getByText("Leave somebody out").click();
    await page.getByRole("checkbox", { name: "seat 5" }).uncheck();
    await press("Check in 3");
    await sees(".verdict.success", "Admit 3");
    await sees("#door-inside", "4 inside");
    assert.equal(await admittedAt(house, absent), null);
  });

  await t.step("offline, guests go out and return once, also by way of another door", async () => {
    await context.setOffline(true);
    bodyOf(await call("exits", { code: wanderer.code }), 201);
    await press("Going out");
    for (const [index, ticket] of [teacher, pupil].entries()) {
      await scan(ticket);
      await sees("#door-inside", `${3 - index} inside, ${1 + index} out`);
    }
    await press("Coming in");
    await scan(teacher);
    await sees(".verdict.success", "Back in");
    await scan(wanderer);
    await press("Let them back in");
    await sees(".badge", "4 to send");
    await context.setOffline(false);
    await sees(".badge", /^Online$/);
    await eventually(async () => (await call("attendance")).body.inside === 3);
    assert.equal((await house.sql`select from scans where conflict is not null`).count, 0);
  });

  assert.deepEqual(errors, []);
  await house.assertInvariants();
});
