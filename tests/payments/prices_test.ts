import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cancelUnpaid } from "@/lib/box_office/mark_paid.ts";
import { sum } from "@/lib/platform/money.ts";
import { applyDiscount, quote } from "@/lib/pricing/quote.ts";
import type { Place } from "@/lib/venues/hall.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { openHouse, TESTER } from "@/tests/support/house.ts";
import { countOf, times } from "./helpers.ts";

Deno.test("any discount is spread so that the parts add up, and no price falls below zero", async () => {
  const amounts = fc.array(fc.nat(100_000), { minLength: 1, maxLength: 12 });
  const property = fc.property(amounts, fc.nat(300_000), fc.nat(12), (amounts, amountOff, tickets) => {
    const prices = amounts.map((amount, index) => ({ category: `c${index}`, amount }));
    const places = prices.map(({ category }, id) => ({ id, category }) as Place);
    const { lines } = quote({ prices, bookingFee: 0 }, places);
    applyDiscount(lines, { amountOff, percentOff: null, tickets });
    const total = sum(lines.map(({ price }) => price));
    const dearest = sum(amounts.toSorted((a, b) => b - a).slice(0, tickets));
    assert.equal(total, sum(amounts) - Math.min(amountOff, dearest));
    assert(lines.every(({ price, discount }, index) => price >= 0 && price + discount === amounts[index]));
  });
  await fc.assert(property, { seed: 4 });
});

