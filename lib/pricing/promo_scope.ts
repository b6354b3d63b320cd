import type { Event } from "@/lib/events/event.ts";
import type { Show } from "@/lib/events/show.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Promo } from "./promo_use.ts";

/** What a code is for: an event, a show, or with neither id everything. The rest is how staff give its terms. */
export interface PromoScope extends Pick<Promo, "eventId" | "showId"> {
  currency: string;
  timeZone: string;
  testMode: boolean;
}

export function eventScope({ id, currency, timeZone, testMode }: Event): PromoScope {
  return { eventId: id, showId: null, currency, timeZone, testMode };
}

export function showScope({ id, currency, timeZone, testMode }: Show): PromoScope {
  return { eventId: null, showId: id, currency, timeZone, testMode };
}

export async function everythingScope(sql: Reader): Promise<PromoScope> {
  const [seller] = await sql<{ currency: string; timeZone: string }[]>`select * from seller_defaults()`;
  return { eventId: null, showId: null, testMode: false, ...seller };
}

export function isEverything({ eventId, showId }: Pick<Promo, "eventId" | "showId">): boolean {
  return eventId === null && showId === null;
}

/** Staff see the count of test orders while they rehearse, and that of real ones as soon as there are any. */
export function showsTestUse(promo: Promo, scope: PromoScope): boolean {
  return scope.testMode && promo.ordersUsed === promo.testOrdersUsed;
}

/** The currencies of the events that it reaches, its own first. */
export async function currenciesOf(sql: Reader, scope: PromoScope): Promise<string[]> {
  const rows = scope.eventId ? [] : await sql<{ currency: string }[]>`
    select distinct currency from events
    where starts_at > now() and coalesce(show_id = ${scope.showId}::uuid, true) order by currency`;
  return [...new Set([scope.currency, ...rows.map(({ currency }) => currency)])];
}
