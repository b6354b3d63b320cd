import assert from "node:assert/strict";
import { audit } from "@/lib/audit/audit.ts";
import { endOverdueOrders, reconcilePayments } from "@/lib/checkout/reconcile.ts";
import { forgetTestOrders } from "@/lib/orders/test_orders.ts";
import { sum } from "@/lib/platform/money.ts";
import {
  buyByCard,
  BY_CARD,
  countOf,
  deliverAll,
  jobsDone,
  NO_SWEEPS,
  passDeadline,
  stored,
  times,
  tryRefund,
} from "../payments/helpers.ts";
import { assertRefused, bodyOf, newAddress } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { readPdf } from "../support/read_pdf.ts";
import { signIn } from "../support/staff.ts";
import { balanceOf, cardsOf, issue, putOnSale } from "./helpers.ts";

Deno.test("gift cards", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const prices = [{ category: "*", amount: 2500 }];
  const event = await house.addEvent({
    plan: gridPlan(10, 10),
    prices,
    taxPercent: 25,
    allowOffline: true,
    allowExchanges: true,
  });
  const staff = { headers: { cookie: (await signIn(house)).cookie } };
  let lastSeat = 0;
  const seat = () => [++lastSeat];
  const using = (...cards: { code: string }[]) => ({ giftCards: cards.map(({ code }) => code) });
  const tryBuy = async (fields: object) => house.tryCheckout(await house.hold(event, seat()), fields);
  const lookUp = (code: string, from?: string) =>
    house.api("POST", "/gift-cards/balance", { code }, { from });
  const refundAll = (order: { id: string; tickets: { id: string }[] }, more = {}) =>
    tryRefund(house, order, { tickets: order.tickets.map(({ id }) => id), ...more });
  const sell = (fields: object) =>
    house.staffApi("POST", `/events/${event.slug}/sales`, { seats: seat(), name: "Bo", ...fields });
  const mailSays = (order: { id: string }, text: string) =>
    eventually(async () =>
      (await house
        .sql`select from kept_mail where order_id = ${order.id} and strpos(content::text, ${text}) > 0`)
        .length > 0
    );
  async function buyCard(amount: number) {
    const body = {
      amount,
      name: "Ada",
      email: "ada@example.org",
      recipient: "Cy",
      message: "Enjoy",
      ...BY_CARD,
    };
    const order = bodyOf(await house.api("POST", "/gift-cards/purchases", body), 201);
    assert.deepEqual(
      (await cardsOf(house, order)).map(({ code, balance }: Record<string, unknown>) => [code, balance]),
      [[null, 0]],
    );
    stripe.pay(order);
    await deliverAll(house, stripe);
    return { order, card: (await cardsOf(house, order))[0] };
  }

  await t.step("a venue without any shows nothing of them", async () => {
    const page = await house.request(`/holds/${(await house.hold(event, seat())).id}`);
    assert.doesNotMatch(page.text, /gift.card/i);
    const body = { amount: 100, name: "Ada", email: "ada@example.org", payment: "test" };
    assertRefused(await house.api("POST", "/gift-cards/purchases", body), 409, "not_on_sale");
  });

  await t.step("one is spent in parts, however it is typed, and beside another way of paying", async () => {
    const card = await issue(house, 3500);
    const hold = await house.hold(event, seat());
    const typed = {
      giftCards: [` ${card.code.toLowerCase().replaceAll("-", " ")}`, card.code],
      payment: undefined,
    };
    const first = bodyOf(await house.tryCheckout(hold, typed), 201);
    assert.deepEqual([first.status, first.payment, first.payments], ["paid", "gift_card", [{
      method: "gift_card",
      amount: 2500,
    }]]);
    bodyOf(await house.tryCheckout(hold, typed), 200);
    assertRefused(await tryBuy(typed), 422, "payment_unavailable");
    assertRefused(await tryBuy({ ...using(card), expectedDue: 0 }), 409, "total_changed");
    const second = await buyByCard(house, stripe, event, seat(), using(card));
    assert.deepEqual(second.payments, [{ method: "gift_card", amount: 1000 }, {
      method: "stripe",
      amount: 1500,
    }]);
    assertRefused(await tryBuy(using(card)), 422, "gift_card_invalid");

    bodyOf(await refundAll(second), 201);
    await jobsDone(house, "refunds");
    assert.deepEqual([(await lookUp(card.code)).body.balance, stripe.refunded(second)], [1000, 1500]);
    await mailSays(second, "€10.00 is back on your gift card");
  });

  await t.step("one pays only in its own mode and currency", async () => {
    for (const fields of [{ testMode: false }, { currency: "GBP" }]) {
      assertRefused(await tryBuy(using(await issue(house, 5000, fields))), 422, "gift_card_invalid");
    }
  });

  await t.step("twenty buyers of two events spend one card once", async () => {
    const [card, other] = [await issue(house, 6000), await house.addEvent()];
    const holds = await times(
      20,
      (index) => index % 2 ? house.hold(event, seat()) : house.hold(other, [index + 1]),
    );
    const answers = await Promise.all(holds.map((hold) => house.tryCheckout(hold, using(card))));
    assert.deepEqual([countOf(answers, 201), countOf(answers, 422), await balanceOf(house, card)], [
      3,
      17,
      0,
    ]);
  });

  await t.step("an order that fails or lapses gives the money back", async () => {
    const card = await issue(house, 1000);
    assertRefused(await tryBuy({ ...using(card), payment: "test_decline" }), 402, "payment_declined");
    for (const payment of ["offline", "stripe"]) {
      const order = bodyOf(await tryBuy({ ...using(card), payment }), 201);
      assert.deepEqual([order.due, await balanceOf(house, card)], [1500, 0]);
      await passDeadline(house, order);
      await reconcilePayments(house.services);
      await endOverdueOrders(house.services);
      assert.equal(await balanceOf(house, card), 1000, payment);
    }
    const order = bodyOf(await tryBuy({ ...using(card), ...BY_CARD }), 201);
    stripe.pay(order);
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/cancellation`, {}), 204);
    assert.equal(await balanceOf(house, card), 1000);
    await deliverAll(house, stripe);
    assert.deepEqual([(await house.order(order)).status, await balanceOf(house, card)], ["paid", 0]);
  });

  await t.step("one pays at the counter, for a booking and in an exchange", async () => {
    const card = await issue(house, 3000);
    assert.equal(bodyOf(await sell(using(card)), 201).payment, "gift_card");
    assertRefused(await sell(using(card)), 422, "invalid_input");
    const mixed = bodyOf(await sell({ ...using(card), payment: "cash", cashReceived: 2000 }), 201);
    assert.deepEqual(mixed.payments, [{ method: "gift_card", amount: 500 }, {
      method: "cash",
      amount: 2000,
    }]);

    const booking = bodyOf(await sell({ payment: "collection" }), 201);
    const [small, large] = [await issue(house, 1000), await issue(house, 4000)];
    const form = { giftCard: small.code, key: "once" };
    for (const _ of [1, 2]) assert.equal((await house.post(`/orders/${booking.id}`, form)).status, 303);
    const paid = bodyOf(
      await house.staffApi("POST", `/orders/${booking.id}/payments`, { giftCard: large.code }),
      201,
    );
    assert.deepEqual([paid.status, await balanceOf(house, large)], ["paid", 2500]);

    const old = await house.buy(event, seat());
    bodyOf(await tryRefund(house, old, { amount: 700 }), 201);
    const trade = {
      tickets: [old.tickets[0].id],
      holdId: (await house.hold(event, seat())).id,
      ...using(large),
    };
    const exchanged = bodyOf(await house.api("POST", `/orders/${old.id}/exchanges`, trade), 201);
    assert.deepEqual([exchanged.status, await balanceOf(house, large)], ["paid", 1800]);
    bodyOf(await refundAll(exchanged), 201);
    assert.equal(await balanceOf(house, large), 2500);
  });

  await t.step("the checkout's form shows what is left to pay, and takes several cards", async () => {
    const giftCards = `${(await issue(house, 1000)).code} ${(await issue(house, 600)).code}`;
    const path = `/holds/${(await house.hold(event, seat())).id}`;
    assert.match((await house.post(path, { giftCards, intent: "update" })).text, /Order and pay €9\.00/);
    const form = { name: "Ada", email: "ada@example.org", payment: "test", expectedDue: "900" };
    assert.match(
      (await house.post(path, { ...form, giftCards: "nonsense" })).text,
      /do not know this gift card/,
    );
    const done = await house.post(path, { ...form, giftCards });
    assert.match((await house.request(done.headers.get("location")!)).text, /€16\.00 was paid by gift card/);
  });

  await t.step("a refund follows a card that was reissued, and waits on one that is void", async () => {
    const card = await issue(house, 6000);
    const orders = [await house.buy(event, seat(), using(card)), await house.buy(event, seat(), using(card))];
    const reissue = async () =>
      bodyOf(await house.staffApi("POST", `/gift-cards/${card.id}/codes`, {}), 201).code;
    const code = await reissue();
    assertRefused(await lookUp(card.code), 422, "gift_card_invalid");
    bodyOf(await refundAll(orders[0]), 201);
    assert.equal((await lookUp(code)).body.balance, 3500);
    bodyOf(await house.staffApi("POST", `/gift-cards/${card.id}/cancellation`, {}), 200);
    bodyOf(await refundAll(orders[1]), 201);
    assertRefused(await tryBuy({ giftCards: [code] }), 422, "gift_card_invalid");
    assert.equal((await stored(house, orders[1])).flag, "gift_card_void");
    assert.equal((await lookUp(await reissue())).body.balance, 2500);
  });

  await t.step("credit is given only when staff say that the buyer agrees", async () => {
    const paid = await buyByCard(house, stripe, event, seat());
    bodyOf(await refundAll(paid, { asCredit: true }), 201);
    const [credit] = await cardsOf(house, paid);
    assert.deepEqual([(await lookUp(credit.code)).body.balance, stripe.refunded(paid)], [2500, 0]);
    await mailSays(paid, "As you agreed");

    const [night, card] = [await house.addEvent(), await issue(house, 500)];
    const sale = { seats: [1], payment: "cash", email: "bo@example.org", ...using(card) };
    const order = bodyOf(await house.staffApi("POST", `/events/${night.slug}/sales`, sale), 201);
    bodyOf(await house.staffApi("POST", `/events/${night.slug}/cancellation`, {}), 202);
    await mailSays(order, "€5.00 is back on your gift card");
    assert.deepEqual([await cardsOf(house, order), await balanceOf(house, card)], [[], 500]);
    const [{ id }] = await house
      .sql`select id from refunds where order_id = ${order.id} and status = 'to_hand_back'`;
    await times(
      2,
      () => house.staffApi("POST", `/orders/${order.id}/handbacks`, { refund: id, method: "gift_card" }),
    );
    assert.deepEqual((await cardsOf(house, order)).map(({ balance }: { balance: number }) => balance), [
      2000,
    ]);
  });

  await t.step("one that is bought works once paid, and only what is unspent can be refunded", async () => {
    await putOnSale(house);
    const { order, card } = await buyCard(4000);
    assert.ok((await house.request(`/orders/${order.id}`)).text.includes(card.code));
    const [{ text }] = readPdf((await house.request(`/orders/${order.id}/gift-cards.pdf`)).bytes);
    for (const part of [card.code, "For Cy", "Enjoy", "€40.00"]) assert.ok(text.includes(part), part);
    await mailSays(order, "gift card (PDF)");

    await house.buy(event, seat(), using(card));
    assertRefused(await tryRefund(house, order, { lines: [order.lines[0].id] }), 409, "refund_too_large");
    const refund = () => house.staffApi("POST", `/gift-cards/${card.id}/refunds`);
    assert.equal(bodyOf(await refund(), 201).amount, 1500);
    assertRefused(await refund(), 409, "nothing_to_refund");
    await jobsDone(house, "refunds");
    assert.deepEqual([await balanceOf(house, card), stripe.refunded(order)], [0, 1500]);
  });

  await t.step("one cannot buy another, and the counter sells one once", async () => {
    const body = { amount: 900, name: "Ada", email: "ada@example.org", ...BY_CARD };
    const pending = bodyOf(await house.api("POST", "/gift-cards/purchases", body), 201);
    const giftCard = (await issue(house, 900)).code;
    assertRefused(
      await house.staffApi("POST", `/orders/${pending.id}/payments`, { giftCard }),
      422,
      "gift_card_invalid",
    );

    const form = { amount: "30,00", payment: "cash", key: "till-1" };
    const pages = await times(
      2,
      async () => (await house.post("/admin/gift-cards/sell", form, staff)).headers.get("location")!,
    );
    assert.equal(pages[0], pages[1]);
    assert.match((await house.request(pages[0], staff)).text, /Print gift card/);
    const [{ id }] = (await house.staffApi("GET", "/gift-cards")).body.items;
    bodyOf(await house.staffApi("POST", `/gift-cards/${id}/cancellation`, {}), 200);
    assert.equal(bodyOf(await house.staffApi("POST", `/gift-cards/${id}/refunds`), 201).amount, 3000);
    const [waiting] = await house.sql`select * from refunds where status = 'to_hand_back' and amount = 3000`;
    await house.staffApi("POST", `/orders/${waiting.orderId}/handbacks`, { refund: waiting.id });
  });

  await t.step(
    "a dispute freezes it, winning thaws it, and a refund at the provider comes off it",
    async () => {
      const { order, card } = await buyCard(4000);
      const dispute = stripe.dispute(order);
      await deliverAll(house, stripe);
      assertRefused(await tryBuy(using(card)), 422, "gift_card_invalid");
      await house.assertInvariants();
      stripe.closeDispute(dispute, "won");
      await deliverAll(house, stripe);
      await house.buy(event, seat(), using(card));
      stripe.refundInDashboard(order, 2000);
      await deliverAll(house, stripe);
      assert.equal(await balanceOf(house, card), 0);
    },
  );

  await t.step("guesses are limited, at checkout too", async () => {
    const [card, from, hold] = [await issue(house, 100), newAddress(), await house.hold(event, seat())];
    for (let guess = 0; guess < 10; guess++) {
      assertRefused(await lookUp(`wrong ${guess}`, from), 422, "gift_card_invalid");
      assertRefused(
        await house.tryCheckout(hold, { giftCards: [`${guess}`] }, { from }),
        422,
        "gift_card_invalid",
      );
    }
    assertRefused(await lookUp(card.code, from), 429, "too_many_attempts");
    assertRefused(await house.tryCheckout(hold, using(card), { from }), 429, "too_many_attempts");
    assert.match((await house.post("/gift-cards/balance", { code: card.code })).text, /€1\.00/);
  });

  await t.step("the same wrong code, sent again and again, is one guess", async () => {
    const [card, from] = [await issue(house, 100), newAddress()];
    for (let time = 0; time < 21; time++) {
      assertRefused(await lookUp("wrong", from), 422, "gift_card_invalid");
    }
    bodyOf(await lookUp(card.code, from), 200);
  });

  await t.step("erasing its buyer takes the message off a card, which goes on working", async () => {
    const { order, card } = await buyCard(1000);
    assert.ok((await house.staffApi("POST", "/erasures", { orderId: order.id })).status < 300);
    const [{ recipient, message }] = await cardsOf(house, order);
    assert.deepEqual([recipient, message, (await lookUp(card.code)).body.balance], ["", "", 1000]);
  });

  await t.step("no table holds a code", async () => {
    const card = await issue(house, 2500);
    await house.buy(event, seat(), using(card));
    assert.ok(
      (await house.post(`/admin/gift-cards/${card.id}`, { intent: "reveal" }, staff)).text.includes(
        card.code,
      ),
    );
    const tables = ["audit_log", "pgboss.job", "gift_cards", "idempotency_keys", "payments", "kept_mail"];
    for (const table of tables) {
      const rows = JSON.stringify(await house.sql.unsafe(`select * from ${table}`));
      assert.ok(!rows.includes(card.code) && !rows.includes(card.code.replaceAll("-", "")), table);
    }
  });

  await t.step("the books count spending apart from money, and owe what is unspent", async () => {
    const read = async (path: string) =>
      bodyOf(await house.staffApi("GET", `${path}?testMode=true&currency=EUR`), 200);
    const total = (items: { amount: number }[]) => sum(items.map(({ amount }) => amount));
    const takings: { method: string; movement: string; amount: number; tax: number }[] =
      (await read("/takings")).items;
    const byCard = takings.filter(({ method }) => method === "gift_card");
    assert.deepEqual(
      new Set(byCard.map(({ movement }) => movement)),
      new Set(["gift_card_spent", "gift_card_refund"]),
    );
    assert.ok(byCard.some(({ tax }) => tax > 0));

    const [{ unspent }] = await house
      .sql`select sum(balance) as unspent from gift_cards where test_mode and currency = 'EUR'`;
    assert.equal(total((await read("/owed")).giftCards), unspent);
    const journal: { account: string; debit: number; credit: number }[] = (await read("/journal")).items;
    const credit = (lines: typeof journal) => sum(lines.map(({ debit, credit }) => credit - debit));
    assert.deepEqual([credit(journal), credit(journal.filter(({ account }) => account === "gift_cards"))], [
      0,
      unspent,
    ]);
    const page = await house.request("/admin/books?book=test-EUR", staff);
    assert.match(page.text, /Less what gift cards paid/);
  });

  await t.step("the audit passes, also after going live, and catches a card that is wrong", async () => {
    await house.assertInvariants();
    const night = await house.addEvent();
    await house.buy(night, [1], using(await issue(house, 500)));
    await house.services.db.transaction({}, (tx) => forgetTestOrders(tx, night.id));
    const faults = async () =>
      (await audit(house.services.db)).filter(({ invariant, findings }) =>
        invariant === 6 && findings.length > 0
      ).length;
    assert.equal(await faults(), 0);
    await house.sql`update gift_cards set balance = balance + 1 where id = 1`;
    assert.equal(await faults(), 1);
    await house.sql`
      insert into gift_card_entries (card_id, kind, amount, payment_id)
      select 1, 'returned', 1, payment_id from gift_card_entries where card_id = 1 and kind = 'spent' limit 1`;
    assert.equal(await faults(), 1, "its history now agrees, and the ledger does not");
  });
});
