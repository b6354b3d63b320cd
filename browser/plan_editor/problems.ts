import { contains, distance } from "@/lib/venues/layout/geometry.ts";
import { SeatGrid } from "@/lib/venues/layout/seat_grid.ts";
import { MAX_PLACES } from "@/lib/venues/plan.ts";
import { allSeats, type Draft, type Seat, SEAT_RADIUS } from "./draft.ts";
import { idsOf, type SeatIds } from "./seat_edits.ts";
import { counted } from "@/lib/platform/counted.ts";
import { tally } from "./tally.ts";

export interface Problem {
  message: string;
  /** False for what is odd but can be sold, such as two seats on one spot. */
  blocksSaving: boolean;
  itemId?: number;
  seatIds?: SeatIds;
}

/** Seats that merely touch are common in tightly drawn imports. */
const OVERLAP_DISTANCE = 1.5 * SEAT_RADIUS;

export function findProblems(draft: Draft): Problem[] {
  return [...sizeProblems(draft), ...repeatedNames(draft), ...repeatedSeats(draft), ...overlaps(draft)];
}

function sizeProblems(draft: Draft): Problem[] {
  const { seats, standing } = tally(draft);
  const places = seats + standing;
  if (places > 0 && places <= MAX_PLACES) return [];
  const message = places === 0
    ? "The plan is empty. Add a section or a standing area."
    : `The plan has ${counted(places, "place")}, and a venue can have ${counted(MAX_PLACES, "place")}.`;
  return [{ message, blocksSaving: true }];
}

function repeats<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  return [...Map.groupBy(items, keyOf).values()].filter((group) => group.length > 1);
}

function repeatedNames(draft: Draft): Problem[] {
  const items = [...draft.sections, ...draft.areas.map(({ id, section }) => ({ id, name: section }))];
  return repeats(items, (item) => item.name).map((group) => ({
    message: `The name “${group[0].name}” is used ${group.length} times. ` +
      "Give each section and standing area its own.",
    blocksSaving: true,
    itemId: group[group.length - 1].id,
  }));
}

function repeatedSeats(draft: Draft): Problem[] {
  return draft.sections.flatMap(({ name, seats }) =>
    repeats(seats, (seat) => JSON.stringify([seat.row, seat.number])).map((group) => ({
      message: `${name}, row ${group[0].row} has ${group.length} seats numbered ${group[0].number}. ` +
        "Give each its own number.",
      blocksSaving: true,
      seatIds: idsOf(group),
    }))
  );
}

function overlaps(draft: Draft): Problem[] {
  const seats = allSeats(draft);
  const boxes = [draft.stage, ...draft.areas];
  const covered = seats.filter((seat) => boxes.some((box) => contains(box, seat)));
  const found: [Seat[], string][] = [
    [overlappingSeats(seats), "on top of one another"],
    [covered, "on the stage or in a standing area"],
  ];
  return found.filter(([culprits]) => culprits.length > 0).map(([culprits, where]) => {
    const seatIds = idsOf(culprits);
    const sections = draft.sections.filter((section) => section.seats.some((seat) => seatIds.has(seat.id)));
    const names = sections.length > 3
      ? counted(sections.length, "section")
      : new Intl.ListFormat("en").format(sections.map((section) => section.name));
    const verb = culprits.length === 1 ? "is" : "are";
    const message = `${counted(culprits.length, "seat")} in ${names} ${verb} ${where}.`;
    return { message, blocksSaving: false, seatIds };
  });
}

function overlappingSeats(seats: Seat[]): Seat[] {
  const grid = new SeatGrid(OVERLAP_DISTANCE, seats);
  return seats.filter((seat) =>
    grid.near(seat).some((other) => other !== seat && distance(seat, other) < OVERLAP_DISTANCE)
  );
}
