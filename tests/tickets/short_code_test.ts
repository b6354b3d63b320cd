import assert from "node:assert/strict";
import * as fc from "fast-check";
import { judge } from "@/browser/scanner/offline_check.ts";
import { plainShortCode, spacedShortCode } from "@/lib/tickets/short_code_text.ts";
import { EVENT_CYCLE, ShortCodes } from "@/lib/tickets/short_codes.ts";
import { codesToShow } from "@/lib/tickets/shown_codes.ts";
import { tryTransfer } from "../changes/helpers.ts";
import { doorOf, scan } from "../door/door.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";

Deno.test("a short code has 18 digits, leads back to its ticket, and depends on the secret", () => {
  const [codes, others] = [new ShortCodes("one"), new ShortCodes("other")];
  fc.assert(
    fc.property(fc.uuid(), (id) => {
      const code = codes.of(id);
      assert.equal(plainShortCode(spacedShortCode(code)), code);
      assert.deepEqual(codes.locate(code), {
        eventRemainder: parseInt(id.slice(0, 8), 16) % EVENT_CYCLE,
        idDigits: id.slice(9, 12),
      });
      assert.notEqual(others.of(id), code);
    }),
    { seed: 18 },
  );
  // Tickets that have gone out must keep their numbers.
  assert.equal(codes.of("00000007-1234-4abc-8def-0123456789ab"), "264920528917452106");
});

Deno.test("short codes at the door", async (t) => {
  await using house = await openHouse();
  const venueId = await house.addVenue();
  const event = await house.addEvent({ venueId, allowOffline: true, offlineInstructions: "Pay" });
  const other = await house.addEvent({ venueId });
  const order = await house.buy(event, [1, 2, 3, 4, 5]);
  const codes: string[] = order.tickets.map(({ shortCode }: { shortCode: string }) => shortCode);
  const door = await doorOf(house, event);
  const onFrenchKeyboard = (code: string) => code.replace(/\d/g, (digit) => `à&é"'(-è_ç`[Number(digit)]);
  const mistyped = codes[0].slice(0, -1) + (Number(codes[0].at(-1)) + 1) % 10;

  await t.step("an unpaid ticket has none", async () => {
    const { tickets: [{ code, shortCode }] } = await house.buy(event, [20], { payment: "offline" });
    assert.deepEqual([code, shortCode], [null, null]);
  });

  await t.step("one admits once, however it is typed, and only to its own night", async () => {
    assertRefused(await scan(house, event, { code: mistyped }), 422, "invalid_ticket");
    assert.equal(
      (await scan(house, other, { code: codes[0] })).text,
      (await scan(house, other, { code: order.tickets[0].code })).text,
    );
    bodyOf(await scan(house, event, { code: ` ${codes[0].replace(/(..)(.....)/, "$1-$2  ")}\n` }), 201);
    assertRefused(await scan(house, event, { code: order.tickets[0].code }), 409, "already_checked_in");
    bodyOf(await scan(house, event, { code: onFrenchKeyboard(codes[1]) }), 201);
  });

  await t.step("it dies with its ticket", async () => {
    bodyOf(await tryTransfer(house, order, "bo@example.org", order.tickets[2].id), 201);
    assertRefused(await scan(house, event, { code: codes[2] }), 422, "invalid_ticket");
  });

  await t.step("a door holds only hashes, judges by them, and gets each once", async () => {
    const list = await door.call("list?shortCodes=");
    for (const code of codes) assert.ok(!JSON.stringify(list).includes(code));
    const judged = (code: string, by = list) => judge(by, [], { code }, Date.now());
    for (const typed of [spacedShortCode(codes[3]), onFrenchKeyboard(codes[3])]) {
      assert.deepEqual([judged(typed)?.ticketId, judged(typed)?.objection], [order.tickets[3].id, null]);
    }
    assert.equal(judged(codes[0])?.objection?.reason, "already_checked_in");
    assert.equal(judged(codes[2])?.objection?.reason, "void");
    assert.equal(judged(mistyped), null);

    const { tickets: [late] } = await house.buy(event, [6]);
    assert.equal(judged(late.shortCode), null);
    const news = await eventually(async () => {
      const news = await door.call(`list?shortCodes=${list.shortCodes.version}`);
      return news.shortCodes.entries && news;
    });
    assert.deepEqual([news.shortCodes.whole, news.shortCodes.entries.trim().split(" ").length], [false, 1]);
    assert.equal(judged(late.shortCode, news)?.ticketId, late.id);
    assert.notEqual(
      (await (await doorOf(house, other)).call("list?shortCodes=")).shortCodes.salt,
      list.shortCodes.salt,
    );
  });

  await t.step("a season pass has one too", async () => {
    const season = {
      slug: "year",
      title: "Year",
      status: "on_sale",
      currency: "EUR",
      events: [event.slug, other.slug],
      prices: [{ category: "*", amount: 4000 }],
    };
    bodyOf(await house.staffApi("POST", "/seasons", season), 201);
    const hold = bodyOf(await house.api("POST", "/seasons/year/holds", { seats: [30] }), 201);
    const { passes: [{ shortCode: code }], tickets } = bodyOf(await house.tryCheckout(hold), 201);
    bodyOf(await scan(house, other, { code }), 201);
    const judged = await eventually(async () =>
      judge(await door.call("list?shortCodes="), [], { code }, Date.now())
    );
    assert.equal(
      judged.ticketId,
      tickets.find(({ eventId }: { eventId: number }) => eventId === event.id).id,
    );
  });

  await t.step("the QR code holds the signed one until the venue chooses otherwise", async () => {
    const ticket = order.tickets[4];
    const shown = async () => (await codesToShow(house.services))(ticket, true).code;
    const page = async () => (await house.request(`/orders/${order.id}`)).text;
    const before = await page();
    assert.ok(before.includes(spacedShortCode(ticket.shortCode)));
    assert.equal(await shown(), ticket.code);
    const headers = { cookie: (await signIn(house)).cookie };
    const save = (reminderHours: string) =>
      house.post("/admin/ticket-settings", { qrCode: "short", reminderHours }, { headers });
    assert.match((await save("0")).text, /whole number of hours from 1 to 336/);
    assert.equal((await save("24")).status, 303);
    assert.equal(await shown(), ticket.shortCode);
    assert.match(await page(), /viewBox="0 0 27 27"/);
    assert.doesNotMatch(before, /viewBox="0 0 27 27"/);
    bodyOf(await scan(house, event, { code: ticket.code }), 201);
  });
});
