import assert from "node:assert/strict";
import { judge } from "@/browser/scanner/offline_check.ts";
import { getDoorList } from "@/lib/door/door_list.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { addSeason } from "./support.ts";

Deno.test("a season's pass", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const { nights, venueId, buy } = await addSeason(house);
  const [first, second, third] = nights;
  const scan = (night: { slug: string }, code: string) =>
    house.staffApi("POST", `/events/${night.slug}/checkins`, { code });
  const offline = async ({ id }: { id: number }, code: string) => {
    const { services } = house;
    await services.db.transaction({}, (tx) => services.cache.drop(tx, "door/"));
    return judge(
      await getDoorList(services, await getEventById(services, id), NaN),
      [],
      { code },
      Date.now(),
    );
  };

  await t.step("admits once a night, together with that night's ticket, however it is typed", async () => {
    const { passes: [{ code }], tickets } = await buy([1]);
    assert.equal((await offline(first, code))?.ticketId, tickets[0].id);
    bodyOf(await scan(first, code), 201);
    assertRefused(await scan(first, tickets[0].code), 409, "already_checked_in");
    assert.equal((await offline(first, code))?.objection?.reason, "already_checked_in");
    bodyOf(await scan(second, tickets[1].code), 201);
    assertRefused(await scan(second, code), 409, "already_checked_in");
    const german = code.replace(/[yzYZ_-]/g, (key: string) => "zyZY?ß"["yzYZ_-".indexOf(key)]);
    assert.equal((await offline(third, german))?.objection, null);
    bodyOf(await scan(third, code.toUpperCase()), 201);
    assert.match((await scan(await house.addEvent({ venueId }), code)).body.detail, /does not include/);
  });

  await t.step("follows a reseat, and not a night that was returned or passed on", async () => {
    const order = await buy([2]);
    const { passes: [{ code }], tickets } = order;
    const moved = await house.staffApi("POST", `/orders/${order.id}/reseatings`, {
      tickets: [tickets[0].id],
      seats: [30],
    });
    assert.ok(moved.status < 300, moved.text);
    const returned = await house.api("POST", `/orders/${order.id}/returns`, { tickets: [tickets[1].id] });
    assert.ok(returned.status < 300, returned.text);
    const gift = { ticket: tickets[2].id, name: "Fay Friend", email: "fay@example.org" };
    const given = await house.api("POST", `/orders/${order.id}/transfers`, gift);
    assert.ok(given.status < 300, given.text);

    assert.equal((await offline(first, code))?.objection, null);
    bodyOf(await scan(first, code), 201);
    for (const night of [second, third]) {
      assert.equal((await offline(night, code))?.objection?.reason, "void");
      assert.notEqual((await scan(night, code)).status, 201);
    }
    const after = await house.order(order);
    assert.deepEqual([after.refunded, after.passes[0].code, after.passes[0].ticketIds.length], [
      3333,
      code,
      1,
    ]);
  });

  await t.step("does not admit to a night that was exchanged, nor to the new one", async () => {
    const order = await buy([3]);
    const copy = { startsAt: [`${new Date().getFullYear() + 2}-02-11T19:30`], status: "on_sale" };
    const [other] = bodyOf(await house.staffApi("POST", `/events/${second.slug}/copies`, copy), 201).items;
    const exchange = {
      tickets: [order.tickets[1].id],
      holdId: (await house.hold(other, [3])).id,
      payment: "test",
    };
    bodyOf(await house.api("POST", `/orders/${order.id}/exchanges`, exchange), 201);
    for (const night of [second, other]) {
      assert.notEqual((await scan(night, order.passes[0].code)).status, 201);
    }
    bodyOf(await scan(third, order.passes[0].code), 201);
  });

  await house.assertInvariants();
});
