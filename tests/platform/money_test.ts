import assert from "node:assert/strict";
import * as fc from "fast-check";
import { amountToText, formatMoney, includedTax, parseAmount, spread, sum } from "@/lib/platform/money.ts";

const amount = fc.integer({ min: 0, max: 999_999_999 });

Deno.test("amounts are written with their currency's own decimals", () => {
  assert.equal(formatMoney(3000, "JPY", "en"), "¥3,000");
  assert.equal(formatMoney(2500, "KWD", "en"), "KWD\u00a02.500");
  assert.equal(formatMoney(2599, "EUR", "fi"), "25,99\u00a0€");
});

Deno.test("typed amounts take a point or a comma, and nothing ambiguous", () => {
  const typed = ["25", "25.5", " 25,50 ", "1 200,00", "1,200", "-1", "1e3", ""];
  assert.deepEqual(typed.map((text) => parseAmount(text, "EUR")), [
    2500,
    2550,
    2550,
    120000,
    null,
    null,
    null,
    null,
  ]);
  assert.equal(parseAmount("3.000", "JPY"), null);
});

Deno.test("a typed amount may carry the sign of its own currency", () => {
  const typed = ["£100", "£ 1 200.50", "100 £", "€100", "££100", "£"];
  assert.deepEqual(typed.map((text) => parseAmount(text, "GBP")), [10000, 120050, 10000, null, null, null]);
});

Deno.test("a space in an amount may only part thousands", () => {
  for (
    const text of [
      "12 50",
      "12 5",
      "1 2 50",
      "1 2500",
      "1250 000",
      "0 250",
      "12, 50",
      "12 ,50",
      "12,5 0",
      "12\u00a050",
    ]
  ) {
    assert.equal(parseAmount(text, "EUR"), null, text);
  }
  for (const text of ["1 250,00", "1\u00a0250", "1\u202f250.0"]) {
    assert.equal(parseAmount(text, "EUR"), 125_000);
  }
  assert.equal(parseAmount("1 250 000", "JPY"), 1_250_000);
  assert.deepEqual(["12 500", "12 500.000"].map((text) => parseAmount(text, "KWD")), [null, 12_500_000]);
});

Deno.test("any amount survives being written and read", async () => {
  await fc.assert(
    fc.property(amount, fc.constantFrom("EUR", "JPY", "KWD"), (minor, currency) => {
      assert.equal(parseAmount(amountToText(minor, currency), currency), minor);
    }),
    { seed: 7 },
  );
});

Deno.test("a spread adds up, and gives no part more than its weight or far from its share", async () => {
  await fc.assert(
    fc.property(fc.array(amount, { minLength: 1, maxLength: 40 }), fc.nat(1000), (weights, permille) => {
      const whole = Math.floor(sum(weights) * permille / 1000);
      const parts = spread(whole, weights);
      assert.equal(sum(parts), whole);
      parts.forEach((part, index) => {
        assert.ok(part >= 0 && part <= weights[index]);
        assert.ok(Math.abs(part - (whole * weights[index] / sum(weights) || 0)) < 1.001);
      });
    }),
    { seed: 7, numRuns: 500 },
  );
});

Deno.test("included tax is a part of the price, not an addition to it", () => {
  assert.deepEqual([includedTax(5000, 10), includedTax(12_550, 25.5), includedTax(5000, 0)], [455, 2550, 0]);
});
