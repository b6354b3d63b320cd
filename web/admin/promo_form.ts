import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { amountToText, currencyExponent, parseAmount } from "@/lib/platform/money.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { type PromoInput, promoSchema } from "@/lib/pricing/promos.ts";

/** A new promo code as staff type it. An empty field means none, or no limit. */
export function readPromo(values: Record<string, string>, usualCurrency: string): PromoInput {
  const currency = parseInput(z.object({ currency: promoSchema.shape.currency }), values).currency ??
    usualCurrency;
  const text = (name: string): string | undefined => values[name]?.trim() || undefined;
  const number = (name: string): number | undefined =>
    text(name) ? Number(values[name].replace(",", ".").replace("%", "")) : undefined;
  const count = (name: string): number | undefined =>
    text(name) ? Number(/^\s*\d+\s*$/.exec(values[name])?.[0]) : undefined;
  const amountOff = text("amountOff") ? parseAmount(values.amountOff, currency) : undefined;
  if (amountOff === null) {
    const example = amountToText(5 * 10 ** currencyExponent(currency), currency);
    throw invalidField("amountOff", msg("Give an amount such as {example}.", { example }));
  }
  return parseInput(promoSchema, {
    code: text("code"),
    percentOff: number("percentOff"),
    amountOff,
    currency,
    presale: "presale" in values,
    startsAt: text("startsAt"),
    endsAt: text("endsAt"),
    maxOrders: count("maxOrders"),
    maxTickets: count("maxTickets"),
    count: count("count"),
  });
}
