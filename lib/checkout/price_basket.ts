import type { Event } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { discountOf, findUsablePromo, type Promo } from "@/lib/pricing/promo_use.ts";
import { type Concession, type Quote, quote } from "@/lib/pricing/quote.ts";
import type { Hall } from "@/lib/venues/hall.ts";

export interface PriceChoices {
  concessions?: Concession[];
  promoCode?: string;
  /** For the box office: every ticket is free. */
  complimentary?: boolean;
}

export interface PricedBasket extends Quote {
  promo: Promo | null;
  /** How many tickets count against the promo's limit. */
  promoTickets: number;
}

/** What checking the hold out would cost now. The checkout page and the checkout itself both ask here. */
export async function priceBasket(
  sql: Reader,
  event: Event,
  hall: Hall,
  hold: Hold,
  { concessions, promoCode, complimentary }: PriceChoices,
): Promise<PricedBasket> {
  const places = hold.placeIds.map((id) => hall.place(id));
  // One code an order, and a basket that a presale code opened must count against that code.
  const code = hold.presaleCode ?? promoCode;
  const promo = code ? await findUsablePromo(sql, event.id, code) : null;
  const discount = complimentary
    ? { percentOff: 100, amountOff: null, tickets: Infinity }
    : promo
    ? discountOf(promo)
    : undefined;
  // A presale code's limit is on the tickets it lets through, not only on those it makes cheaper.
  const promoTickets = !promo ? 0 : Math.min(places.length, hold.presaleCode ? Infinity : discount!.tickets);
  return { ...quote(event, places, concessions, discount), promo, promoTickets };
}
