// The only writer of what is on a card. Cards are locked in id order, after places, promo codes and add-ons.
import type { Funds } from "@/lib/ledger/entry.ts";
import type { Cache } from "@/lib/platform/cache.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { type CardBook, GIFT_CARD, type GiftCard, noSuchCard } from "./card.ts";
import { newCode } from "./codes.ts";
import { CARD_SALES_CACHE } from "./sales.ts";

export type CardEntryKind =
  /** Staff gave it, with no payment. */
  | "issued"
  | "bought"
  /** A refund that its buyer agreed to take this way. */
  | "credit"
  | "spent"
  /** What it had paid came back. */
  | "returned"
  | "purchase_refunded"
  /** Its purchase was refunded at the provider by more than was left, which the seller bears. */
  | "shortfall"
  | "voided"
  | "reissued"
  | "frozen"
  | "thawed";

export interface CardChange {
  card: GiftCard;
  kind: CardEntryKind;
  /** Onto the card is positive. */
  amount: number;
  orderId?: string | null;
  paymentId?: string;
  note?: string;
}

export type NewCard =
  & CardBook
  & Pick<GiftCard, "amount" | "origin">
  & Partial<Pick<GiftCard, "orderId" | "line" | "recipient" | "message">>;

/** It starts empty. One that is bought waits for its money. */
export async function createCard(tx: Tx, cache: Cache, card: NewCard): Promise<GiftCard> {
  const { currency, testMode, amount, origin, orderId = null, line = null, recipient = "", message = "" } =
    card;
  const row = {
    ...{ currency, testMode, amount, origin, orderId, line, recipient, message },
    ...await newCode(tx),
    status: origin === "bought" ? "unpaid" : "active",
  };
  const [created] = await tx<GiftCard[]>`insert into gift_cards ${tx(row)} returning *`;
  await cache.drop(tx, CARD_SALES_CACHE);
  return created;
}

export function lockCards(tx: Tx, ids: number[]): Promise<GiftCard[]> {
  return tx<GiftCard[]>`select * from gift_cards where id = any(${ids}::int[]) order by id for no key update`;
}

/** Locks at once the cards that are to be spent, by their codes' hashes, and those that `funds` may go back to. */
export async function lockCardsFor(
  tx: Tx,
  hashes: string[],
  funds: Pick<Funds, "method" | "paymentId">[],
): Promise<GiftCard[]> {
  const paymentIds = funds.filter(({ method }) => method === GIFT_CARD).map(({ paymentId }) => paymentId);
  if (hashes.length + paymentIds.length === 0) return [];
  return await tx<GiftCard[]>`
    select * from gift_cards
    where code_hash = any(${hashes}::text[]) or id = any(array(
      select card_id from gift_card_entries where kind = 'spent' and payment_id = any(${paymentIds}::uuid[])))
    order by id for no key update`;
}

export async function lockCard(tx: Tx, id: number): Promise<GiftCard> {
  const [card] = await lockCards(tx, [id]);
  if (!card) throw noSuchCard();
  return card;
}

export async function totalOfKind(sql: Reader, { id }: GiftCard, kind: CardEntryKind): Promise<number> {
  const [{ total }] = await sql<{ total: number }[]>`
    select coalesce(sum(amount), 0) as total from gift_card_entries where card_id = ${id} and kind = ${kind}`;
  return total;
}

/** Writes changes of locked cards. The table refuses an overdraft, should a caller ever miss one. */
export async function changeCards(tx: Tx, changes: CardChange[]): Promise<void> {
  if (changes.length === 0) return;
  const rows = changes.map(({ card, kind, amount, orderId = null, paymentId = null, note = "" }) => (
    { cardId: card.id, kind, amount, orderId, paymentId, note }
  ));
  const ids = rows.map(({ cardId }) => cardId);
  await Promise.all([
    insertRows(tx, "gift_card_entries", rows),
    tx`
      update gift_cards c set balance = balance + (
        select sum(change.amount)
        from unnest(${ids}::int[], ${
      rows.map(({ amount }) => String(amount))
    }::text[]::bigint[]) as change (id, amount)
        where change.id = c.id)
      where id = any(${ids}::int[])`.execute(),
  ]);
}
