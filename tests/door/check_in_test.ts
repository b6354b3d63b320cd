import assert from "node:assert/strict";
import { formatTime } from "@/lib/platform/time.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { admittedAt, scan } from "./door.ts";

Deno.test("checking in", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "6" });
  // One of them would sweep away the finished notices.
  await house.services.timers.stop();
  const event = await house.addEvent();
  let seat = 0;
  const buyOne = async () => (await house.buy(event, [++seat])).tickets[0];

  await t.step("a second scan is refused, and shown the first one's time at the venue", async () => {
    const ticket = await buyOne();
    const first = bodyOf(await scan(house, event, { code: ` ${ticket.code}\n` }), 201);
    const at = (await admittedAt(house, ticket))!;
    assert.deepEqual(first, {
      ticketId: ticket.id,
      name: "Ada Buyer",
      section: "Stalls",
      row: "A",
      number: "1",
      priceName: "",
      checkedInAt: at.toISOString(),
    });
    const second = await scan(house, event, { code: ticket.code });
    assertRefused(second, 409, "already_checked_in");
    assert.equal(second.body.checkedInAt, first.checkedInAt);
    assert.ok(second.body.detail.includes(formatTime(at, "Europe/Helsinki", "en", "short")));
  });

  await t.step("of twenty doors scanning one ticket, one admits it and one notice goes out", async () => {
    const { code, id } = await buyOne();
    const scans = await Promise.all(Array.from({ length: 20 }, () => scan(house, event, { code })));
    assert.deepEqual(scans.map((one) => one.status).sort(), [201, ...Array(19).fill(409)]);
    assert.equal(new Set(scans.map((one) => one.body.checkedInAt)).size, 1);
    const notices = await house.sql`
      select data ->> 'topic' as topic from pgboss.job where name = 'notices' and data #>> '{data,ticketId}' = ${id}`;
    assert.deepEqual([...notices], [{ topic: "ticket.checked_in" }]);
  });

  await t.step("a scan sent again under its own id is not a second scan", async () => {
    const body = { code: (await buyOne()).code, scanId: crypto.randomUUID() };
    const tries = await Promise.all([1, 2, 3].map(() => scan(house, event, body)));
    assert.deepEqual(tries.map((one) => one.status).sort(), [200, 200, 201]);
    assertRefused(
      await scan(house, event, { ...body, scanId: crypto.randomUUID() }),
      409,
      "already_checked_in",
    );
  });

  await t.step("only a code signed for this event and this mode gets in", async () => {
    const ticket = await buyOne();
    const [elsewhere] = (await house.buy(await house.addEvent(), [1])).tickets;
    const [header, , signature] = ticket.code.split(".");
    const { codes } = house.services;
    const cases: [object, string][] = [
      [{ code: "" }, "not_a_ticket"],
      [{ code: "4006381333931\0" }, "not_a_ticket"],
      [{ code: `${header}.${elsewhere.code.split(".")[1]}.${signature}` }, "not_a_ticket"],
      [{ code: elsewhere.code }, "other_event"],
      [{ code: codes.sign({ id: ticket.id, eventId: event.id }, false) }, "other_mode"],
      [{ code: codes.sign({ id: crypto.randomUUID(), eventId: event.id }, true) }, "unknown"],
      [{ ticketId: elsewhere.id }, "unknown"],
    ];
    for (const [body, reason] of cases) {
      const answer = await scan(house, event, body);
      assertRefused(answer, 422, "invalid_ticket");
      assert.equal(answer.body.reason, reason);
    }
    for (const body of [{}, { code: 1 }, { ticketId: "1" }, { code: ticket.code, ticketId: ticket.id }]) {
      assertRefused(await scan(house, event, body), 422, "invalid_input");
    }
    assert.deepEqual([await admittedAt(house, ticket), await admittedAt(house, elsewhere)], [null, null]);
  });

  await t.step("a refunded ticket says so", async () => {
    const order = await house.buy(event, [++seat]);
    const [{ id, code }] = order.tickets;
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/refunds`, { tickets: [id] }), 201);
    const answer = await scan(house, event, { code });
    assertRefused(answer, 422, "invalid_ticket");
    assert.deepEqual([answer.body.detail, answer.body.voidReason], ["This ticket was refunded.", "refunded"]);
  });

  await t.step("an unpaid ticket does not get in by name", async () => {
    const payLater = await house.addEvent({ allowOffline: true, offlineInstructions: "Pay at the counter." });
    const [ticket] = (await house.buy(payLater, [1], { payment: "offline" })).tickets;
    assert.equal((await scan(house, payLater, { ticketId: ticket.id })).body.reason, "unpaid");
  });

  await t.step("an event's window keeps the door shut before and after", async () => {
    const nextYear = `${new Date().getFullYear() + 1}-06-01T18:00`;
    const windows: [object, number, string?][] = [
      [{ checkinOpensAt: nextYear }, 409, "too_early"],
      [{ checkinClosesAt: "2020-06-01T18:00" }, 409, "too_late"],
      [{ checkinOpensAt: "2020-06-01T18:00", checkinClosesAt: nextYear }, 201],
    ];
    for (const [window, status, reason] of windows) {
      const timed = await house.addEvent({ ...window });
      const [{ code }] = (await house.buy(timed, [1])).tickets;
      const answer = await scan(house, timed, { code });
      assert.deepEqual([answer.status, answer.body.reason], [status, reason]);
      if (reason) assert.match(answer.body.detail, /Jun 1, \d{4}, 6:00/);
    }
  });

  await t.step("an undo lets the ticket in again", async () => {
    const ticket = await buyOne();
    const undo = (id: string) => house.staffApi("DELETE", `/events/${event.slug}/checkins/${id}`);
    assertRefused(await undo(ticket.id), 404, "not_found");
    assertRefused(await undo("nonsense"), 404, "not_found");
    bodyOf(await scan(house, event, { code: ticket.code }), 201);
    bodyOf(await undo(ticket.id), 204);
    assert.equal(await admittedAt(house, ticket), null);
    bodyOf(await scan(house, event, { code: ticket.code }), 201);
  });

  await house.assertInvariants();
});
