import assert from "node:assert/strict";
import { assertRefused, bodyOf } from "../support/client.ts";
import { RECORD, released, type Upgraded } from "./released.ts";

export async function tradeOn(t: Deno.TestContext, { house, steps, stripe }: Upgraded) {
  const [gala, dear] = [{ slug: RECORD.slugs.gala }, { slug: RECORD.slugs.dear }];

  await t.step("Stripe's old news, sent again, moves nothing", async () => {
    const orders = Object.values(RECORD.orders);
    const readAll = () => Promise.all(orders.map((order) => steps.found(order)));
    const before = await readAll();
    const news = [
      ...stripe.sessions.filter(({ payment_status }) => payment_status === "paid")
        .map((object) => ["checkout.session.completed", object] as const),
      ...stripe.refunds.map((object) => ["refund.updated", object] as const),
      ...stripe.disputes.map((object) => ["charge.dispute.updated", object] as const),
    ];
    stripe.outbox.push(
      ...news.map(([type, object], index) => ({
        id: `evt_again_${index}`,
        object: "event" as const,
        type,
        data: { object },
      })),
    );
    const refunds = stripe.refunds.length;
    await steps.settle();
    assert.deepEqual([await readAll(), stripe.refunds.length], [before, refunds]);
  });

  await t.step("a refund's idempotency key is remembered", async () => {
    const order = released("partlyRefunded");
    const key = { headers: { "idempotency-key": "before the upgrade" } };
    const repeat = bodyOf(
      await house.staffApi("POST", `/orders/${order.id}/refunds`, { amount: 1001 }, key),
      201,
    );
    assert.deepEqual([repeat.amount, repeat.refunded], [1001, order.refunded]);
  });

  await t.step("a ticket from a date without returns stays bound, and others can be returned", async () => {
    assertRefused(await steps.tryReturn(released("bound")), 409, "change_not_allowed");
    assert.equal(bodyOf(await steps.tryReturn(released("even")), 201).amount, 2650);
    assertRefused(await steps.tryReturn(released("disputeLost")), 409, "order_disputed");
  });

  await t.step("old tickets are exchanged, reseated and given away", async () => {
    const order = await steps.pay(await steps.exchange(released("concession"), dear, [90, 91], "stripe"));
    assert.equal(stripe.charged(order), 8300 - 4133);
    const { id, tickets } = released("percentOff");
    bodyOf(
      await house.staffApi("POST", `/orders/${id}/reseatings`, { tickets: [tickets[0].id], seats: [96] }),
      201,
    );
    const transfer = { ticket: tickets[1].id, name: "Bo", email: "bo@example.org" };
    bodyOf(await house.api("POST", `/orders/${id}/transfers`, transfer), 201);
  });

  await t.step("each released code admits if, and only if, its ticket is valid and unused", async () => {
    const path = `/events/${gala.slug}/tickets`;
    const states = new Map<string, string>();
    for (const { id, status } of (await house.staffApi("GET", path)).body.items) states.set(id, status);
    const answers = new Set();
    for (const { id, code, checkedInAt } of RECORD.answers[`GET ${path}`].items) {
      if (!code || !states.has(id)) continue;
      const { status } = await house.staffApi("POST", `/events/${gala.slug}/checkins`, { code });
      assert.equal(status, states.get(id) !== "valid" ? 422 : checkedInAt ? 409 : 201);
      answers.add(status);
    }
    assert.equal(answers.size, 3);
  });

  await t.step("cancelling every date gives each card payment back, to the minor unit", async () => {
    await steps.cancel(...Object.values(RECORD.slugs).map((slug) => ({ slug })));
    const kept = Object.keys(RECORD.orders).map((name) => [name, stripe.kept(released(name))]);
    assert.deepEqual(Object.fromEntries(kept.filter(([, amount]) => amount !== 0)), {
      // Staff paid this much in cash instead.
      repaidInCash: 2650,
      // It is still owed, since their disputes were won after their tickets had gone.
      disputeVoided: 2650,
      splitDebtFrom: 2500,
      // It went with a test order that was deleted.
      cardToDeleted: 2100,
    });
  });
}
