import { verbatim } from "@/lib/i18n/message.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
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

/** The promo that a buyer typed, if it can be used now. */
export async function findUsablePromo(sql: Reader, eventId: number, code: string): Promise<Promo> {
  const [promo] = await sql<Promo[]>`
    select * from promos where event_id = ${eventId} and code = ${code.trim().toUpperCase()}`;
  const refuse = (message: string): Refusal => invalidField("promoCode", message, "promo_invalid");
  if (!promo) throw refuse("We do not know this code for this event. Check the spelling.");
  if (promo.startsAt && promo.startsAt > new Date()) throw refuse("This code is not valid yet.");
  if (promo.endsAt && promo.endsAt <= new Date()) throw refuse("This code has expired.");
  if (promo.ordersUsed >= (promo.maxOrders ?? Infinity) || discountOf(promo).tickets <= 0) throw usedUp();
  return promo;
}

export function discountOf({ percentOff, amountOff, maxTickets, ticketsUsed }: Promo): Discount {
  return { percentOff, amountOff, tickets: (maxTickets ?? Infinity) - ticketsUsed };
}

/** Counts one order against the code's limits, or refuses. */
export async function takePromoUse(tx: Tx, promoId: number, tickets: number): Promise<void> {
  const { count } = await tx`
    update promos set orders_used = orders_used + 1, tickets_used = tickets_used + ${tickets}
    where id = ${promoId} and (max_orders is null or orders_used < max_orders)
      and (max_tickets is null or tickets_used + ${tickets} <= max_tickets)`;
  if (count === 0) throw usedUp();
}

export async function returnPromoUse(tx: Tx, promoId: number, tickets: number): Promise<void> {
  await tx`
    update promos set orders_used = orders_used - 1, tickets_used = tickets_used - ${tickets}
    where id = ${promoId}`;
}

function usedUp(): Refusal {
  const message = "This code has been used up.";
  return new Refusal("conflict", "promo_used_up", message, { fields: { promoCode: verbatim(message) } });
}
