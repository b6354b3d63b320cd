import assert from "node:assert/strict";
import { endOverdueOrders, reconcilePayments } from "@/lib/checkout/reconcile.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { keptMail, mailTo } from "@/tests/support/fake_smtp.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse } from "@/tests/support/house.ts";
import {
  BY_CARD,
  countOf,
  deliverAll,
  ledgerOf,
  NO_SWEEPS,
  noticesOf,
  passDeadline,
  stored,
  times,
} from "./helpers.ts";

Deno.test("paying by card", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS, DATABASE_POOL_SIZE: "1" });
  await using twin = await house.twin({ DATABASE_POOL_SIZE: "4" });
  const event = await house.addEvent({ testMode: false });
  const statusOf = async (order: { id: string }) => (await house.order(order)).status;
  const orderPage = async (order: { id: string }) => (await house.request(`/orders/${order.id}`)).text;

  await t.step("the order keeps its seats, and has no codes until the money comes", async () => {
    const order = await house.buy(event, [1, 2], BY_CARD);
    assert.deepEqual([order.status, order.tickets[0].code], ["pending", null]);
    assert.equal(order.paymentUrl, stripe.sessionOf(order).url);
    assertRefused(await house.tryHold(event, [1]), 409, "seat_taken");
    stripe.pay(order);
    await deliverAll(house, stripe);
    const paid = await house.order(order);
    assert.deepEqual([paid.status, paid.paymentUrl, stripe.charged(order)], ["paid", undefined, 5000]);
    assert(paid.tickets[0].code);
    const form = new URLSearchParams(stripe.calls[0].text);
    assert.deepEqual([...form].filter(([, value]) => value.includes(order.id)).map(([name]) => name), [
      "success_url",
      "cancel_url",
    ]);
  });

  await t.step("repeats on two servers at once give one order and one page", async () => {
    const hold = await house.hold(event, [3]);
    const before = stripe.sessions.length;
    stripe.fault = () => stripe.pause(150);
    const answers = await times(12, (index) => (index % 2 ? house : twin).tryCheckout(hold, BY_CARD));
    stripe.fault = () => undefined;
    assert.deepEqual([countOf(answers, 201), countOf(answers, 200)], [1, 11]);
    assert.deepEqual([...new Set(answers.map(({ body }) => body.paymentUrl))], [stripe.sessions.at(-1)!.url]);
    assert.equal(stripe.sessions.length, before + 1);
  });

  await t.step("the webhook repeats and races the returning browser: one transition, one mail", async () => {
    const order = await house.buy(event, [4], { ...BY_CARD, email: "race@example.org" });
    stripe.pay(order);
    const [webhook] = stripe.outbox.splice(0);
    const [statuses] = await Promise.all([
      times(8, (index) => stripe.send(index % 2 ? house : twin, { ...webhook, id: `evt_race_${index % 3}` })),
      times(4, () => twin.request(`/orders/${order.id}`)),
    ]);
    assert.deepEqual([...new Set(statuses)], [200]);
    assert.deepEqual(await ledgerOf(house, order), ["payment 2500"]);
    assert.deepEqual(await noticesOf(house, order), ["order.paid"]);
    await mailTo(house, "race@example.org");
    assert.equal((await keptMail(house, "race@example.org")).length, 1);
  });

  await t.step("the returning browser gets its tickets before any webhook", async () => {
    const order = await house.buy(event, [5], BY_CARD);
    stripe.pay(order);
    assert.match(await orderPage(order), /tickets\.pdf/);
  });

  await t.step(
    "while the result is unknown the page says pending, and reloads do not flood Stripe",
    async () => {
      const order = await house.buy(event, [6], BY_CARD);
      await house
        .sql`update payment_requests set refresh_at = now() + interval '1 hour' where order_id = ${order.id}`;
      const calls = stripe.calls.length;
      await times(5, () => orderPage(order));
      assert.equal(stripe.calls.length, calls);

      await house.sql`update payment_requests set refresh_at = null where order_id = ${order.id}`;
      stripe.fault = () => "refuse";
      const html = await orderPage(order);
      stripe.fault = () => undefined;
      assert(stripe.calls.length > calls);
      assert.match(html, /Payment pending/);
      assert.doesNotMatch(html, /fail|declined/i);
    },
  );

  await t.step("a buyer who comes back unpaid can resume, or cancel and pay another way", async () => {
    const hold = await house.hold(event, [7]);
    const order = bodyOf(await house.tryCheckout(hold, BY_CARD), 201);
    const press = async (intent: string) =>
      (await house.post(`/orders/${order.id}/payment`, { intent })).headers.get("location");
    assert.equal(await press("resume"), order.paymentUrl);
    assert.equal(await press("cancel"), `/holds/${hold.id}`);
    assert.equal(stripe.pay(order), false);
    const again = bodyOf(await house.tryCheckout(hold, BY_CARD), 201);
    await deliverAll(house, stripe);
    assert.deepEqual([await statusOf(order), await statusOf(again)], ["cancelled", "pending"]);

    stripe.pay(again);
    await house.post(`/orders/${again.id}/payment`, { intent: "cancel" });
    assert.equal(await statusOf(again), "paid", "to cancel what is already paid confirms it");
  });

  await t.step("money after the deadline gets the same seats if they are free", async () => {
    const order = await house.buy(event, [8], BY_CARD);
    await passDeadline(house, order, 600);
    await endOverdueOrders(house.services);
    assert.equal(await statusOf(order), "cancelled");
    stripe.pay(order);
    await deliverAll(house, stripe);
    const { status, tickets: [ticket] } = await house.order(order);
    assert.deepEqual([status, ticket.seatId, ticket.status], ["paid", 8, "valid"]);
  });

  await t.step("and otherwise a refund, with a mail that says so", async () => {
    const order = await house.buy(event, [9, 10], { ...BY_CARD, email: "late@example.org" });
    await passDeadline(house, order);
    const rival = await eventually(() => house.hold(event, [10]));
    stripe.pay(order);
    const events = stripe.outbox.splice(0);
    await Promise.all([deliverAll(house, stripe, events), deliverAll(twin, stripe, events)]);
    await eventually(() => stripe.refunded(order) === 5000);
    const { status, refunded, tickets } = await house.order(order);
    assert.deepEqual([status, refunded, tickets[0].code], ["refunded", 5000, null]);
    assert.deepEqual(await ledgerOf(house, order), ["payment 5000", "refund -5000"]);
    assert.match((await mailTo(house, "late@example.org", /refund/i)).text, /seats/);
    bodyOf(await house.tryCheckout(rival, BY_CARD), 201);
  });

  await t.step("an overdue order stays pending while Stripe cannot say, and is paid if it was", async () => {
    const order = await house.buy(event, [11], BY_CARD);
    stripe.pay(order);
    await passDeadline(house, order);
    await endOverdueOrders(house.services);
    assert.equal(await statusOf(order), "pending");
    await reconcilePayments(house.services);
    assert.equal(await statusOf(order), "paid");
  });

  await t.step("a delayed method keeps the seats until its result, in any order of events", async () => {
    const [good, bad, silent] = await times(3, (index) => house.buy(event, [12 + index], BY_CARD));
    for (const order of [good, bad, silent]) stripe.pay(order, { delayed: true });
    const { events: completed } = await stripe.deliver(house);
    assert(Date.parse((await house.order(good)).payBy) > Date.now() + 13 * 86_400_000);
    assert.match(await orderPage(good), /pending at your bank/);
    assert.equal((await house.post(`/orders/${good.id}/payment`, { intent: "cancel" })).status, 409);

    stripe.settle(good, "succeeded");
    stripe.settle(bad, "failed");
    await deliverAll(house, stripe, [
      ...stripe.outbox.splice(0),
      ...completed.map((e) => ({ ...e, id: `${e.id}2` })),
    ]);
    stripe.settle(silent, "failed");
    await house.sql`update payment_requests set check_at = now() where order_id = ${silent.id}`;
    await reconcilePayments(house.services);
    assert.deepEqual(await Promise.all([good, bad, silent].map(statusOf)), [
      "paid",
      "cancelled",
      "cancelled",
    ]);
  });

  await t.step("a card payment for an order that was paid in cash meanwhile goes back", async () => {
    const order = await house.buy(event, [15], BY_CARD);
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/payments`, { method: "cash" }), 201);
    stripe.pay(order);
    await deliverAll(house, stripe);
    await eventually(() => stripe.refunded(order) === 2500);
    assert.equal(await statusOf(order), "paid");
  });

  await t.step("a payment of the wrong amount buys nothing, goes back and is flagged", async () => {
    const order = await house.buy(event, [16], BY_CARD);
    stripe.sessionOf(order).amount_total = 100;
    stripe.pay(order);
    await deliverAll(house, stripe);
    await eventually(() => stripe.refunded(order) === 100);
    assert.equal((await stored(house, order)).flag, "wrong_amount");
  });

  await t.step("a webhook needs a fresh signature, and may be larger than 64 KB", async () => {
    const order = await house.buy(event, [17], BY_CARD);
    stripe.pay(order);
    const webhook = stripe.outbox.pop()!;
    assert.equal(await stripe.send(house, webhook, { secret: "whsec_other" }), 422);
    assert.equal(await stripe.send(house, webhook, { ageSeconds: 600 }), 422);
    assertRefused(
      await house.request("/webhooks/stripe", { method: "POST", body: "{}" }),
      422,
      "invalid_signature",
    );
    assertRefused(await house.request("/webhooks/other", { method: "POST", body: "{}" }), 404, "not_found");
    assert.equal(await statusOf(order), "pending");
    assert.equal(await stripe.send(house, { ...webhook, note: "ä".repeat(100_000) }), 200);
    assert.equal(await statusOf(order), "paid");
  });

  await t.step("events about another shop's payments are accepted and ignored", async () => {
    const object = {
      id: "cs_other",
      payment_status: "paid",
      payment_intent: "pi_other",
      amount: 1,
      currency: "eur",
    };
    for (const type of ["checkout.session.completed", "refund.created", "customer.created"]) {
      assert.equal(await stripe.send(house, { id: `evt_${type}`, type, data: { object } }), 200);
    }
    await deliverAll(house, stripe);
    assert.equal((await house.sql`select from payments where provider_ref = 'pi_other'`).length, 0);
  });

  await house.assertInvariants();
});

Deno.test("with no webhook at all, the sweep ends every card order", async (t) => {
  await using stripe = new FakeStripe();
  await using first = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const event = await first.addEvent({ holdSeconds: 2 });
  bodyOf(
    await first.staffApi("POST", `/events/${event.slug}/promos`, {
      code: "ONCE",
      percentOff: 10,
      maxOrders: 1,
    }),
    201,
  );
  const walker = await first.buy(event, [1], { ...BY_CARD, promoCode: "once" });
  const payer = await first.buy(event, [2], BY_CARD);
  stripe.pay(payer);
  // The first server never looks at its orders again, as if it had died.
  await using second = await first.twin({ SWEEP_SECONDS: "1" });

  await t.step("reconciliation issues the ticket that was charged for", async () => {
    await eventually(async () => (await second.order(payer)).tickets[0].status === "valid");
    assert.deepEqual(await ledgerOf(second, payer), ["payment 2500"]);
  });

  await t.step(
    "a buyer who walked away gives back the seats and the promo use, and can no longer pay",
    async () => {
      await eventually(async () => (await second.order(walker)).status === "cancelled");
      assert.equal(stripe.pay(walker), false);
      assert.equal((await second.buy(event, [1], { promoCode: "ONCE" })).total, 2250);
    },
  );

  await second.assertInvariants();
});
