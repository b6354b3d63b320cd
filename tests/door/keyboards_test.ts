import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { verifyCode } from "@/browser/scanner/verify_code.ts";
import { LAYOUTS } from "@/lib/door/keyboard/layouts.ts";
import { readScan } from "@/lib/door/read_scan.ts";
import { derivedId } from "@/lib/platform/ids.ts";
import { launchBrowser } from "../support/browser.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";
import { admittedAt, scan } from "./door.ts";
import { pressKeys, SCANNER_LAYOUTS, type Setup, strokesFor, typedFor } from "./keyboards.ts";

const swapCase = (text: string) =>
  text.replace(/[a-z]/gi, (one) => one < "a" ? one.toLowerCase() : one.toUpperCase());
const swapYZ = (text: string) => text.replace(/[yz]/gi, (one) => "zyZY"["yzYZ".indexOf(one)]);
const withSignatureOf = (code: string, other: string) => code.replace(/[^.]+$/, other.split(".")[2]);

Deno.test("a handheld scanner's text", async (t) => {
  await using house = await openHouse();
  const { codes } = house.services;
  const event = await house.addEvent();
  const { tickets } = await house.buy(event, [1, 2, 3, 4, 5, 6, 7, 8]);

  await t.step("is admitted by the API, once", async () => {
    const keyboards = [
      swapCase,
      (code: string) => code.toUpperCase(),
      (code: string) => code.toLowerCase(),
      (code: string) => swapYZ(code).replaceAll("-", "ß").replaceAll("_", "?"),
      (code: string) => swapYZ(code).replaceAll("-", "/").replaceAll("_", "?"),
      (code: string) => `]Q1${code}\r\n`,
    ];
    for (const [index, type] of keyboards.entries()) {
      const { id, code } = tickets[index];
      assert.equal(bodyOf(await scan(house, event, { code: type(code) }), 201).ticketId, id);
      bodyOf(await scan(house, event, { code }), 409);
    }
  });

  await t.step("is read from every scanner on every computer, with each kind of Caps Lock", async () => {
    const locks = [undefined, "inverting", "capitals", "shift lock"] as const;
    const setups = Object.keys(LAYOUTS).flatMap((computer, row): Setup[] => [
      ...locks.map((caps) => ({ computer, caps })),
      ...SCANNER_LAYOUTS.map((scanner, column) => ({ scanner, computer, caps: locks[(row + column) % 4] })),
    ]);
    const misread: Setup[] = [];
    for (const [index, setup] of setups.entries()) {
      const eventId = 7 ** (index % 11);
      const claims = { jti: derivedId(eventId, index), evt: eventId, test: index % 2 === 0 };
      const code = codes.sign({ id: claims.jti, eventId }, claims.test);
      if (!isDeepStrictEqual(await readScan(codes, typedFor(code, setup)), claims)) misread.push(setup);
    }
    assert.deepEqual(misread, []);
  });

  await t.step("is refused if forged or altered, on the server and offline", async () => {
    const [{ code }, other] = tickets.slice(-2);
    const at = code.length - 86 + code.slice(-86).search(/[a-z]/i);
    const change = (to: string) => code.slice(0, at) + to + code.slice(at + 1);
    const forgeries = [withSignatureOf(code, other.code), change("7"), code.slice(0, -1), `${code}A`];
    const setups: Setup[] = [{}, { caps: "capitals" }, { computer: "Russian", caps: "inverting" }, {
      scanner: "French",
    }];
    const texts = forgeries.flatMap((forged) => setups.map((setup) => typedFor(forged, setup)));
    for (const text of [...texts, change(swapCase(code[at]))]) {
      assert.equal(bodyOf(await scan(house, event, { code: text }), 422).reason, "not_a_ticket");
      assert.equal(typeof verifyCode(codes.jwks.keys, [text]), "string");
    }
  });
});

Deno.test("the door's page takes a handheld scanner on any keyboard", async (t) => {
  await using house = await openHouse();
  const event = await house.addEvent();
  const seats = (first: number) => Array.from({ length: 10 }, (_, index) => first + index);
  const tickets = [];
  for (const first of [1, 11, 21]) tickets.push(...(await house.buy(event, seats(first))).tickets);
  await house.buy(event, [41], { name: "Жанна Zyx" });
  await using browser = await launchBrowser();
  const context = await browser.newContext();
  await signInBrowser(context, house, "door");
  const page = await context.newPage();
  await page.goto(`${house.url}/admin/door/${event.slug}`);
  await page.getByText("ready to go on without a network").waitFor();

  const sees = (selector: string, hasText: string) => page.locator(selector, { hasText }).waitFor();
  const paste = async (text: string) => {
    await page.locator("#entry").fill(text);
    await page.keyboard.press("Enter");
  };
  const ways: ((code: string) => Promise<void>)[] = [
    (code) => pressKeys(page, strokesFor(code, { computer: "German" }), "Tab"),
    (code) => pressKeys(page, strokesFor(code, { computer: "French", caps: "shift lock" })),
    (code) => pressKeys(page, strokesFor(code, { scanner: "French", computer: "Russian", caps: "capitals" })),
    (code) => pressKeys(page, strokesFor(code, { caps: "capitals" })),
    // A layout that Usher does not know, on which some keys are dead.
    (code) =>
      pressKeys(page, strokesFor(code, {}).map((stroke) => ({ ...stroke, text: stroke.shift ? "" : "ก" }))),
    (code) => paste(swapCase(code)),
    (code) => paste(`left over ${typedFor(code, { computer: "Greek Windows" })}`),
    (code) => paste(typedFor(code, { scanner: "Turkish Q", computer: "Spanish", caps: "inverting" })),
  ];
  let admitted = 0;
  const admitBy = async (way: typeof ways[number]) => {
    await way(tickets[admitted].code);
    await sees("#door-count", `${++admitted} of 31`);
  };

  await t.step("online", async () => {
    for (const way of [...ways, (code: string) => paste(code.toUpperCase())]) await admitBy(way);
    assert.ok(await admittedAt(house, tickets[admitted - 1]));
  });

  await t.step("and a name still finds its guest", async () => {
    await pressKeys(page, strokesFor("fyyf", { computer: "Russian" }));
    await page.getByRole("button", { name: "Check in: Жанна Zyx" }).waitFor();
  });

  await t.step("offline, where it admits no forgery, and says when it cannot tell", async () => {
    await context.setOffline(true);
    for (const way of ways) await admitBy(way);
    const { code } = tickets[admitted];
    await ways[0](withSignatureOf(code, tickets[0].code));
    await sees(".verdict.danger", "Not a ticket");
    await paste(code.toUpperCase());
    await sees(".verdict.warning", "Not checked");
  });
});
