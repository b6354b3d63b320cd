// Which seats of a basket take a pick-your-own offer.
import type { Order, OrderTicket } from "@/lib/orders/order.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import {
  chooseOffers,
  type CountedSeat,
  type NextStep,
  nextStep,
  type Offer,
  type OfferShare,
} from "@/lib/pricing/offer_steps.ts";
import { type OfferedShow, offersOnSale } from "@/lib/pricing/offers.ts";
import type { QuoteLine } from "@/lib/pricing/quote.ts";
import type { BasketItem } from "./basket.ts";

type Item = BasketItem & { seats: QuoteLine[] };

/** What more shows would save, and which they could be. */
export interface OfferHint extends NextStep {
  choices: OfferedShow[];
}

/** Comes after any code. */
export function applyOffers(offers: Offer[], items: Item[], orderId: string): void {
  if (offers.length === 0) return;
  for (
    const { offer: { id, name, steps }, seat: { line, ...seat }, off } of chooseOffers(offers, counted(items))
  ) {
    takeOff(line, { id, name, steps, ...seat, orderId, off, lost: 0 });
  }
}

/** For `carryOffers`. */
export function offersOf({ lines }: Order, tickets: OrderTicket[]): (OfferShare | null)[] {
  return tickets.map(({ line }) => lines.find(({ number }) => number === line)?.offer ?? null);
}

/** The new seats of an exchange, in seat order, keep the part of their price that the old ones had off. */
export function carryOffers(shares: (OfferShare | null)[], { seats }: Item): void {
  seats.toSorted((a, b) => a.place.id - b.place.id).forEach((seat, index) => {
    const share = shares[index];
    if (share) takeOff(seat, carriedShare(share, seat.price));
  });
}

export function carriedShare(share: OfferShare, price: number): OfferShare {
  const off = share.off && price && Math.min(price - 1, Math.round(price * share.off / share.price));
  return { ...share, price, off, lost: 0, was: share.off };
}

export async function offerHint(platform: Platform, items: Item[]): Promise<OfferHint | undefined> {
  const { offers, shows } = await offersOnSale(platform);
  if (offers.length === 0) return undefined;
  const next = nextStep(offers, counted(items), shows.map(({ id }) => id));
  return next && { ...next, choices: shows.filter(({ id }) => next.showIds.includes(id)) };
}

/** Seats that are free, in a season or cheaper by a code neither take an offer nor count towards one. */
function counted(items: Item[]): (CountedSeat & { line: QuoteLine })[] {
  return items.filter(({ event }) => !event.season).flatMap(({ event: { showId }, seats }) =>
    seats.filter(({ offer, price, discount }) => offer || (price > 0 && discount === 0))
      .map((line) => ({ showId, price: line.price + line.discount, line }))
  );
}

function takeOff(seat: QuoteLine, offer: OfferShare): void {
  seat.offer = offer;
  seat.price -= offer.off;
  seat.discount += offer.off;
}
