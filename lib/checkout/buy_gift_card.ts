// A gift card is bought in an order of its own, which no other card can pay for.
import { z } from "zod";
import { createCard } from "@/lib/gift_cards/balance.ts";
import { cardAmountSchema, dedicationSchema, GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { fillBoughtCards } from "@/lib/gift_cards/purchases.ts";
import { type CardSales, getCardSales } from "@/lib/gift_cards/sales.ts";
import { money, msg, rule } from "@/lib/i18n/message.ts";
import { NO_EVENT } from "@/lib/ledger/line.ts";
import { type PaymentChoice, paymentChoices, type PaymentRules, termsFor } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { derivedId } from "@/lib/platform/ids.ts";
import { emailSchema, lineSchema } from "@/lib/platform/input.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { sharedSecret } from "@/lib/platform/secrets.ts";
import { checkoutSchema } from "./checkout.ts";
import type { Placed } from "./place_orders.ts";
import { placeWithoutHolds, type RequestWithoutHolds } from "./place_without_holds.ts";
import { startPayment } from "./start_payment.ts";

const PAY_SECONDS = 30 * 60;
/** Stolen bank cards are turned into gift cards, so online there is a most: this many of the largest suggestion. */
const MOST_TIMES_SUGGESTED = 10;

const cardSchema = dedicationSchema.extend({ amount: cardAmountSchema });

export const cardPurchaseSchema = checkoutSchema.pick({
  name: true,
  email: true,
  payment: true,
  language: true,
})
  .extend(cardSchema.shape);

export const cardSaleSchema = cardSchema.extend({
  payment: z.enum(["cash", "terminal"], rule("Choose a way to pay.")),
  name: lineSchema.default(""),
  email: emailSchema.optional().describe("The card and its receipt are mailed there"),
});

export function waysToBuyCard(services: PaymentServices, sales: CardSales): PaymentChoice[] {
  return paymentChoices(services, rulesOf(sales));
}

export function mostOnline({ amounts }: CardSales): number {
  return Math.max(...amounts) * MOST_TIMES_SUGGESTED;
}

/** A repeat with the same `key` and input gives the same order, so the key must be as secret as an order's id. */
export async function buyGiftCard(
  services: PaymentServices,
  input: z.output<typeof cardPurchaseSchema>,
  language: string,
  key: string,
): Promise<Placed> {
  const sales = await getCardSales(services);
  if (!sales.onSale) throw new Refusal("conflict", "not_on_sale", msg("Gift cards are not on sale online."));
  const most = mostOnline(sales);
  if (input.amount > most) {
    const text = msg("A gift card bought online can be for at most {amount}.", {
      amount: money(most, sales.currency),
    });
    throw invalidField("amount", text);
  }
  if (!waysToBuyCard(services, sales).some(({ name }) => name === input.payment)) {
    throw invalidField("payment", msg("Choose a way to pay."), "payment_unavailable");
  }
  if (input.payment === "test_decline") {
    throw new Refusal("declined", "payment_declined", msg("The payment was declined."));
  }
  const placed = await place(services, undefined, sales, input, {
    orderId: derivedId(NO_EVENT, "gift card", await saleSecret(services), key, JSON.stringify(input)),
    name: input.name,
    email: input.email,
    language: services.languages.choose(input.language || language),
    channel: "web",
    terms: (_events, due, now) => termsFor(services, [rulesOf(sales)], input.payment, due, now),
  });
  return { ...placed, order: await startPayment(services, placed.order) };
}

/** At the counter, whether or not cards are on sale online. A repeat with the same key and input sells no more. */
export async function sellGiftCard(
  services: PaymentServices,
  clerk: Actor,
  input: z.output<typeof cardSaleSchema>,
  language: string,
  key: string,
): Promise<Placed> {
  return await place(services, clerk, await getCardSales(services), input, {
    orderId: derivedId(
      NO_EVENT,
      "gift card sale",
      await saleSecret(services),
      clerk.label,
      key,
      JSON.stringify(input),
    ),
    name: input.name,
    email: input.email ?? "",
    language,
    channel: "box_office",
    terms: () => ({ method: input.payment }),
  });
}

/** A program's keys may be as plain as a count, and an order's id opens its card. */
function saleSecret({ db }: PaymentServices): Promise<string> {
  return sharedSecret(db, "gift card orders");
}

function place(
  services: PaymentServices,
  actor: Actor | undefined,
  { currency, testMode }: CardSales,
  { amount, recipient, message }: z.output<typeof cardSchema>,
  request: Omit<RequestWithoutHolds, "currency" | "testMode" | "extras">,
): Promise<Placed> {
  return services.db.transaction({ actor, idempotent: true }, async (tx) => {
    const book = { currency, testMode };
    const placed = await placeWithoutHolds(tx, services, {
      ...request,
      ...book,
      extras: [{ kind: GIFT_CARD, amount }],
    });
    if (!placed.created) return placed;
    const { order } = placed;
    await createCard(tx, services.cache, {
      ...{ ...book, amount, recipient, message },
      origin: "bought",
      orderId: order.id,
      line: order.lines[0].number,
    });
    if (order.status === "paid") await fillBoughtCards(tx, [order]);
    return placed;
  });
}

function rulesOf({ testMode }: CardSales): PaymentRules {
  return { testMode, allowOffline: false, holdSeconds: PAY_SECONDS };
}
