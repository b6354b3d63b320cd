import { msg } from "@/lib/i18n/message.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { type SeatRequest, wishesOf } from "./seat_request.ts";
import { findBest, type Pick } from "./best_available.ts";
import { seatsTaken } from "./claim.ts";
import type { Stock } from "./inventory.ts";
import { findLoneSeat } from "./single_seats.ts";

export interface Chooser {
  /** The places of the hold that is being changed. */
  own: number[];
  avoidSingles: boolean;
  /** How often this request has lost a place that was chosen for it. */
  collisions: number;
}

const SETTLE_SLACK_MS = 100;

/** Turns a request into places to claim, from memory alone. Null if the view sees too few for its wishes. */
export function choosePlaces(stock: Stock, request: SeatRequest, chooser: Chooser): Pick | Refusal | null {
  const { view } = stock;
  const { own, avoidSingles, collisions } = chooser;
  const named = request.seats ?? [];
  const refusal = refuseTaken(stock, request, own);
  if (refusal) return refusal;

  view.settle(SETTLE_SLACK_MS);
  if (avoidSingles) {
    // A seat that somebody is just now claiming is not left alone, nor is one that the selection cannot have.
    const isFree = (id: number): boolean => view.isOpen(id) || own.includes(id);
    const loneId = named.every(isFree) ? findLoneSeat(view, named, isFree) : null;
    if (loneId) return loneSeat(stock, loneId);
  }

  const pick = { placeIds: [...named], split: false };
  for (const wish of wishesOf(request)) {
    const found = findBest({
      view,
      avoidSingles,
      isOpen: (id) => (view.isOpen(id) || own.includes(id)) && !pick.placeIds.includes(id),
      ownSegments: own.length > 0 ? new Set(own.map((id) => view.segments.of[id])) : undefined,
      spread: 3 ** collisions,
    }, wish);
    if (!found) return null;
    pick.placeIds.push(...found.placeIds);
    pick.split ||= found.split;
  }
  return pick;
}

/** Refuses the named seats that are surely somebody else's. */
export function refuseTaken(
  { hall, view, keeper }: Stock,
  { seats }: SeatRequest,
  own?: number[],
): Refusal | null {
  if (!seats || !keeper.trusted) return null;
  const taken = seats.filter((id) => view.isSurelyTaken(id) && !own?.includes(id));
  return taken.length > 0 ? seatsTaken(hall, taken) : null;
}

function loneSeat({ hall }: Stock, id: number): Refusal {
  const message = msg("That would leave {seat} on its own. Please move along by one, or add that seat.", {
    seat: shortPlaceLabel(hall.place(id)),
  });
  return new Refusal("conflict", "single_seat_left", message, { seats: [id] });
}
