// What "any three shows, 15% off" takes off which seats. Nothing here reads or writes.
import { sum } from "@/lib/platform/money.ts";

export interface Step {
  shows: number;
  percentOff: number;
}

/** A row of `offers`. */
export interface Offer {
  id: number;
  name: string;
  showIds: string[];
  /** The fewest shows first. */
  steps: Step[];
  active: boolean;
  version: number;
}

export interface CountedSeat {
  showId: string;
  /** Before the offer, and without the fee. */
  price: number;
}

/** A ticket's place in an offer, with the terms as they were at the sale. */
export interface OfferShare extends CountedSeat, Pick<Offer, "id" | "name" | "steps"> {
  /** The order that earned the discount. Exchanges take a share on to others. */
  orderId: string;
  /** What it has off its price today. */
  off: number;
  /** How much less that is than at the sale. Negative if it has taken the place of a seat that left. */
  lost: number;
  /** What the ticket that it was exchanged for had off, when the exchange began. */
  was?: number;
  /** It was returned, dropped or exchanged, and no longer counts. A night that the venue cancels still does. */
  left?: boolean;
}

export function percentFor(steps: Step[], shows: number): number {
  return steps.findLast((step) => step.shows <= shows)?.percentOff ?? 0;
}

/**
 * What comes off each seat. The dearest seat of every show makes the first set, the next dearest the second, and
 * so on, and each set has the step that its number of shows reaches. Each seat is rounded alone, so that what it
 * has off depends on no other's price.
 */
export function discountsFor(steps: Step[], seats: CountedSeat[]): number[] {
  const shows = [...Map.groupBy(seats.keys(), (index) => seats[index].showId).values()];
  const discounts = seats.map(() => 0);
  for (const indexes of shows) {
    indexes.sort((a, b) => seats[b].price - seats[a].price).forEach((index, set) => {
      const { price } = seats[index];
      const percent = percentFor(steps, shows.filter(({ length }) => length > set).length);
      // A ticket that became free would have no tax to go by, should it lose its discount.
      discounts[index] = Math.max(0, Math.min(price - 1, Math.round(price * percent / 100)));
    });
  }
  return discounts;
}

/** Gives each seat at most one offer. That which saves most goes first, and the next has the shows that are left. */
export function chooseOffers<Seat extends CountedSeat>(
  offers: Offer[],
  seats: Seat[],
): { offer: Offer; seat: Seat; off: number }[] {
  const [best] = offers.map((offer) => {
    const own = seats.filter(({ showId }) => offer.showIds.includes(showId));
    return { offer, own, discounts: discountsFor(offer.steps, own) };
  }).sort((a, b) => sum(b.discounts) - sum(a.discounts));
  if (!best || sum(best.discounts) === 0) return [];
  const { offer, own, discounts } = best;
  return [
    ...own.map((seat, index) => ({ offer, seat, off: discounts[index] })),
    ...chooseOffers(offers, seats.filter((seat) => !own.includes(seat))),
  ];
}

export interface NextStep {
  offer: Offer;
  /** How many more shows it takes, and which would do. */
  shows: number;
  showIds: string[];
  percentOff: number;
  /** On the seats that are chosen already, if as many are taken for the new shows. */
  saving: number;
}

/** The nearest step that would make these seats cheaper, by adding shows among those `onSale`. */
export function nextStep(offers: Offer[], seats: CountedSeat[], onSale: string[]): NextStep | undefined {
  const savingOf = (all: CountedSeat[]): number =>
    sum(chooseOffers(offers, all).filter(({ seat }) => seats.includes(seat)).map(({ off }) => off));
  const today = savingOf(seats);
  return offers.flatMap((offer): NextStep[] => {
    const chosen = Map.groupBy(seats.filter(({ showId }) => offer.showIds.includes(showId)), (s) => s.showId);
    const step = offer.steps.find(({ shows }) => shows > chosen.size);
    const showIds = offer.showIds.filter((id) => !chosen.has(id) && onSale.includes(id));
    if (chosen.size === 0 || !step || chosen.size + showIds.length < step.shows) return [];
    const shows = step.shows - chosen.size;
    const party = [...chosen.values()].sort((a, b) => b.length - a.length)[0];
    const added = showIds.slice(0, shows).flatMap((showId) => party.map(({ price }) => ({ showId, price })));
    const saving = savingOf([...seats, ...added]) - today;
    return saving > 0 ? [{ offer, shows, showIds, percentOff: step.percentOff, saving }] : [];
  }).sort((a, b) => a.shows - b.shows || b.saving - a.saving)[0];
}
