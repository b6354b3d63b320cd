import assert from "node:assert/strict";
import { Rejected } from "@/lib/payments/provider.ts";
import { keySuits } from "@/lib/payments/providers/stripe.ts";
import { fromStripeAmount, toStripeAmount } from "@/lib/payments/providers/stripe_amounts.ts";

Deno.test("amounts reach Stripe in the unit that it expects, and come back the same", () => {
  const cases = {
    EUR: 2500,
    JPY: 2500,
    KWD: 2500,
    HUF: 2500,
    TWD: 2500,
    ISK: 250_000,
    UGX: 250_000,
    MGA: 25,
  };
  for (const [currency, atStripe] of Object.entries(cases)) {
    assert.equal(toStripeAmount(2500, currency), atStripe, currency);
    assert.equal(fromStripeAmount(atStripe, currency.toLowerCase()), 2500, currency);
  }
});

Deno.test("a fraction that Stripe cannot charge is refused, not rounded", () => {
  assert.throws(() => toStripeAmount(2550, "MGA"), Rejected);
});

Deno.test("live keys serve live events and test keys test events, except on a local stand-in", () => {
  const modes = (STRIPE_SECRET_KEY?: string, STRIPE_API_URL?: string) =>
    ["test", "live"].filter((mode) => keySuits({ STRIPE_SECRET_KEY, STRIPE_API_URL }, mode === "test"));
  assert.deepEqual(modes(), []);
  assert.deepEqual(modes("sk_live_x"), ["live"]);
  assert.deepEqual(modes("rk_test_x"), ["test"]);
  assert.deepEqual(modes("sk_test_x", "https://proxy.example.org"), ["test"]);
  assert.deepEqual(modes("sk_test_x", "http://127.0.0.1:1"), ["test", "live"]);
  assert.deepEqual(modes("sk_live_x", "http://127.0.0.1:1"), ["live"]);
});
