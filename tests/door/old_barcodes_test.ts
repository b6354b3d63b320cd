import assert from "node:assert/strict";
import { judge } from "@/browser/scanner/offline_check.ts";
import { barcodeSpellings } from "@/lib/door/barcodes/spellings.ts";
import { LAYOUTS } from "@/lib/door/keyboard/layouts.ts";
import { postBookings, pretixFile, ticketsOf } from "../imports/moving_in.ts";
import { launchBrowser } from "../support/browser.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";
import { admittedAt, doorOf, scan } from "./door.ts";
import { pressKeys, SCANNER_LAYOUTS, strokesFor, typedFor } from "./keyboards.ts";

Deno.test("an old barcode is among the spellings of what any keyboard makes of it", () => {
  const code = "Zq7-my40aWx9";
  const setups = Object.keys(LAYOUTS).flatMap((computer, index) =>
    ([undefined, "inverting", "shift lock"] as const).flatMap((caps) =>
      ["American", SCANNER_LAYOUTS[index % SCANNER_LAYOUTS.length]].map((scanner) => ({
        computer,
        scanner,
        caps,
      }))
    )
  );
  assert.deepEqual(
    setups.filter((setup) => !barcodeSpellings(typedFor(code, setup)).includes(code.toLowerCase())),
    [],
  );
});

Deno.test("old barcodes at the door", async (t) => {
  await using house = await openHouse();
  const [event, other] = [await house.addEvent(), await house.addEvent()];
  const secrets = [
    "100001",
    "100002",
    "100003",
    "azq2wm45",
    "shared77",
    "shared77",
    "100007",
    "100008",
    "100009",
  ];
  const sold = secrets.map((secret, at) => ({ order: `A${at}`, seat: `Stalls,A,${at + 1}`, secret }));
  const file = pretixFile(...sold, { order: "U1", seat: "Stalls,A,10", secret: "100010", status: "pending" });
  bodyOf(await postBookings(house, `event=${event.slug}`, file), 201);
  const tickets = await ticketsOf(house, event);
  await house.staffApi("POST", `/orders/${tickets[1].orderId}/refunds`, { tickets: [tickets[1].id] });
  const door = await doorOf(house, event);
  const reasonFor = async (code: string) => (await door.call("scans", { code })).objection?.reason;

  await t.step("each admits once, on its own night, while its ticket lives", async () => {
    assert.ok((await scan(house, other, { code: "100001" })).status >= 400);
    assert.equal((await scan(house, event, { code: "100001" })).status, 201);
    const reasons = [];
    for (const code of ["100001", "100002", "100010", "999999", "\0", "shared77", "SHARED77", "shared77"]) {
      reasons.push(await reasonFor(code));
    }
    assert.deepEqual(reasons, [
      "already_checked_in",
      "void",
      "unpaid",
      "not_a_ticket",
      "not_a_ticket",
      undefined,
      undefined,
      "already_checked_in",
    ]);
    assert.equal(await reasonFor(typedFor("100003", { computer: "French" })), undefined);
  });

  await t.step("a door gets hashes alone, once, and judges by them", async () => {
    const list = await door.call("list");
    assert.doesNotMatch(JSON.stringify(list), /azq2wm45|shared77/);
    assert.equal((await door.call(`list?barcodes=${list.barcodes.version}`)).barcodes, undefined);
    const judged = (code: string) => judge(list, [], { code }, Date.now());
    assert.equal(
      judged(typedFor("azq2wm45", { computer: "French", caps: "inverting" }))?.ticketId,
      tickets[3].id,
    );
    assert.deepEqual(
      ["100001", "100002", "100010"].map((code) => judged(code)?.objection?.reason),
      ["already_checked_in", "void", "unpaid"],
    );
    assert.equal(judged("999999"), null);
  });

  await t.step("a handheld scanner's barcode admits with a network and without", async () => {
    await using cleanUp = new AsyncDisposableStack();
    const browser = cleanUp.adopt(await launchBrowser(), (browser) => browser.close());
    const context = await browser.newContext({ viewport: { width: 390, height: 844 } });
    await signInBrowser(context, house, "door");
    const page = await context.newPage();
    await page.goto(`${house.url}/admin/door/${event.slug}`);
    await page.getByText("ready to go on without a network").waitFor();
    const sees = (hasText: RegExp) => page.locator(".verdict", { hasText }).waitFor();
    await pressKeys(page, strokesFor("100007", {}), "Tab");
    await sees(/Admit.*seat 7/);
    await context.setOffline(true);
    await page.reload();
    await page.locator("#entry:enabled").waitFor();
    await pressKeys(page, strokesFor("100008", { computer: "French" }));
    await sees(/Admit.*offline/);
    await pressKeys(page, strokesFor("555555", {}));
    await sees(/cannot be checked/);
    await context.setOffline(false);
    await eventually(() => admittedAt(house, { id: tickets[7].id }));
  });
});