Deno.test("prices and promo codes", async (t) => {
  await using house = await openHouse();
  const tryPromo = (event: { slug: string }, promo: object) =>
    house.staffApi("POST", `/events/${event.slug}/promos`, promo);
  const eventWith = async (promo: object, fields = {}) => {
    const event = await house.addEvent(fields);
    return { event, promo: bodyOf(await tryPromo(event, promo), 201) };
  };

  await t.step("two tickets at 25.00 including 10% tax cost 50.00", async () => {
    const { total, tax } = await house.buy(await house.addEvent({ taxPercent: 10 }), [1, 2]);
    assert.deepEqual([total, tax], [5000, 455]);
  });

  await t.step("each seat has its own price, and the fee is in the total from the hold on", async () => {
    const prices = [{ category: "*", amount: 2500 }, { category: "*", name: "Student", amount: 1000 }];
    const hold = await house.hold(await house.addEvent({ prices, bookingFee: 150 }), [1, 2]);
    assert.deepEqual([hold.total, hold.fees[0].amount], [5300, 300]);
    assertRefused(
      await house.tryCheckout(hold, { concessions: [{ seatId: 2, name: "Child" }] }),
      422,
      "invalid_input",
    );
    const order = bodyOf(
      await house.tryCheckout(hold, { concessions: [{ seatId: 2, name: "Student" }] }),
      201,
    );
    assert.deepEqual([order.total, order.tickets[0].price, order.tickets[1].price], [3800, 2500, 1000]);
  });

  await t.step("a total that changed must be confirmed again, however the buyer pays", async () => {
    const event = await house.addEvent({ allowOffline: true });
    const holds = { test: await house.hold(event, [1]), offline: await house.hold(event, [2]) };
    const change = { version: event.version, prices: [{ category: "*", amount: 3000 }] };
    bodyOf(await house.staffApi("PATCH", `/events/${event.slug}`, change), 200);
    for (const [payment, hold] of Object.entries(holds)) {
      assertRefused(await house.tryCheckout(hold, { payment, expectedTotal: 2500 }), 409, "total_changed");
      assertRefused(await house.tryCheckout(hold, { payment }), 409, "total_changed");
      assert.equal(bodyOf(await house.tryCheckout(hold, { payment }), 201).total, 3000);
    }
  });

  await t.step(
    "of twenty buyers three get a three-use code, and an abandoned order gives its use back",
    async () => {
      const { event } = await eventWith({ code: "three", percentOff: 20, maxOrders: 3 }, {
        allowOffline: true,
      });
      const holds = await times(20, (index) => house.hold(event, [index + 1]));
      const checkOut = (index: number) =>
        house.tryCheckout(holds[index], { promoCode: " Three ", payment: "offline" });
      const answers = await times(20, checkOut);
      assert.deepEqual([
        countOf(answers, 201),
        answers.filter(({ body }) => body.code === "promo_used_up").length,
      ], [3, 17]);

      const { id } = answers.find(({ status }) => status === 201)!.body;
      await cancelUnpaid(house.services, TESTER, id);
      const again = await times(20, (index) => house.tryCheckout(holds[index], { promoCode: "THREE" }));
      assert.equal(countOf(again, 201), 1);
      assertRefused(await house.staffApi("POST", `/orders/${id}/payments`, {}), 409, "promo_used_up");
    },
  );

  await t.step("a free code for one ticket frees one of six", async () => {
    const { event } = await eventWith({ code: "GUEST", percentOff: 100, maxTickets: 1 });
    const order = await house.buy(event, [1, 2, 3, 4, 5, 6], { promoCode: "GUEST" });
    assert.deepEqual([
      order.total,
      order.tickets.filter(({ price }: { price: number }) => price === 0).length,
    ], [12_500, 1]);
    assertRefused(
      await house.tryCheckout(await house.hold(event, [7]), { promoCode: "GUEST" }),
      409,
      "promo_used_up",
    );
  });

  await t.step("an order that a code makes free needs no payment", async () => {
    const { event } = await eventWith({ code: "ALL", amountOff: 9999 }, { testMode: false, bookingFee: 100 });
    const { status, total } = await house.buy(event, [1], { promoCode: "ALL", payment: "offline" });
    assert.deepEqual([status, total], ["paid", 0]);
  });

  await t.step("a code works only between its dates, for its event, and until it is ended", async () => {
    const { event, promo } = await eventWith({ code: "NOW", percentOff: 10 });
    bodyOf(await tryPromo(event, { code: "SOON", percentOff: 10, startsAt: "2999-07-01T10:00" }), 201);
    bodyOf(await tryPromo(event, { code: "PAST", percentOff: 10, endsAt: "2001-01-01T10:00" }), 201);
    const path = `/events/${event.slug}/promos`;
    const elsewhere = `/events/${(await house.addEvent()).slug}/promos/${promo.id}`;
    assertRefused(await house.staffApi("DELETE", elsewhere), 404, "not_found");
    assert.equal((await house.staffApi("DELETE", `${path}/${promo.id}`)).status, 204);
    const hold = await house.hold(event, [1]);
    for (const promoCode of ["NOW", "SOON", "PAST", "GUEST"]) {
      assertRefused(await house.tryCheckout(hold, { promoCode }), 422, "promo_invalid");
    }
    const { items } = bodyOf(await house.staffApi("GET", path), 200);
    assert.deepEqual(items.map(({ state }: { state: string }) => state), ["ended", "not_yet", "ended"]);
    assert.equal(items[1].startsAt, "2999-07-01T10:00");
  });

  await t.step("a presale code opens sales early, within its limits", async () => {
    const salesOpenAt = `${new Date().getFullYear() + 2}-01-01T10:00`;
    const { event } = await eventWith({ code: "FANS", presale: true, maxTickets: 2 }, { salesOpenAt });
    assertRefused(await house.tryHold(event, [1]), 409, "not_on_sale");
    assertRefused(
      await house.tryHold(event, { seats: [3, 4, 5], presaleCode: "fans" }),
      409,
      "promo_used_up",
    );
    assert.equal((await house.buy(event, { seats: [1, 2], presaleCode: "fans" })).total, 5000);
  });

  await t.step("a faulty code is refused, naming the field", async () => {
    const { event } = await eventWith({ code: "TWICE", percentOff: 5 });
    assertRefused(await tryPromo(event, { code: "twice", percentOff: 5 }), 409, "promo_exists");
    const faults: [string, object][] = [
      ["code", { code: "two words" }],
      ["percentOff", { percentOff: 101 }],
      ["percentOff", { percentOff: null }],
      ["amountOff", { amountOff: 100 }],
      ["maxOrders", { maxOrders: 2 ** 31 }],
      ["startsAt", { startsAt: "2031-03-30T03:30" }],
      ["endsAt", { startsAt: "2031-01-02T10:00", endsAt: "2031-01-01T10:00" }],
    ];
    for (const [field, fault] of faults) {
      const { fields } = bodyOf(await tryPromo(event, { code: "NEW", percentOff: 5, ...fault }), 422);
      assert.deepEqual(Object.keys(fields), [field]);
    }
    assertRefused(await house.staffApi("GET", `/events/${event.slug}/promos?after=x`), 422, "invalid_input");
  });

  await house.assertInvariants();
});
