import assert from "node:assert/strict";
import { parseConfig } from "@/lib/platform/config.ts";
import { createLog } from "@/lib/platform/log.ts";
import { Outside, Unavailable } from "@/lib/platform/outside.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse } from "@/tests/support/house.ts";
import { BY_CARD, NO_SWEEPS, times } from "./helpers.ts";

function guarded(settings: Record<string, string>) {
  const outside = new Outside(parseConfig(settings), createLog("silent"));
  return { outside, guard: outside.guard("service", (error) => error.message === "transient") };
}

function failing(message: string, failures = Infinity) {
  const service = {
    calls: 0,
    call: () => ++service.calls <= failures ? Promise.reject(new Error(message)) : Promise.resolve("answer"),
  };
  return service;
}

Deno.test("a transient error is tried again, as often as the setting says", async () => {
  const { guard } = guarded({ OUTSIDE_RETRIES: "2", BREAKER_FAILURES: "100" });
  assert.equal(await guard.call(failing("transient", 2).call), "answer");
  const down = failing("transient");
  await assert.rejects(guard.call(down.call), Unavailable);
  assert.equal(down.calls, 3);
});

Deno.test("a definite error passes through at once, and never opens the breaker", async () => {
  const { guard } = guarded({ BREAKER_FAILURES: "1" });
  const strict = failing("no");
  await assert.rejects(guard.call(strict.call), { message: "no" });
  assert.deepEqual([strict.calls, guard.isOpen()], [1, false]);
});

Deno.test("a call that hangs is given up and told to stop", async () => {
  const { guard } = guarded({ OUTSIDE_TIMEOUT_MS: "10", OUTSIDE_RETRIES: "0" });
  const signals: AbortSignal[] = [];
  await assert.rejects(guard.call((signal) => new Promise(() => signals.push(signal))), Unavailable);
  assert(signals[0].aborted);
});

Deno.test("calls beyond the cap wait, and beyond the queue are refused untried", async () => {
  const { guard } = guarded({ OUTSIDE_CONCURRENCY: "2" });
  const gate = Promise.withResolvers<void>();
  let started = 0;
  const admitted = times(10, () => guard.call(() => (started++, gate.promise)));
  await assert.rejects(guard.call(() => Promise.resolve()), { untried: true });
  assert.equal(started, 2);
  gate.resolve();
  await admitted;
  assert.equal(started, 10);
});

Deno.test("each service has its own breaker, which closes again after a good call", async () => {
  const { guard, outside } = guarded({
    BREAKER_FAILURES: "2",
    OUTSIDE_RETRIES: "0",
    BREAKER_PAUSE_MS: "200",
  });
  const service = failing("transient", 2);
  for (const untried of [false, false, true]) await assert.rejects(guard.call(service.call), { untried });
  assert.equal(service.calls, 2);
  assert.equal(outside.guard("other", () => true).isOpen(), false);
  assert.deepEqual(outside.breakers().map(({ state }) => state), ["open", "closed"]);
  await eventually(() => guard.call(service.call));
  assert.equal(outside.breakers()[0].state, "closed");
});

Deno.test("when Stripe fails", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({
    ...stripe.settings,
    ...NO_SWEEPS,
    OUTSIDE_RETRIES: "1",
    BREAKER_FAILURES: "2",
    BREAKER_PAUSE_MS: "3600000",
  });
  const event = await house.addEvent();

  await t.step("an answer that was lost is asked for again, and makes no second session", async () => {
    stripe.fault = () => stripe.calls.length === 1 ? "lose_answer" : undefined;
    assert((await house.buy(event, [1], BY_CARD)).paymentUrl);
    assert.deepEqual([stripe.calls.length, stripe.sessions.length], [2, 1]);
  });

  await t.step("an amount below its minimum is refused with the reason, and the hold stays", async () => {
    const hold = await house.hold(await house.addEvent({ prices: [{ category: "*", amount: 10 }] }), [1]);
    const answer = await house.tryCheckout(hold, BY_CARD);
    assertRefused(answer, 422, "payment_rejected");
    assert.match(answer.body.detail, /below the minimum/);
    bodyOf(await house.tryCheckout(hold), 201);
  });

  await t.step("a Stripe that hangs costs the buyer one timeout, not the hold", async () => {
    await using impatient = await house.twin({ OUTSIDE_TIMEOUT_MS: "100", OUTSIDE_RETRIES: "0" });
    stripe.fault = () => stripe.pause(60_000);
    const hold = await impatient.hold(event, [2]);
    assertRefused(await impatient.tryCheckout(hold, BY_CARD), 503, "provider_unavailable");
    bodyOf(await impatient.tryCheckout(hold), 201);
  });

  await t.step("buyers keep their hold and promo use, and soon hear without a call being made", async () => {
    const promo = { code: "ONCE", percentOff: 10, maxOrders: 1 };
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/promos`, promo), 201);
    stripe.fault = () => "refuse";
    const hold = await house.hold(event, [3]);
    const first = await house.tryCheckout(hold, { ...BY_CARD, promoCode: "ONCE" });
    assertRefused(first, 503, "provider_unavailable");
    assert(first.headers.has("retry-after"));

    const calls = stripe.calls.length;
    assertRefused(await house.tryCheckout(hold, BY_CARD), 503, "provider_unavailable");
    assert.equal(stripe.calls.length, calls);
    assertRefused(await house.tryHold(event, [3]), 409, "seat_taken");
    assert.equal(bodyOf(await house.api("GET", `/holds/${hold.id}`), 200).expiresAt, hold.expiresAt);
    assert.equal(bodyOf(await house.tryCheckout(hold, { promoCode: "ONCE" }), 201).total, 2250);
  });

  await house.assertInvariants();
});
