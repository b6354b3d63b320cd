import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { Companions } from "@/lib/venues/companions.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { type SeatRequest, wishesOf } from "./seat_request.ts";
import { findBest, type Pick } from "./best_available.ts";
import { seatsTaken } from "./claim.ts";
import { keptCompanions, refuseCompanionAlone } from "./companion_seats.ts";
import type { Stock } from "./inventory.ts";
import { findLoneSeat } from "./single_seats.ts";

/** What binds a buyer's choice, and not that of staff. */
export interface Rules {
  avoidSingles: boolean;
  kept?: Companions;
}

export interface Chooser extends Rules {
  /** The places of the hold that is being changed. */
  own: number[];
  /** How often this request has lost a place that was chosen for it. */
  collisions: number;
}

const SETTLE_SLACK_MS = 100;

export function buyersRules(event: Event, hall: Hall): Rules {
  return { avoidSingles: event.avoidSingleSeats, kept: keptCompanions(event, hall) };
}

/** Turns a request into places to claim, from memory alone. Null if the view sees too few for its wishes. */
export function choosePlaces(stock: Stock, request: SeatRequest, chooser: Chooser): Pick | Refusal | null {
  const { view } = stock;
  const { own, avoidSingles, kept, collisions } = chooser;
  const named = request.seats ?? [];
  const refusal = refuseTaken(stock, request, own);
  if (refusal) return refusal;

  view.settle(SETTLE_SLACK_MS);
  const objection = refuseSelection(stock, named, chooser);
  if (objection) return objection;

  const pick = { placeIds: [...named], split: false };
  for (const wish of wishesOf(request)) {
    const found = findBest({
      view,
      avoidSingles,
      kept,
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

/** Refuses named seats that break a rule. */
export function refuseSelection(
  stock: Stock,
  named: number[],
  { own, avoidSingles, kept }: Omit<Chooser, "collisions">,
): Refusal | null {
  const { hall, view } = stock;
  // A wheelchair user's party cannot move along, so it may leave a single seat.
  if (kept && named.some((id) => kept.has(id))) return refuseCompanionAlone(hall, kept, named);
  if (!avoidSingles) return null;
  // A seat that somebody is just now claiming is not left alone, nor is one that the selection cannot have.
  const isFree = (id: number): boolean => (view.isOpen(id) || own.includes(id)) && !kept?.has(id);
  const loneId = named.every(isFree) ? findLoneSeat(view, named, isFree) : null;
  return loneId ? loneSeat(stock, loneId) : null;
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
