import { type Bay, horseshoeBays, seatRow, seatsThatFit, spotsInRow } from "@/lib/demo/plans/bays.ts";
import { MAX_PLACES, type Plan } from "@/lib/venues/plan.ts";

const MIN_SEATS = 1_500;
const CATEGORIES = ["Lower tier", "Middle tier", "Upper tier"];
const ROW_DEPTH = 30;
const CONCOURSE = 80;
const AISLE = 68;

interface StandRow {
  section: string;
  row: string;
  category: string;
  bay: Bay;
  depth: number;
  count: number;
}

/** A three-tier bowl of exactly that many seats. Every row is of even length, so pairs can sell it out. */
export function stadiumPlan(seats: number): Plan {
  if (seats % 2 !== 0 || seats < MIN_SEATS || seats > MAX_PLACES) {
    throw new RangeError(
      `A stadium has an even number of seats from ${MIN_SEATS} to ${MAX_PLACES}, not ${seats}.`,
    );
  }
  const halfWidth = Math.round(Math.sqrt(seats) * 4.5);
  let rows: StandRow[] = [];
  for (let rowsInTier = 1; countSeats(rows) < seats; rowsInTier++) rows = bowl(halfWidth, rowsInTier);

  let surplus = countSeats(rows) - seats;
  for (const row of rows.toSorted((a, b) => b.depth - a.depth)) {
    const cut = Math.min(row.count, surplus);
    row.count -= cut;
    surplus -= cut;
  }
  return {
    stage: { x: -halfWidth, y: -halfWidth / 2, width: 2 * halfWidth, height: halfWidth / 2 },
    seats: rows.flatMap((row) => seatRow(row, spotsInRow(row.bay, row.depth, row.count))),
    standing: [],
  };
}

function countSeats(rows: StandRow[]): number {
  return rows.reduce((sum, row) => sum + row.count, 0);
}

function bowl(halfWidth: number, rowsInTier: number): StandRow[] {
  const length = halfWidth * 3;
  const baysAlong = (run: number): number => Math.ceil(run / 900);
  return CATEGORIES.flatMap((category, tier) => {
    const front = halfWidth * 0.7 + tier * (rowsInTier * ROW_DEPTH + CONCOURSE);
    const corner = baysAlong((front + rowsInTier * ROW_DEPTH / 2) * Math.PI / 2);
    const bays = horseshoeBays(halfWidth, length, {
      side: baysAlong(length),
      corner,
      end: baysAlong(2 * halfWidth),
    });
    return bays.flatMap((bay, index) =>
      Array.from({ length: rowsInTier }, (_, row) => {
        const depth = front + row * ROW_DEPTH;
        const count = 2 * Math.floor(seatsThatFit(bay, depth, AISLE) / 2);
        return {
          section: String((tier + 1) * 100 + index + 1),
          row: String(row + 1),
          category,
          bay,
          depth,
          count,
        };
      })
    );
  });
}

/** As a file with a line for each seat. */
export function seatLines({ seats }: Plan): string {
  const lines = seats.map(({ section, row, number, category, x, y }) =>
    `${[section, row, number, category, x, y]}\n`
  );
  return "section,row,seat,category,x,y\n" + lines.join("");
}
