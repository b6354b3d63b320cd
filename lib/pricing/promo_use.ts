import type { Event } from "@/lib/events/event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { fieldRefusal, invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import type { Discount } from "./quote.ts";

/** A code of an event, of a show, or with neither of everything. Its limits count over all of its orders. */
export interface Promo {
  id: number;
  eventId: number | null;
  showId: string | null;
  /** Upper case. */
  code: string;
  percentOff: number | null;
  amountOff: number | null;
  /** Of `amountOff`, unless that is in its own event's. */
  currency: string | null;
  /** Lets its holder buy before sales open. */
  presale: boolean;
  startsAt: Date | null;
  endsAt: Date | null;
  maxOrders: number | null;
  maxTickets: number | null;
  /** Set on the row that stands for a batch of single-use codes. */
  batchSize: number | null;
  /** Set on each of those codes. */
  batchId: number | null;
  ordersUsed: number;
  ticketsUsed: number;
  /** How many of those are test orders', which never use up the limits of real ones. */
  testOrdersUsed: number;
  testTicketsUsed: number;
}

export type PromoState = "active" | "not_yet" | "ended" | "used_up";

/** A code as it was typed for one event. */
export interface AskedCode {
  eventId: number;
  code: string;
}

/** What decides which codes reach an event. */
export type CodeTaker = Pick<Event, "id" | "showId" | "currency" | "testMode">;

export function storedCode(typed: string): string {
  return typed.trim().toUpperCase();
}

export function usesOf(promo: Promo, testMode: boolean): { orders: number; tickets: number } {
  return testMode
    ? { orders: promo.testOrdersUsed, tickets: promo.testTicketsUsed }
    : { orders: promo.ordersUsed - promo.testOrdersUsed, tickets: promo.ticketsUsed - promo.testTicketsUsed };
}

export function hasEnded({ endsAt }: Promo, now = new Date()): boolean {
  return endsAt !== null && endsAt <= now;
}

export function promoState(promo: Promo, testMode: boolean, now = new Date()): PromoState {
  if (hasEnded(promo, now)) return "ended";
  const spent = usesOf(promo, testMode).orders >= (promo.batchSize ?? promo.maxOrders ?? Infinity);
  if (spent || (!promo.batchSize && discountOf(promo, testMode).tickets <= 0)) return "used_up";
  return promo.startsAt && promo.startsAt > now ? "not_yet" : "active";
}

export function discountOf(promo: Promo, testMode: boolean): Discount {
  const { percentOff, amountOff, maxTickets } = promo;
  return { percentOff, amountOff, tickets: (maxTickets ?? Infinity) - usesOf(promo, testMode).tickets };
}

export function takesCurrency(promo: Promo, { currency }: CodeTaker): boolean {
  return (promo.currency ?? currency) === currency;
}

/**
 * What a code means for an event: the event's own, else its show's, else the one for everything. One that has
 * ended, or whose amount is in another currency, gives way to the next.
 */
export function promoFor(promos: Promo[], event: CodeTaker, typed: string): Promo | undefined {
  const code = storedCode(typed);
  const width = (promo: Promo): number =>
    (promo.eventId ? 0 : promo.showId ? 1 : 2) + (hasEnded(promo) || !takesCurrency(promo, event) ? 3 : 0);
  return promos.filter((promo) =>
    promo.code === code && (promo.eventId ?? event.id) === event.id &&
    (promo.showId ?? event.showId) === event.showId
  ).sort((a, b) => width(a) - width(b))[0];
}

export function whyUnusable(promo: Promo, event: CodeTaker): Refusal | null {
  const state = promoState(promo, event.testMode);
  if (state === "ended") return invalidCode(msg("This code has expired."));
  if (!takesCurrency(promo, event)) {
    return invalidCode(msg("This code is only for prices in {currency}.", { currency: promo.currency! }));
  }
  if (state === "used_up") return usedUp();
  return state === "not_yet" ? invalidCode(msg("This code is not valid yet.")) : null;
}

/** The promo that a buyer typed, if it can be used now. */
export async function findUsablePromo(sql: Reader, event: CodeTaker, code: string): Promise<Promo> {
  const promo = promoFor(await findPromos(sql, [{ eventId: event.id, code }]), event, code);
  if (!promo) throw unknownCode();
  const refusal = whyUnusable(promo, event);
  if (refusal) throw refusal;
  return promo;
}

/** All that the codes may mean, for `promoFor` to choose from. */
export function findPromos(sql: Reader, asked: AskedCode[]): Promise<Promo[]> {
  return select(sql, asked, false);
}

/** All that a transaction may count against, in one statement and in id order, so that none can deadlock. */
export function lockPromos(tx: Tx, asked: AskedCode[]): Promise<Promo[]> {
  return select(tx, asked, true);
}

function select(sql: Reader, asked: AskedCode[], lock: boolean): Promise<Promo[]> {
  if (asked.length === 0) return Promise.resolve([]);
  const codes = [...new Set(asked.map(({ code }) => storedCode(code)))];
  const eventIds = [...new Set(asked.map(({ eventId }) => eventId))];
  return sql<Promo[]>`
    select * from promos
    where code = any(${codes}::text[]) and batch_size is null
      and coalesce(event_id = any(${eventIds}::int[]), true)
      and (show_id is null or show_id = any(array(select show_id from events where id = any(${eventIds}::int[]))))
    order by id ${lock ? sql`for no key update` : sql``}`.execute();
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
