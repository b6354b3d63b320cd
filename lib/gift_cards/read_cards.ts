import type { Reader } from "@/lib/platform/database.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import type { CardEntryKind } from "./balance.ts";
import { type CardBook, type GiftCard, noSuchCard } from "./card.ts";
import { codeOf } from "./codes.ts";

const PAGE_SIZE = 50;

export interface CardEntry {
  id: number;
  kind: CardEntryKind;
  amount: number;
  /** Its order's, if it has one. */
  reference: string | null;
  note: string;
  actor: string;
  createdAt: Date;
}

export interface ListedCard extends GiftCard {
  reference: string | null;
}

export async function getCard(sql: Reader, id: number): Promise<ListedCard> {
  const [card] = await sql<ListedCard[]>`
    select c.*, reference from gift_cards c left join orders o on o.id = c.order_id where c.id = ${id}`;
  if (!card) throw noSuchCard();
  return card;
}

/** The newest first. A card that was never paid for is only its order's business. */
export async function listCards(sql: Reader, after: number | null): Promise<Paged<ListedCard>> {
  const rows = await sql<ListedCard[]>`
    select c.*, reference from gift_cards c left join orders o on o.id = c.order_id
    where c.status <> 'unpaid' and ${after ? sql`c.id < ${after}` : sql`true`}
    order by c.id desc limit ${PAGE_SIZE + 1}`;
  return toPage(rows, PAGE_SIZE, ({ id }) => String(id));
}

/** What is left on all cards, real ones first. */
export function unspentTotals(sql: Reader): Promise<(CardBook & { cards: number; amount: number })[]> {
  return sql`
    select test_mode, currency, count(*) as cards, sum(balance) as amount from gift_cards
    where balance > 0 group by 1, 2 order by 1, 2`;
}

export function historyOf(sql: Reader, id: number): Promise<CardEntry[]> {
  return sql<CardEntry[]>`
    select e.id, kind, amount, reference, e.note, actor, e.created_at
    from gift_card_entries e left join orders o on o.id = e.order_id where card_id = ${id} order by e.id`;
}

/** A card that an order bought or was refunded to. */
export interface OrdersCard {
  card: GiftCard;
  /** Null unless it is the order's to show: the card works, and staff have not replaced its code. */
  code: string | null;
}

/** Nothing for the id of a part. */
export async function cardsOfOrder(sql: Reader, orderId: string): Promise<OrdersCard[]> {
  const cards = await sql<GiftCard[]>`select * from gift_cards where order_id = ${orderId} order by id`;
  return await Promise.all(cards.map(async (card) => (
    { card, code: card.status === "active" && !card.reissued ? await codeOf(sql, card) : null }
  )));
}

/** The numbers of the cards that have anything to do with an order. */
export async function cardNumbersOf(sql: Reader, orderId: string): Promise<number[]> {
  const rows = await sql<{ cardId: number }[]>`
    select distinct card_id from gift_card_entries where order_id = ${orderId} order by 1`;
  return rows.map(({ cardId }) => cardId);
}
