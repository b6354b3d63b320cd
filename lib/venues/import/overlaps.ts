import { msg } from "@/lib/i18n/message.ts";
import { quote } from "@/lib/tables/file_error.ts";
import type { Warnings } from "@/lib/tables/warnings.ts";
import { boundsOf, distance, type Point, rounded } from "../layout/geometry.ts";
import { SeatGrid } from "../layout/seat_grid.ts";
import { seatsOf, type Section } from "../layout/sections.ts";
import { placeName } from "../place_label.ts";
import { type PlanSeat, SEAT_PITCH } from "../plan.ts";

const SAME_SPOT = SEAT_PITCH / 2;
const TOUCHING = SEAT_PITCH * 0.7;
/** Fewer than this share of a section's seats are moved one by one. */
const MANY = 0.05;
const SPARE_ROW = 100;
/** Half steps around a seat, nearest first. */
const NEARBY: Point[] = Array.from({ length: 81 }, (_, n) => ({ x: n % 9 - 4, y: Math.floor(n / 9) - 4 }))
  .map(({ x, y }) => ({ x: x * SEAT_PITCH / 2, y: y * SEAT_PITCH / 2 }))
  .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y) || b.x - a.x);

/** A balcony drawn over the stalls would hide them from buyers, so it moves behind everything else. */
export function separateFloors(sections: Section[], warnings: Warnings): void {
  const house = boundsOf(seatsOf(sections));
  let back = house.y + house.height;
  const grid = new SeatGrid<PlanSeat>(SEAT_PITCH);
  for (const section of sections) {
    const seats = seatsOf([section]);
    const covering = seats.filter((seat) =>
      grid.near(seat).some((other) => distance(seat, other) < TOUCHING)
    );
    if (covering.length > seats.length * MANY) {
      const own = boundsOf(seats);
      const shift = back + 3 * SEAT_PITCH - own.y;
      for (const seat of seats) seat.y = rounded({ x: 0, y: seat.y + shift }).y;
      back += 3 * SEAT_PITCH + own.height;
      warnings.add(
        msg(
          "These sections overlap others, with seats on the same spot, and were moved to the back of the map",
        ),
        quote(section.name),
      );
    }
    for (const seat of seats) grid.add(seat);
  }
}

/** Warns of the seats that hide earlier ones, and returns them. */
export function findSharedSpots(
  seats: PlanSeat[],
  warnings: Warnings,
): { hiding: PlanSeat[]; others: SeatGrid<PlanSeat> } {
  const others = new SeatGrid<PlanSeat>(SEAT_PITCH);
  const hiding = seats.filter((seat) => {
    const other = others.near(seat).find((other) =>
      distance(seat, other) < (other.section === seat.section ? SAME_SPOT : TOUCHING)
    );
    if (!other) others.add(seat);
    else {
      const pair = msg("{one} and {other}", { one: placeName(other), other: placeName(seat) });
      warnings.add(msg("Seats share one spot, and all were kept"), pair);
    }
    return other !== undefined;
  });
  return { hiding, others };
}

/** Moves each seat that hides another to the nearest free spot or, in a crowd, behind the hall. */
export function uncoverSeats(seats: PlanSeat[], warnings: Warnings): void {
  const { hiding, others } = findSharedSpots(seats, warnings);
  const house = boundsOf(seats);
  const crowded = new Set<string>();
  let spares = 0;
  for (const seat of hiding) {
    const key = `${Math.round(seat.x / SEAT_PITCH)} ${Math.round(seat.y / SEAT_PITCH)}`;
    let spot = crowded.has(key)
      ? undefined
      : NEARBY.values().map(({ x, y }) => ({ x: seat.x + x, y: seat.y + y }))
        .find((spot) => others.near(spot).every((other) => distance(spot, other) >= SEAT_PITCH * 0.96));
    if (!spot) {
      crowded.add(key);
      const [column, row] = [spares % SPARE_ROW, Math.floor(spares++ / SPARE_ROW)];
      spot = { x: house.x + column * SEAT_PITCH, y: house.y + house.height + (row + 4) * SEAT_PITCH };
    }
    others.add(Object.assign(seat, rounded(spot)));
  }
}
