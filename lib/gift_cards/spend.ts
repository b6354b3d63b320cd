import { money, msg } from "@/lib/i18n/message.ts";
import { takeFrom, totalOf } from "@/lib/ledger/balances.ts";
import type { Account, Funds } from "@/lib/ledger/entry.ts";
import type { Money } from "@/lib/ledger/payment.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { newId } from "@/lib/platform/ids.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { changeCards, lockCard, lockCardsFor } from "./balance.ts";
import { type CardBook, GIFT_CARD, type GiftCard, invalidCard, requireSpendable } from "./card.ts";
import { hashOf } from "./codes.ts";
import { findCards } from "./look_up.ts";

/** A payment that a card makes. */
export interface Spending extends Money {
  id: string;
  card: GiftCard;
}

export interface CardChoices {
  giftCards?: string[];
  /** What the buyer saw would be left to pay after the cards. */
  expectedDue?: number;
}

/** What is to be paid for, named by any of its events. */
export interface Purchase extends CardBook {
  eventId: number;
  due: number;
}

/** Those that exist, and those that made `refundable`. With neither it costs no statement. */
export function lockCardsByCode(tx: Tx, codes: string[], refundable: Funds[]): Promise<GiftCard[]> {
  return lockCardsFor(tx, codes.map(hashOf), refundable);
}

/** What each named card would pay, in the order given. Nothing changes until `noteSpending`. */
export function planSpending(
  cards: GiftCard[],
  { giftCards = [], expectedDue = Infinity }: CardChoices,
  purchase: Purchase,
): Spending[] {
  if (giftCards.length === 0) return [];
  let rest = purchase.due;
  const planned = [...new Set(giftCards.map(hashOf))].map((hash): Spending => {
    const card = requireSpendable(cards.find(({ codeHash }) => codeHash === hash), purchase);
    const amount = Math.min(rest, card.balance);
    rest -= amount;
    return { id: newId(purchase.eventId), method: GIFT_CARD, amount, card };
  });
  if (rest > expectedDue) {
    const text = msg("After gift cards, {due} is now left to pay. Please check it and confirm again.", {
      due: money(rest, purchase.currency),
    });
    throw new Refusal("conflict", "total_changed", text);
  }
  return planned.filter(({ amount }) => amount > 0);
}

/**
 * What the cards that paid towards an order before it ended would pay of `due` again, each no more than it did. One
 * whose code has been replaced since may no longer be this buyer's. They are not locked: see `takeSpending`.
 */
export async function planSpendingAgain(sql: Reader, order: Account, due: number): Promise<Spending[]> {
  if (due <= 0 || !order.entries.some(({ method }) => method === GIFT_CARD)) return [];
  const cards = await sql<(GiftCard & { paid: number })[]>`
    select c.*, -sum(e.amount) as paid from gift_card_entries e join gift_cards c on c.id = e.card_id
    where e.order_id = ${order.id} and e.kind = 'spent' and c.status = 'active' and not c.frozen
      and not exists (select from gift_card_entries where card_id = c.id and id > e.id and kind = 'reissued')
    group by c.id order by c.id`;
  const offered = cards.map((card) => (
    { id: newId(order.lines[0].eventId), method: GIFT_CARD, amount: Math.min(card.paid, card.balance), card }
  ));
  return takeFrom(offered.filter(({ amount }) => amount > 0), due);
}

/** So that the next order of the same transaction sees what is left. */
export function noteSpending(spendings: Spending[]): void {
  for (const { card, amount } of spendings) card.balance -= amount;
}

/** Takes orders' payments off their locked cards. */
export function saveSpending(tx: Tx, orders: { orderId: string; spendings: Spending[] }[]): Promise<void> {
  return changeCards(
    tx,
    orders.flatMap(({ orderId, spendings }) =>
      spendings.map(({ id, card, amount }) => ({
        card,
        kind: "spent" as const,
        amount: -amount,
        orderId,
        paymentId: id,
      }))
    ),
  );
}

/** Takes a payment that was planned before its card was locked, unless the card has changed too much since. */
export async function takeSpending(tx: Tx, orderId: string, spending: Spending): Promise<void> {
  const card = requireSpendable(await lockCard(tx, spending.card.id), spending.card);
  if (card.codeHash !== spending.card.codeHash) requireSpendable(undefined, card);
  if (card.balance < spending.amount) throw onlyLeft(card);
  await saveSpending(tx, [{ orderId, spendings: [spending] }]);
}

export function onlyLeft({ balance, currency }: GiftCard): Refusal {
  return invalidCard(msg("Only {amount} is left on this gift card.", { amount: money(balance, currency) }));
}

/** What cards would pay of a purchase now, and what they would then have left. */
export interface CardPreview {
  paid: number;
  left: number;
}

export async function previewSpending(
  sql: Reader,
  codes: string[],
  purchase: Purchase,
): Promise<CardPreview> {
  const cards = codes.length > 0 ? await findCards(sql, codes) : [];
  const paid = totalOf(planSpending(cards, { giftCards: codes }, purchase));
  return { paid, left: totalOf(cards.map(({ balance }) => ({ amount: balance }))) - paid };
}
