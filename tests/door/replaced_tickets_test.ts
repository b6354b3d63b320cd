import assert from "node:assert/strict";
import { listKey } from "@/lib/door/rules.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { admittedAt, doorOf, entry, handOver, scan } from "./door.ts";

Deno.test("a ticket that was replaced while a door was offline", async (t) => {
  await using house = await openHouse();
  const manager = { headers: { cookie: (await signIn(house, "manager")).cookie } };

  async function scene() {
    const event = await house.addEvent({ avoidSingleSeats: false });
    const order = await house.buy(event, [1]);
    const current = async () => {
      const [ticket] = await house
        .sql`select id from tickets where order_id = ${order.id} and status = 'valid'`;
      return { id: ticket.id as string };
    };
    return {
      event,
      order,
      first: order.tickets[0],
      door: await doorOf(house, event),
      current,
      async reseat(seat: number) {
        const body = { tickets: [(await current()).id], seats: [seat] };
        const { status } = await house.staffApi("POST", `/orders/${order.id}/reseatings`, body);
        assert.ok(status < 300, `${status}`);
        return await current();
      },
      show: async ({ id }: { id: string }) => (await scan(house, event, { ticketId: id })).status,
      undo: async ({ id }: { id: string }) =>
        (await house.staffApi("DELETE", `/events/${event.slug}/checkins/${id}`)).status,
      report: async () => (await house.request(`/admin/events/${event.slug}/report`, manager)).text,
    };
  }

  await t.step("passes its admission on, over any number of reseatings", async () => {
    const { first, door, reseat, show } = await scene();
    const offline = entry(first, Date.now() - 60_000);
    await reseat(2);
    const last = await reseat(3);
    assert.deepEqual(await door.tell(offline), []);
    assert.deepEqual(await door.tell(offline), []);
    assert.deepEqual(await admittedAt(house, last), new Date(offline.atMs));
    assert.equal(await show(last), 409);
    assert.deepEqual((await door.call(`list?since=${Date.now()}`)).admitted, {
      [listKey(last.id)]: offline.atMs,
    });
  });

  await t.step("is a conflict if the new ticket has come in, or has been refunded", async () => {
    const used = await scene();
    assert.equal(await used.show(await used.reseat(2)), 201);
    const late = entry(used.first);
    assert.match((await used.door.tell(late))[0].message, /first scanned/);
    await used.door.tell({ ...late, kind: "undo" });
    assert.equal(await used.show(await used.current()), 409);

    const { order, first, door, reseat } = await scene();
    await house.staffApi("POST", `/orders/${order.id}/refunds`, { tickets: [(await reseat(2)).id] });
    assert.match((await door.tell(entry(first)))[0].message, /was refunded/);
  });

  await t.step("is still refused by a door that is online", async () => {
    const { first, reseat, show, undo } = await scene();
    const next = await reseat(2);
    assert.deepEqual([await show(first), await show(next)], [422, 201]);
    assert.deepEqual([await undo(first), await show(next)], [404, 409]);
  });

  await t.step("is undone by either ticket, whenever the scan arrived, and only once", async () => {
    for (const scanFirst of [true, false]) {
      for (const byNewTicket of [true, false]) {
        const { first, door, reseat, show, undo } = await scene();
        const mistake = entry(first);
        if (scanFirst) await door.tell(mistake);
        const next = await reseat(2);
        await door.tell(mistake);
        if (byNewTicket) assert.equal(await undo(next), 204);
        else await door.tell({ ...mistake, kind: "undo" });
        assert.equal(await show(next), 201);
        await door.tell(mistake, { ...mistake, kind: "undo" });
        assert.equal(await show(next), 409);
      }
    }
  });

  await t.step("uses up a friend's ticket, and stays a conflict when staff let the friend in", async () => {
    const { order, first, door, current, reseat, show, undo, report } = await scene();
    await handOver(house, order, "Grace Friend");
    await reseat(2);
    const offline = entry(first);
    assert.match((await door.tell(offline))[0].message, /given to someone else/);
    const friends = await current();
    assert.deepEqual([await show(friends), await undo(friends), await show(friends)], [409, 204, 201]);
    assert.match(await report(), /given to someone else/);
    await door.tell({ ...offline, kind: "undo" });
    assert.equal(await show(friends), 409);
  });

  await t.step("gives a friend's ticket back when the door undoes its scan", async () => {
    const { order, first, door, current, show } = await scene();
    await handOver(house, order, "Grace Friend");
    const mistake = entry(first);
    await door.tell(mistake, { ...mistake, kind: "undo" });
    assert.equal(await show(await current()), 201);
  });

  await t.step("is a conflict for door and managers if it was exchanged", async () => {
    const { event, order, first, door, report } = await scene();
    const hold = await house.hold(event, [2]);
    bodyOf(
      await house.api("POST", `/orders/${order.id}/exchanges`, {
        tickets: [first.id],
        holdId: hold.id,
        payment: "test",
      }),
      201,
    );
    assert.match((await door.tell(entry(first)))[0].message, /was exchanged/);
    assert.match(await report(), /was exchanged/);
  });

  await t.step("keeps the admission, or its undoing, in a race with reseatings", async () => {
    for (let round = 0; round < 8; round++) {
      const { first, door, current, reseat, show } = await scene();
      await reseat(2);
      const offline = entry(first);
      const [refusals] = await Promise.all([door.tell(offline), reseat(3).then(() => reseat(4))]);
      assert.deepEqual([refusals, await show(await current())], [[], 409]);
      await Promise.all([door.tell({ ...offline, kind: "undo" }), reseat(5)]);
      assert.equal(await show(await current()), 201);
    }
  });

  await t.step(
    "a conflict is stored as a code, and one that 0.1.0 stored as a sentence still reads",
    async () => {
      const { event, first, door, show, report } = await scene();
      await show(first);
      const late = entry(first);
      await door.tell(late);
      const [{ conflict }] = await house.sql`select conflict from scans where id = ${late.scanId}`;
      const atMs = (await admittedAt(house, first))!.getTime();
      assert.deepEqual(conflict, { reason: "already_checked_in", atMs, timeZone: event.timeZone });

      const message = "This ticket was first scanned on Feb 14, 2026, 7:02 PM.";
      await house.sql`
      update scans set conflict = ${
        house.sql.json({ reason: conflict.reason, message })
      } where id = ${late.scanId}`;
      assert.equal((await door.tell(late))[0].message, message);
      assert.equal(
        (await scan(house, event, { ticketId: first.id, scanId: late.scanId })).body.detail,
        message,
      );
      assert.ok((await report()).includes(message));
    },
  );

  await house.assertInvariants();
});
