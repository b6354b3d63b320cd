import assert from "node:assert/strict";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { addSeason } from "./support.ts";

Deno.test("a season that is not paid at once", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse(stripe.settings);
  const later = { allowOffline: true, offlineInstructions: "By transfer." };
  const { slug, nights, hold, buy, tryHold } = await addSeason(house, Array(3).fill(later));
  const scan = (code: string) => house.staffApi("POST", `/events/${nights[1].slug}/checkins`, { code });
  const paid = (order: { id: string }) =>
    eventually(async () => {
      const now = await house.order(order);
      return now.status === "paid" && now;
    });

  await t.step("by card, it has its pass once the money has come", async () => {
    const order = await buy([1], { payment: "stripe" });
    assert.equal(order.passes[0].code, null);
    stripe.pay(order);
    await stripe.deliver(house);
    bodyOf(await scan((await paid(order)).passes[0].code), 201);
  });

  await t.step("an abandoned card payment gives the whole hold back", async () => {
    const held = await hold([2]);
    const order = bodyOf(await house.tryCheckout(held, { payment: "stripe" }), 201);
    await house.post(`/orders/${order.id}/payment`, { intent: "cancel" });
    assert.equal(bodyOf(await house.tryCheckout(held), 201).tickets.length, 3);
  });

  await t.step("a reservation that lapses frees every night", async () => {
    const order = await buy([3], { payment: "offline" });
    assertRefused(await house.tryHold(nights[2], [3]), 409, "seat_taken");
    await house.sql`update orders set pay_by = now() - interval '10 minutes' where id = ${order.id}`;
    await eventually(async () => (await tryHold([3])).status === 201);
  });

  await t.step("a booking owes only the nights that still take place", async () => {
    const sale = { seats: [4], payment: "collection", name: "Ada" };
    const order = bodyOf(await house.staffApi("POST", `/seasons/${slug}/sales`, sale), 201);
    bodyOf(await house.staffApi("POST", `/events/${nights[0].slug}/cancellation`, {}), 202);
    await eventually(async () => (await house.order(order)).due === 7778);
    const payment = await house.staffApi("POST", `/orders/${order.id}/payments`, {
      method: "cash",
      amount: 7778,
    });
    assert.ok(payment.status < 300, payment.text);
    bodyOf(await scan((await paid(order)).passes[0].code), 201);
  });

  await t.step("staff are told which night keeps buyers from a season", async () => {
    const staff = { headers: { cookie: (await signIn(house, "manager")).cookie } };
    const pageWith = async (night: object) =>
      (await house.request(`/admin/seasons/${(await addSeason(house, [{}, night])).slug}`, staff)).text;
    assert.match(await pageWith({ status: "paused" }), /Sales for Night 2 are paused/);
    const salesOpenAt = `${new Date().getFullYear() + 1}-12-01T10:00`;
    assert.match(await pageWith({ waitingRoom: true, salesOpenAt }), /waiting room of Night 2/);
  });

  await house.assertInvariants();
});
