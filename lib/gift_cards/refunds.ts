// What a refund does to cards: money goes back onto the one that paid, or comes off the one that was bought.
import { money, msg } from "@/lib/i18n/message.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import type { Account, Funds } from "@/lib/ledger/entry.ts";
import type { Line } from "@/lib/ledger/line.ts";
import type { Cache } from "@/lib/platform/cache.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { fieldRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { changeCards, createCard, lockCards, totalOfKind } from "./balance.ts";
import { type CardBook, GIFT_CARD, type GiftCard, invalidCard } from "./card.ts";
import { isOnCardLine, lockCardsOf } from "./purchases.ts";

/** Puts funds that cards paid back on them. Gives the events whose money went to a card that is void. */
export async function returnToCards(tx: Tx, orderId: string, funds: Funds[]): Promise<number[]> {
  const byPayment = Map.groupBy(funds.filter(({ method }) => method === GIFT_CARD), (each) => each.paymentId);
  if (byPayment.size === 0) return [];
  const spent = await tx<{ cardId: number; paymentId: string }[]>`
    select card_id, payment_id from gift_card_entries
    where kind = 'spent' and payment_id = any(${[...byPayment.keys()]}::uuid[])`;
  if (spent.length < byPayment.size) throw new Error("A gift card's payment has no card.");
  const cards = await lockCards(tx, spent.map(({ cardId }) => cardId));
  const changes = spent.map(({ cardId, paymentId }) => ({
    card: cards.find(({ id }) => id === cardId)!,
    kind: "returned" as const,
    amount: totalOf(byPayment.get(paymentId)!),
    orderId,
    paymentId,
  }));
  await changeCards(tx, changes);
  return changes.filter(({ card }) => card.status === "void")
    .flatMap(({ paymentId }) => byPayment.get(paymentId)!.map(({ eventId }) => eventId));
}

/** Puts funds that came as money on a new card of their order's. */
export async function giveCredit(
  tx: Tx,
  cache: Cache,
  order: Account & CardBook,
  funds: Funds[],
): Promise<void> {
  if (funds.length === 0) return;
  if (funds.some((each) => isOnCardLine(order, each))) {
    throw invalidCard(msg("A gift card cannot be refunded as another gift card."));
  }
  const { id: orderId, currency, testMode } = order;
  const card = await createCard(tx, cache, {
    currency,
    testMode,
    orderId,
    origin: "credit",
    amount: totalOf(funds),
  });
  await changeCards(
    tx,
    [...Map.groupBy(funds, ({ paymentId }) => paymentId)]
      .map(([paymentId, own]) => ({ card, kind: "credit", amount: totalOf(own), orderId, paymentId })),
  );
}

/** Takes what is refunded of cards' price off them. What has been spent cannot be refunded. */
export async function takeOffBoughtCards(tx: Tx, order: Account, shares: Funds[]): Promise<void> {
  const byLine = Map.groupBy(shares.filter((share) => isOnCardLine(order, share)), ({ line }) => line);
  if (byLine.size === 0) return;
  for (const card of await lockCardsOf(tx, [order.id])) {
    if (!byLine.has(card.line) || card.status === "unpaid") continue;
    const amount = totalOf(byLine.get(card.line)!);
    const remaining = await unspentOf(tx, card);
    if (amount > remaining) {
      const text = msg("Only {amount} is left on the gift card, so no more of its price can be refunded.", {
        amount: money(remaining, card.currency),
      });
      throw fieldRefusal("conflict", "refund_too_large", "amount", text, { remaining });
    }
    const orderId = order.id;
    await changeCards(tx, [
      ...amount > card.balance
        ? [{ card, kind: "voided" as const, amount: amount - card.balance, orderId }]
        : [],
      { card, kind: "purchase_refunded", amount: -amount, orderId },
    ]);
  }
}

/**
 * A card ends with its line. Not while its price is disputed: winning would then owe its buyer the whole price,
 * whatever they had spent.
 */
export async function voidBoughtCards(tx: Tx, orderId: string, ended: Line[]): Promise<void> {
  const numbers = ended.filter(({ kind }) => kind === GIFT_CARD).map(({ number }) => number);
  if (numbers.length === 0) return;
  const cards = await tx<GiftCard[]>`
    update gift_cards set status = 'void'
    where order_id = ${orderId} and line = any(${numbers}::int[]) and status <> 'unpaid' returning *`;
  if (cards.some(({ frozen }) => frozen)) {
    const text = msg(
      "The payment for this gift card is disputed, so it cannot be refunded. You can void the card.",
    );
    throw new Refusal("conflict", "order_disputed", text);
  }
  await changeCards(tx, cards.map((card) => ({ card, kind: "voided", amount: -card.balance, orderId })));
}

/** What staff voided was not spent, and its buyer may still have it back. */
export async function unspentOf(sql: Reader, card: GiftCard): Promise<number> {
  return card.balance - await totalOfKind(sql, card, "voided");
}
