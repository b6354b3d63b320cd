import assert from "node:assert/strict";
import { reconcilePayments } from "@/lib/checkout/reconcile.ts";
import { signIn } from "@/tests/support/staff.ts";
import { assertRefused } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse } from "@/tests/support/house.ts";
import { BY_CARD, deliverAll, NO_SWEEPS, passDeadline, times } from "./helpers.ts";

const HOUR_MS = 3_600_000;

Deno.test("Stripe accounts as venues set them up", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const event = await house.addEvent();
  const hoursLeft = async (order) =>
    Math.round((Date.parse((await house.order(order)).payBy) - Date.now()) / HOUR_MS);

  await t.step(
    "Managed Payments and automatic tax are turned off, whatever the account's default",
    async () => {
      await house.buy(event, [1], BY_CARD);
      assert.match(stripe.calls[0].text, /managed_payments\[enabled\]=false.*automatic_tax\[enabled\]=false/);
    },
  );

  await t.step(
    "a payment page on the account's own domain is reached without a form's redirect",
    async () => {
      stripe.pagesUrl = "https://pay.theatre.example";
      const { id } = await house.hold(event, [2]);
      const { headers } = await house.post(`/holds/${id}`, {
        name: "Ada",
        email: "ada@example.org",
        payment: "stripe",
      });
      const location = headers.get("location")!;
      assert.match(location, /^\/orders\//);
      const page = await eventually(async () => {
        const page = await house.request(location);
        return page.headers.get("refresh")!.includes("url=") && page;
      });
      assert.equal(page.status, 200);
      assert.match(page.headers.get("refresh")!, /^0; url=https:\/\/pay\.theatre\.example\/pay\/cs_/);
      assert.equal((await house.post(location, { intent: "resume" })).headers.get("location"), location);
      stripe.pagesUrl = undefined;
    },
  );

  await t.step("a voucher keeps its seats only for as long as the venue allows paying later", async () => {
    const later = await house.addEvent({ allowOffline: true, offlineHours: 48 });
    const [patient, strict, debit] = await times(
      3,
      (index) => house.buy(index === 0 ? later : event, [index + 3], BY_CARD),
    );
    for (const order of [patient, strict]) stripe.giveVoucher(order);
    stripe.pay(debit, { delayed: true });
    const events = stripe.outbox.splice(0);
    await deliverAll(house, stripe, [...events, ...events]);
    assert.deepEqual(await Promise.all([patient, strict, debit].map(hoursLeft)), [48, 0, 14 * 24]);
    assert.match((await house.request(`/orders/${patient.id}`)).text, /even if the voucher lasts longer/);

    await passDeadline(house, strict);
    await reconcilePayments(house.services);
    assert.equal((await house.order(strict)).status, "cancelled");
    stripe.settle(patient, "succeeded");
    await deliverAll(house, stripe);
    assert.equal((await house.order(patient)).status, "paid");
  });

  await t.step("thin events are named as the fault", async () => {
    await using quiet = await house.twin({ LOG_LEVEL: "silent" });
    const thin = { id: "evt_thin", object: "v2.core.event", type: "v1.checkout.session.completed" };
    const answer = await stripe.post(quiet, thin);
    assertRefused(answer, 422, "thin_event");
    assert.match(answer.body.detail, /Snapshot/);
  });

  await house.assertInvariants();
});

Deno.test("a rush of card orders shares transactions, and spends one call each", async () => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const event = await house.addEvent();
  const holds = await times(40, (index) => house.hold(event, [index + 1]));
  const orders = await Promise.all(
    holds.map((hold) =>
      eventually(async () =>
        (await house.tryCheckout(hold, BY_CARD)).body.paymentUrl && house.tryCheckout(hold, BY_CARD)
      )
    ),
  );
  for (const { body } of orders.slice(0, 30)) stripe.pay(body);
  const events = stripe.outbox.splice(0);
  assert.deepEqual(
    new Set(await Promise.all([...events, ...events].map((event) => stripe.send(house, event)))),
    new Set([200]),
  );

  await house.sql`update payment_requests set check_at = now() where check_at is not null`;
  await reconcilePayments(house.services);
  assert.equal(stripe.calls.length, 40);
  const [counts] = await house.sql`
    select count(distinct created_at) as placings, count(distinct paid_at) as payings, count(paid_at) as paid from orders`;
  assert.ok(counts.paid === 30 && counts.placings < 40 && counts.payings < 30, JSON.stringify(counts));
  await house.assertInvariants();
});

Deno.test("the waiting room's tab says when its rate is more than payments can take", async () => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, STRIPE_CALLS_PER_SECOND: "25" });
  const headers = { cookie: (await signIn(house)).cookie };
  for (const [admitPerMinute, warned] of [[1400, false], [1500, true]] as const) {
    const { slug } = await house.addEvent({ waitingRoom: true, admitPerMinute });
    const { text } = await house.request(`/admin/events/${slug}/queue`, { headers });
    assert.equal(/about 1,425 payments a minute/.test(text), warned);
  }
});

Deno.test("a call that is given up is hung up, and not made again behind the buyer's back", async () => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({
    ...stripe.settings,
    OUTSIDE_TIMEOUT_MS: "1000",
    OUTSIDE_RETRIES: "5",
  });
  stripe.fault = () => stripe.pause(60_000);
  assertRefused(
    await house.tryCheckout(await house.hold(await house.addEvent(), [1]), BY_CARD),
    503,
    "provider_unavailable",
  );
  await eventually(() => stripe.calls.every((call) => call.hasHungUp()));
  assert.deepEqual([stripe.calls.length <= 1, stripe.sessions.length], [true, 0]);
});
