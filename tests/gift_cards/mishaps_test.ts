import assert from "node:assert/strict";
import { backUp } from "@/lib/backup/backup.ts";
import { endOverdueOrders, reconcilePayments } from "@/lib/checkout/reconcile.ts";
import { lockCard } from "@/lib/gift_cards/balance.ts";
import { connect, houseOn, ownedDatabase, restoreInto, scratchFolder } from "../backup/helpers.ts";
import { leftOf, offer, ticketIds } from "../extras/helpers.ts";
import { BY_CARD, deliverAll, jobsDone, NO_SWEEPS, passDeadline, tryRefund } from "../payments/helpers.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse } from "../support/house.ts";
import { balanceOf, cardsOf, issue, putOnSale } from "./helpers.ts";

Deno.test("gift cards when things go wrong", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const event = await house.addEvent({ allowExchanges: true });
  let lastSeat = 0;
  const seat = () => [++lastSeat];
  await putOnSale(house);
  async function partlySpentCard() {
    const body = { amount: 4000, name: "Ada", email: "ada@example.org", ...BY_CARD };
    const order = bodyOf(await house.api("POST", "/gift-cards/purchases", body), 201);
    stripe.pay(order);
    await deliverAll(house, stripe);
    const [card] = await cardsOf(house, order);
    await house.buy(event, seat(), { giftCards: [card.code] });
    return { order, card };
  }

  await t.step("a refund at the provider that fails puts back only what it took off the card", async () => {
    const { order, card } = await partlySpentCard();
    const refund = stripe.refundInDashboard(order, 4000);
    await deliverAll(house, stripe);
    stripe.finishRefund(refund, "failed");
    await deliverAll(house, stripe);
    assert.equal(await balanceOf(house, card), 1500);
  });

  await t.step("what was left on a void card is refunded once, at the provider or here", async () => {
    const { order, card } = await partlySpentCard();
    bodyOf(await house.staffApi("POST", `/gift-cards/${card.id}/cancellation`, {}), 200);
    const refund = stripe.refundInDashboard(order, 1500);
    await deliverAll(house, stripe);
    assertRefused(await house.staffApi("POST", `/gift-cards/${card.id}/refunds`), 409, "nothing_to_refund");
    stripe.finishRefund(refund, "failed");
    await deliverAll(house, stripe);
    assert.equal(await balanceOf(house, card), 0);
    assert.equal(bodyOf(await house.staffApi("POST", `/gift-cards/${card.id}/refunds`), 201).amount, 1500);
  });

  await t.step("the purchase of a frozen card is refunded only once its dispute is won", async () => {
    const { order, card } = await partlySpentCard();
    const dispute = stripe.dispute(order);
    await deliverAll(house, stripe);
    assertRefused(await tryRefund(house, order, { lines: [order.lines[0].id] }), 409, "order_disputed");
    stripe.closeDispute(dispute, "won");
    await deliverAll(house, stripe);
    assert.equal(bodyOf(await house.staffApi("POST", `/gift-cards/${card.id}/refunds`), 201).amount, 1500);
  });

  await t.step("a late payment of the rest takes the card's part again, if it is still there", async () => {
    async function payLate(meanwhile: (card: { id: number; code: string }) => unknown) {
      const card = await issue(house, 1000);
      const order = await house.buy(event, seat(), { giftCards: [card.code], ...BY_CARD });
      stripe.pay(order, { delayed: true });
      await deliverAll(house, stripe);
      await passDeadline(house, order, 3600);
      await reconcilePayments(house.services);
      await endOverdueOrders(house.services);
      assert.equal(await balanceOf(house, card), 1000);
      await meanwhile(card);
      stripe.settle(order, "succeeded");
      await deliverAll(house, stripe);
      await jobsDone(house, "refunds");
      return [(await house.order(order)).status, await balanceOf(house, card), stripe.refunded(order)];
    }
    assert.deepEqual(await payLate(() => {}), ["paid", 0, 0]);
    assert.deepEqual(
      await payLate(({ code }) => house.buy(event, seat(), { giftCards: [code] })),
      ["refunded", 0, 1500],
    );
    assert.deepEqual(
      await payLate(({ id }) => house.staffApi("POST", `/gift-cards/${id}/codes`, {})),
      ["refunded", 1000, 1500],
    );
  });

  await t.step("an exchange that spends one card and refunds to another locks them in order", async () => {
    const [first, second] = [await issue(house, 3000), await issue(house, 3000)];
    const { id } = await offer(house, `/events/${event.slug}`, { stock: 3 });
    const old = await house.buy(event, seat(), { giftCards: [first.code], addOns: [{ id, count: 1 }] });
    const dates = { startsAt: [`${new Date().getFullYear() + 2}-03-01T19:30`], status: "on_sale" };
    const [later] = bodyOf(await house.staffApi("POST", `/events/${event.slug}/copies`, dates), 201).items;
    await house.staffApi("POST", `/orders/${old.id}/refunds`, { amount: 700 });
    const holdId = (await house.hold(later, [1])).id;
    const trade = { tickets: ticketIds(old), holdId, giftCards: [second.code] };
    const { answer } = await house.services.db.transaction({}, async (tx) => {
      await lockCard(tx, first.id);
      const answer = house.api("POST", `/orders/${old.id}/exchanges`, trade);
      await eventually(async () =>
        (await tx`select from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))`)
          .length > 0
      );
      await tx`select from gift_cards where id = ${second.id} for no key update nowait`;
      return { answer };
    });
    bodyOf(await answer, 201);
    assert.deepEqual([await balanceOf(house, first), await balanceOf(house, second)], [1200, 2300]);
  });

  await t.step("cards, their codes and add-ons' stock survive a backup", async () => {
    const { order, card } = await partlySpentCard();
    const night = await house.addEvent();
    const { id } = await offer(house, `/events/${night.slug}`, { stock: 3 });
    await house.buy(night, [1], { addOns: [{ id, count: 2 }], donation: 300 });
    await house.assertInvariants();
    await using scratch = await scratchFolder();
    await using source = connect(house.environment.DATABASE_URL);
    await backUp(source.db, scratch.path("backup"));
    await using target = await ownedDatabase();
    await restoreInto(target.url, scratch.path("backup"));
    await using restored = await houseOn(target.url, stripe.settings);
    assert.deepEqual([await cardsOf(restored, order), await leftOf(restored, night)], [
      await cardsOf(house, order),
      1,
    ]);
    await restored.buy(night, [2], { giftCards: [card.code, (await issue(restored, 100)).code] });
    assert.equal(await balanceOf(restored, card), 0);
    await restored.assertInvariants();
  });
});
