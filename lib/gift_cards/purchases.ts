// How a card follows the money that was put on it.
import { isDisputed } from "@/lib/ledger/balances.ts";
import type { Account, Entry, Movement } from "@/lib/ledger/entry.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { type CardChange, type CardEntryKind, changeCards, totalOfKind } from "./balance.ts";
import { GIFT_CARD, type GiftCard } from "./card.ts";

export function buysCards({ lines }: Pick<Account, "lines">): boolean {
  return lines.some(({ kind }) => kind === GIFT_CARD);
}

export function isOnCardLine({ lines }: Account, { line }: { line: number | null }): boolean {
  return lines.some(({ number, kind }) => number === line && kind === GIFT_CARD);
}

/** Those that these orders bought, or were refunded to. */
export function lockCardsOf(tx: Tx, orderIds: string[]): Promise<GiftCard[]> {
  return tx<GiftCard[]>`
    select * from gift_cards where order_id = any(${orderIds}::uuid[]) order by id for no key update`;
}

/** Fills the cards of orders that have just been paid. Orders without any cost no statement. */
export async function fillBoughtCards(tx: Tx, paid: Account[]): Promise<void> {
  const orders = paid.filter(buysCards);
  if (orders.length === 0) return;
  const cards = (await lockCardsOf(tx, orders.map(({ id }) => id))).filter(({ status }) =>
    status === "unpaid"
  );
  await tx`update gift_cards set status = 'active' where id = any(${cards.map(({ id }) => id)}::int[])`;
  await changeCards(
    tx,
    cards.map((card) => ({ card, kind: "bought", amount: card.amount, orderId: card.orderId })),
  );
}

/**
 * After `movements` that a provider made unasked: a card is frozen while money on it is disputed, and loses
 * what was refunded of its price.
 */
export async function followReversal(tx: Tx, orders: Account[], movements: Movement[]): Promise<void> {
  const cards = (await lockCardsOf(tx, orders.map(({ id }) => id))).filter(({ status }) =>
    status !== "unpaid"
  );
  for (const card of cards) {
    const order = orders.find(({ id }) => id === card.orderId)!;
    const refunds = movements.filter(({ orderId, line, kind }) =>
      orderId === order.id && line !== null && line === card.line && kind.startsWith("provider_refund")
    );
    const change = sum(refunds.map(({ share }) => share));
    const changes: CardChange[] = [];
    const note = (kind: CardChange["kind"], amount: number): number =>
      changes.push({ card, kind, amount, orderId: order.id });
    for (const [kind, amount] of await stepsOfRefund(tx, card, change)) if (amount !== 0) note(kind, amount);

    const frozen = await holdsDisputedMoney(tx, card, order);
    if (frozen !== card.frozen) {
      await tx`update gift_cards set frozen = ${frozen} where id = ${card.id}`;
      note(frozen ? "frozen" : "thawed", 0);
    }
    await changeCards(tx, changes);
  }
}

/**
 * A refund comes out of the balance, then out of what staff voided, and the seller bears the rest. One that fails
 * goes back the other way round, so it never gives a card what had been spent.
 */
async function stepsOfRefund(tx: Tx, card: GiftCard, change: number): Promise<[CardEntryKind, number][]> {
  if (change === 0) return [];
  if (change > 0) {
    const borne = Math.min(change, await totalOfKind(tx, card, "shortfall"));
    const voided = card.status === "void" ? change - borne : 0;
    return [["purchase_refunded", change], ["shortfall", -borne], ["voided", -voided]];
  }
  const lacking = Math.max(0, -change - card.balance);
  const voided = Math.min(lacking, -await totalOfKind(tx, card, "voided"));
  return [["voided", voided], ["shortfall", lacking - voided], ["purchase_refunded", change]];
}

/** Credit may come of a payment that exchanges have spread over other orders, and its dispute lands on any. */
async function holdsDisputedMoney(tx: Tx, card: GiftCard, order: Account): Promise<boolean> {
  const entries = card.origin === "bought" ? order.entries : await tx<Entry[]>`
    select l.* from gift_card_entries c join payments p on p.id = c.payment_id
    join ledger l on l.order_id = any(p.order_ids) and l.payment_id = p.id
    where c.card_id = ${card.id} and c.kind = 'credit'`;
  return isDisputed({ entries });
}
