import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { fieldRefusal, invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import type { Discount } from "./quote.ts";

/** `maxOrders` and `maxTickets` both count over all of the code's orders. */
export interface Promo {
  id: number;
  eventId: number;
  /** Upper case. */
  code: string;
  percentOff: number | null;
  amountOff: number | null;
  /** Lets its holder buy before sales open. */
  presale: boolean;
  startsAt: Date | null;
  endsAt: Date | null;
  maxOrders: number | null;
  maxTickets: number | null;
  ordersUsed: number;
  ticketsUsed: number;
}

export type PromoState = "active" | "not_yet" | "ended" | "used_up";

/** A code as it was typed for one event. */
export interface AskedCode {
  eventId: number;
  code: string;
}

/** What one order takes of a code's limits. */
export interface PromoUse {
  promoId: number;
  tickets: number;
}

export function storedCode(typed: string): string {
  return typed.trim().toUpperCase();
}

export function promoState(promo: Promo, now = new Date()): PromoState {
  if (promo.endsAt && promo.endsAt <= now) return "ended";
  if (promo.ordersUsed >= (promo.maxOrders ?? Infinity) || discountOf(promo).tickets <= 0) return "used_up";
  return promo.startsAt && promo.startsAt > now ? "not_yet" : "active";
}

export function discountOf({ percentOff, amountOff, maxTickets, ticketsUsed }: Promo): Discount {
  return { percentOff, amountOff, tickets: (maxTickets ?? Infinity) - ticketsUsed };
}

export function whyUnusable(promo: Promo): Refusal | null {
  const state = promoState(promo);
  if (state === "used_up") return usedUp();
  if (state === "active") return null;
  return invalidCode(state === "ended" ? msg("This code has expired.") : msg("This code is not valid yet."));
}

/** The promo that a buyer typed, if it can be used now. */
export async function findUsablePromo(sql: Reader, eventId: number, code: string): Promise<Promo> {
  const [promo] = await findPromos(sql, [{ eventId, code }]);
  const refusal = promo ? whyUnusable(promo) : unknownCode();
  if (refusal) throw refusal;
  return promo;
}

export function findPromos(sql: Reader, asked: AskedCode[]): Promise<Promo[]> {
  return select(sql, asked, false);
}

/** All that a transaction may count against, in one statement and in id order, so that none can deadlock. */
export function lockPromos(tx: Tx, asked: AskedCode[]): Promise<Promo[]> {
  return select(tx, asked, true);
}

function select(sql: Reader, asked: AskedCode[], lock: boolean): Promise<Promo[]> {
  if (asked.length === 0) return Promise.resolve([]);
  return sql<Promo[]>`
    select * from promos where (event_id, code) in (
      select * from unnest(${asked.map(({ eventId }) => eventId)}::int[], ${
    asked.map(({ code }) => storedCode(code))
  }::text[]))
    order by id ${lock ? sql`for no key update` : sql``}`.execute();
}

/** Counts orders against their codes' limits, or refuses, after which the transaction must roll back. */
export async function takePromoUses(tx: Tx, uses: PromoUse[]): Promise<void> {
  for (const [id, orders, tickets] of totals(uses)) {
    const { count } = await tx`
      update promos set orders_used = orders_used + ${orders}, tickets_used = tickets_used + ${tickets}
      where id = ${id} and (max_orders is null or orders_used + ${orders} <= max_orders)
        and (max_tickets is null or tickets_used + ${tickets} <= max_tickets)`;
    if (count === 0) throw usedUp();
  }
}

export async function returnPromoUses(tx: Tx, uses: PromoUse[]): Promise<void> {
  for (const [id, orders, tickets] of totals(uses)) {
    await tx`
      update promos set orders_used = orders_used - ${orders}, tickets_used = tickets_used - ${tickets} where id = ${id}`;
  }
}

/** In id order, which is the order of the locks. */
function totals(uses: PromoUse[]): [id: number, orders: number, tickets: number][] {
  return [...Map.groupBy(uses, (use) => use.promoId)].sort(([a], [b]) => a - b)
    .map(([id, own]) => [id, own.length, own.reduce((total, use) => total + use.tickets, 0)]);
}

export function invalidCode(text: Message): Refusal {
  return invalidField("promoCode", text, "promo_invalid");
}

export function unknownCode(): Refusal {
  return invalidCode(msg("We do not know this code for this event. Check the spelling."));
}

export function usedUp(): Refusal {
  return fieldRefusal("conflict", "promo_used_up", "promoCode", msg("This code has been used up."));
}
