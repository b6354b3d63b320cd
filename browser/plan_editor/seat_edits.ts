import { distance, type Point, rounded } from "@/lib/venues/layout/geometry.ts";
import { allSeats, type Draft, placedSeats, type Seat, type Section } from "./draft.ts";

export type SeatIds = ReadonlySet<number>;

export function idsOf(seats: readonly Seat[]): SeatIds {
  return new Set(seats.map((seat) => seat.id));
}

/** Looks at seats where they stand now. */
export function seatsWhere(draft: Draft, matches: (seat: Seat) => boolean): SeatIds {
  return idsOf(allSeats(draft).filter(matches));
}

export function nearestSeat(draft: Draft, point: Point, reach: number): Seat | undefined {
  return allSeats(draft)
    .filter((seat) => distance(seat, point) <= reach)
    .sort((a, b) => distance(a, point) - distance(b, point))[0];
}

/** Sections without a chosen seat stay the same objects, and so are not drawn again. */
function changeSections(draft: Draft, ids: SeatIds, change: (section: Section) => Section): Draft {
  const sections = draft.sections
    .map((section) => section.seats.some((seat) => ids.has(seat.id)) ? change(section) : section)
    .filter((section) => section.seats.length > 0);
  return { ...draft, sections };
}

export function changeSeats(
  draft: Draft,
  ids: SeatIds,
  change: Partial<Pick<Seat, "category" | "accessible" | "number" | "row">>,
): Draft {
  return changeSections(draft, ids, (section) => ({
    ...section,
    seats: section.seats.map((seat) => ids.has(seat.id) ? { ...seat, ...change } : seat),
  }));
}

/** A section goes with its last seat. */
export function deleteSeats(draft: Draft, ids: SeatIds): Draft {
  return changeSections(draft, ids, (section) => ({
    ...section,
    seats: section.seats.filter((seat) => !ids.has(seat.id)),
  }));
}

export function moveSeats(draft: Draft, ids: SeatIds, by: Point): Draft {
  return changeSections(draft, ids, (section) => ({
    ...section,
    origin: section.pose,
    seats: placedSeats(section).map((seat) =>
      ids.has(seat.id) ? rounded({ ...seat, x: seat.x + by.x, y: seat.y + by.y }) : seat
    ),
  }));
}

/** The category of all these seats, or "" if they differ. */
export function sharedCategory(seats: readonly Seat[]): string {
  return seats.every((seat) => seat.category === seats[0].category) ? seats[0]?.category ?? "" : "";
}
