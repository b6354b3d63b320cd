import { list, type Message, msg, type Value, type Values } from "@/lib/i18n/message.ts";
import { contains, distance } from "@/lib/venues/layout/geometry.ts";
import { SeatGrid } from "@/lib/venues/layout/seat_grid.ts";
import { MAX_PLACES } from "@/lib/venues/plan.ts";
import { allSeats, type Draft, type Seat, SEAT_RADIUS } from "./draft.ts";
import { idsOf, type SeatIds } from "./seat_edits.ts";
import { tally } from "./tally.ts";

export interface Problem {
  message: Message;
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
    ? msg("The plan is empty. Add a section or a standing area.")
    : msg("The plan has {places, plural, other {# places}}, and a venue can have {max, number} places.", {
      places,
      max: MAX_PLACES,
    });
  return [{ message, blocksSaving: true }];
}

function repeats<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  return [...Map.groupBy(items, keyOf).values()].filter((group) => group.length > 1);
}

function repeatedNames(draft: Draft): Problem[] {
  const items = [...draft.sections, ...draft.areas.map(({ id, section }) => ({ id, name: section }))];
  return repeats(items, (item) => item.name).map((group) => ({
    message: msg(
      "The name “{name}” is used {count, plural, other {# times}}. " +
        "Give each section and standing area its own.",
      { name: group[0].name, count: group.length },
    ),
    blocksSaving: true,
    itemId: group[group.length - 1].id,
  }));
}

function repeatedSeats(draft: Draft): Problem[] {
  return draft.sections.flatMap(({ name, seats }) =>
    repeats(seats, (seat) => JSON.stringify([seat.row, seat.number])).map((group) => ({
      message: msg(
        "{section}, row {row} has {count, plural, other {# seats}} numbered {number}. " +
          "Give each its own number.",
        { section: name, row: group[0].row, count: group.length, number: group[0].number },
      ),
      blocksSaving: true,
      seatIds: idsOf(group),
    }))
  );
}

function overlaps(draft: Draft): Problem[] {
  const seats = allSeats(draft);
  const boxes = [draft.stage, ...draft.areas];
  const covered = seats.filter((seat) => boxes.some((box) => contains(box, seat)));
  const found: [Seat[], (values: Values) => Message][] = [
    [
      overlappingSeats(seats),
      (values) =>
        msg(
          "{count, plural, one {# seat in {sections} is} other {# seats in {sections} are}} on top of one another.",
          values,
        ),
    ],
    [
      covered,
      (values) =>
        msg(
          "{count, plural, one {# seat in {sections} is} other {# seats in {sections} are}} " +
            "on the stage or in a standing area.",
          values,
        ),
    ],
  ];
  return found.filter(([culprits]) => culprits.length > 0).map(([culprits, describe]) => ({
    message: describe({ count: culprits.length, sections: sectionsWith(draft, culprits) }),
    blocksSaving: false,
    seatIds: idsOf(culprits),
  }));
}

function sectionsWith(draft: Draft, seats: Seat[]): Value {
  const ids = idsOf(seats);
  const sections = draft.sections.filter((section) => section.seats.some((seat) => ids.has(seat.id)));
  return sections.length > 3
    ? msg("{count, plural, one {# section} other {# sections}}", { count: sections.length })
    : list(sections.map((section) => section.name));
}

function overlappingSeats(seats: Seat[]): Seat[] {
  const grid = new SeatGrid(OVERLAP_DISTANCE, seats);
  return seats.filter((seat) =>
    grid.near(seat).some((other) => other !== seat && distance(seat, other) < OVERLAP_DISTANCE)
  );
}
