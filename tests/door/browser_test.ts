import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import type { Page } from "playwright-core";
import { encode } from "uqr";
import { launchBrowser } from "../support/browser.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";
import { admittedAt, scan } from "./door.ts";
import { wifiTo } from "./wifi.ts";

/** One frame of grey-scale video in which a QR code is held up, for Chromium's fake camera. */
function filmOf(code: string): Uint8Array {
  const [width, height, dot] = [640, 480, 6];
  const { data } = encode(code, { ecc: "M", border: 3 });
  const brightness = Uint8Array.from({ length: width * height }, (_, at) => {
    const dark = data[Math.floor((at / width - 30) / dot)]?.[Math.floor((at % width - 110) / dot)];
    return dark ? 40 : 210;
  });
  const header = `YUV4MPEG2 W${width} H${height} F5:1 Ip A1:1 C420jpeg\nFRAME\n`;
  return Buffer.concat([Buffer.from(header), brightness, Buffer.alloc(width * height / 2, 128)]);
}

function sees(page: Page, selector: string, hasText: string | RegExp): Promise<void> {
  return page.locator(selector, { hasText }).first().waitFor();
}

Deno.test("the door's page on a phone", async (t) => {
  await using house = await openHouse();
  const event = await house.addEvent();
  const order = await house.buy(event, [1, 2, 3, 4, 5, 6, 7, 8]);
  const [filmed, typed, lostAnswer, offline, contested, refunded, mistaken, afterSignOut] = order.tickets;
  await house.buy(event, [11], { name: "Łucja <b>Żółć</b>" });
  await house.staffApi("POST", `/orders/${order.id}/refunds`, { tickets: [refunded.id] });

  await using wifi = await wifiTo(house.url);
  await using cleanUp = new AsyncDisposableStack();
  const film = await Deno.makeTempFile({ suffix: ".y4m" });
  cleanUp.defer(() => Deno.remove(film));
  await Deno.writeFile(film, filmOf(filmed.code));
  const browser = await launchBrowser([
    "--use-fake-device-for-media-stream",
    "--use-fake-ui-for-media-stream",
    `--use-file-for-fake-video-capture=${film}`,
  ]);
  cleanUp.defer(() => browser.close());
  const context = await browser.newContext({
    viewport: { width: 390, height: 844 },
    permissions: ["camera"],
  });
  await signInBrowser(context, house, "door");
  const page = await context.newPage();
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(`${wifi.url}/admin/door`);
  await page.getByRole("link", { name: "Open the door" }).click();
  await page.getByText("ready to go on without a network").waitFor();

  /** As a handheld scanner does: the first key lands wherever the focus is. */
  const wedge = async (code: string) => {
    await page.keyboard.press(code[0]);
    await page.keyboard.insertText(code.slice(1));
    await page.keyboard.press("Enter");
  };

  await t.step("the camera reads a QR code", async () => {
    await page.getByRole("button", { name: "Scan with the camera" }).click();
    await sees(page, ".verdict.success", /Admit.*Ada Buyer.*row A, seat 1/);
    await sees(page, "#door-count", "1 of 8");
    assert.ok(await admittedAt(house, filmed));
    await page.getByRole("button", { name: "Stop the camera" }).click();
  });

  await t.step("a handheld scanner works wherever the focus is, and a second scan is red", async () => {
    await wedge(typed.code);
    await sees(page, ".verdict.success", "seat 2");
    await wedge(typed.code);
    await sees(page, ".verdict.danger", /Already in.*first scanned/);
    await wedge("4006381333931");
    await sees(page, ".verdict.danger", "Not found");
  });

  await t.step("a guest is found by name, checked in, and the check-in undone", async () => {
    await wedge("lucja zolc");
    await page.getByRole("button", { name: "Check in: Łucja <b>Żółć</b>" }).click();
    await sees(page, "#door-count", "3 of 8");
    await page.getByRole("region", { name: "Guests found" }).getByRole("button", { name: "Undo" }).click();
    await page.getByRole("button", { name: "Check in: Łucja" }).waitFor();
    await sees(page, "#door-count", "2 of 8");
  });

  await t.step("a scan whose answer is lost is admitted", async () => {
    await context.route("**/scans", async (route) => {
      await route.fetch();
      await route.abort();
    }, { times: 1 });
    await wedge(lostAnswer.code);
    await sees(page, ".verdict.success", "offline");
  });

  await t.step("offline, it checks signatures and its lists, also after a reload", async () => {
    wifi.drop();
    await context.setOffline(true);
    bodyOf(await scan(house, event, { code: contested.code }), 201);
    for (const [index, { code }] of [offline, contested, mistaken].entries()) {
      await wedge(code);
      await sees(page, "#door-count", `${4 + index} of 8`);
    }
    await page.getByRole("button", { name: "Undo" }).first().click();
    await sees(page, "#door-count", "5 of 8");

    await page.reload();
    await sees(page, "#door-count", "5 of 8");
    await page.getByText("Keep scanning").waitFor();
    const forged = offline.code.replace(/[^.]+$/, typed.code.split(".")[2]);
    const refusals = [
      [offline.code, "Already in"],
      [refunded.code, "was refunded"],
      [filmed.code, "Already in"],
      [forged, "Not a ticket"],
    ];
    for (const [code, words] of refusals) {
      await wedge(code);
      await sees(page, ".verdict.danger", words);
    }
    assert.equal(await admittedAt(house, offline), null);
  });

  await t.step("back online it sends the scans, and names the one real conflict", async () => {
    wifi.restore();
    await context.setOffline(false);
    await sees(page, ".badge", /^Online$/);
    await sees(page, ".notice.danger li", /seat 5.*first scanned/);
    assert.equal(await page.locator(".notice.danger li").count(), 1);
    assert.ok(await admittedAt(house, offline));
    assert.equal(await admittedAt(house, mistaken), null);
  });

  await t.step("when the session ends, scans wait for the next sign-in", async () => {
    await house.sql`delete from staff_sessions`;
    await wedge(afterSignOut.code);
    await sees(page, ".badge", "Signed out · 1 to send");
    // Read first: the link goes as soon as the door finds the new session.
    const href = await page.getByRole("link", { name: "sign in again" }).getAttribute("href");
    await signInBrowser(context, house, "door");
    await page.goto(wifi.url + href);
    await eventually(() => admittedAt(house, afterSignOut));
  });

  assert.deepEqual(errors, []);
  await house.assertInvariants();
});
