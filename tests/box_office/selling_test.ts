import assert from "node:assert/strict";
import { sellHolds } from "@/lib/box_office/sell.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { findOrder, openCounter, sentTo, words } from "./counter.ts";

const CASH = { intent: "sell", payment: "cash", expectedTotal: "2500" };

Deno.test("selling at the counter", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const clerk = await openCounter(house);
  const ordersOf = (event: { id: number }) => house.sql`select * from orders where event_id = ${event.id}`;

  await t.step("a cash sale needs no name, shows the change, and is booked to the clerk", async () => {
    const event = await house.addEvent();
    const { map, pay } = await clerk.hold(event, [1]);
    for (const path of [map, pay]) {
      assert.match(words(await clerk.get(path)), /Test mode: take no real money/);
    }
    const short = await clerk.post(pay, { ...CASH, cashReceived: "20", name: "Kept Name" });
    assert.equal(short.status, 422);
    assert.match(short.text, /€5.00 too little.*Kept Name/s);

    const sold = await clerk.get(sentTo(await clerk.post(pay, { ...CASH, cashReceived: "50,50" })));
    assert.match(words(sold), /Change to give €25.50.*Row A Seat 1/);
    const pdf = await house.request(/\/orders\/[^"]+pdf/.exec(sold.text)![0]);
    assert.equal(pdf.headers.get("content-type"), "application/pdf");
    const rows = await house.sql`
      select o.channel, o.name, l.method, l.amount, l.actor from orders o join ledger l on l.order_id = o.id`;
    assert.deepEqual([...rows], [{
      channel: "box_office",
      name: "",
      method: "cash",
      amount: 2500,
      actor: clerk.email,
    }]);
  });

  await t.step(
    "double clicks and reloads make one hold and one sale, and Back then starts a new one",
    async () => {
      const event = await house.addEvent();
      const map = sentTo(await clerk.get(`/admin/box-office/${event.slug}`));
      const often = async (path: string, fields: Record<string, string>) =>
        new Set((await Promise.all([1, 2, 3].map(() => clerk.post(path, fields)))).map(sentTo));
      const [pay, ...others] = await often(map, { count: "1" });
      const ends = await often(pay, CASH);
      ends.add(sentTo(await clerk.get(pay)));
      assert.deepEqual([others.length, ends.size, (await ordersOf(event)).length], [0, 1, 1]);
      assert.equal(
        (await house.sql`select from places where event_id = ${event.id} and state <> 'free'`).length,
        1,
      );
      assert.notEqual(sentTo(await clerk.get(map)), map);
    },
  );

  await t.step(
    "concessions and promo codes count, and a total that the clerk has not seen is refused",
    async () => {
      const prices = [{ category: "*", amount: 2500 }, { category: "*", name: "Student", amount: 1500 }];
      const event = await house.addEvent({ prices, testMode: false });
      bodyOf(
        await house.staffApi("POST", `/events/${event.slug}/promos`, { code: "TEN", percentOff: 10 }),
        201,
      );
      const { pay } = await clerk.hold(event, [1, 2]);
      const sale = {
        ...CASH,
        payment: "terminal",
        "price-2": "Student",
        promoCode: " ten",
        email: "Walk@Example.org",
      };
      assert.match(words(await clerk.post(pay, { ...sale, promoCode: "NO" })), /We do not know this code/);
      const unseen = await clerk.post(pay, { ...sale, expectedTotal: "5000" });
      assert.match(words(unseen), /To pay: €36.00.*The total is now €36.00/);
      assert.doesNotMatch(words(unseen), /Test mode/);
      sentTo(await clerk.post(pay, { ...sale, expectedTotal: "3600" }));
      assert.deepEqual((await ordersOf(event)).map(({ total, method }) => [total, method]), [[
        3600,
        "terminal",
      ]]);
      await mailTo(house, "walk@example.org");
    },
  );

  await t.step(
    "complimentary tickets are free of fees too, and online limits do not bind staff",
    async () => {
      const event = await house.addEvent({ bookingFee: 100, maxPerOrder: 1, status: "paused" });
      const order = await findOrder(house, await clerk.sell(event, [1, 2, 3], { payment: "complimentary" }));
      assert.deepEqual([order.total, order.payment, order.tickets.length], [0, "complimentary", 3]);
    },
  );

  await t.step("seats can be changed or given up, and an ended hold sells nothing", async () => {
    const event = await house.addEvent();
    const { map, pay } = await clerk.hold(event, [1]);
    sentTo(await clerk.post(map, { seat: "2" }));
    await house.hold(event, [1]);
    sentTo(await clerk.post(pay, { intent: "release" }));
    await house.hold(event, [2]);
    const again = sentTo(await clerk.post(pay, CASH));
    assert.match(words(await clerk.get(again)), /nothing was sold/);
    sentTo(await clerk.post(sentTo(await clerk.post(again, { seat: "3" })), CASH));
    assert.equal((await ordersOf(event)).length, 1);
  });

  await t.step("a sold seat is refused, by the database if by nothing else", async () => {
    const event = await house.addEvent();
    await house.buy(event, [1, 2]);
    const map = sentTo(await clerk.get(`/admin/box-office/${event.slug}`));
    const taken = await clerk.post(map, { seat: "1" });
    assert.deepEqual([taken.status, /Stalls A 1 was just taken/.test(taken.text)], [409, true]);
    const sale = { seats: [2], payment: "complimentary" };
    assertRefused(await house.staffApi("POST", `/events/${event.slug}/sales`, sale), 409, "seat_taken");

    const hold = await house.hold(event, [3]);
    const move = (from: number, to: number) =>
      house.sql`update tickets set place_id = ${to} where event_id = ${event.id} and place_id = ${from}`;
    await move(1, 3);
    await assert.rejects(
      sellHolds(house.services, TESTER, [hold.id], { payment: "cash" }),
      /one_valid_ticket_a_place/,
    );
    await move(3, 1);
    assert.equal((await ordersOf(event)).length, 1);
  });

  await t.step("the API sells once for a key, and holds nothing after a refusal", async () => {
    const event = await house.addEvent();
    const sell = (fields: object) =>
      house.staffApi("POST", `/events/${event.slug}/sales`, { seats: [1, 2], payment: "cash", ...fields }, {
        headers: { "idempotency-key": "till 1, sale 7" },
      });
    assertRefused(await sell({ promoCode: "NO" }), 422, "promo_invalid");
    assert.equal(
      (await house.sql`select from places where event_id = ${event.id} and state <> 'free'`).length,
      0,
    );
    const answers = [...await Promise.all([sell({}), sell({}), sell({})]), await sell({})];
    assert.deepEqual(answers.map(({ status }) => status).sort(), [200, 200, 200, 201]);
    assertRefused(await sell({ seats: [5] }), 422, "idempotency_key_reused");
    assert.equal((await ordersOf(event)).length, 1);
  });

  await t.step("a draft cannot be sold, and faulty fields are named", async () => {
    const draft = await house.addEvent({ status: "draft" });
    const sale = { best: { count: 1 }, payment: "cash" };
    assertRefused(await house.staffApi("POST", `/events/${draft.slug}/sales`, sale), 409, "not_on_sale");
    const { pay } = await clerk.hold(await house.addEvent(), [1]);
    for (
      const name of ["name", "email", "promoCode", "cashReceived", "payment", "expectedTotal", "price-1"]
    ) {
      assert.equal((await clerk.post(pay, { ...CASH, [name]: "x\0" })).status, 422, name);
    }
  });

  await house.assertInvariants();
});
