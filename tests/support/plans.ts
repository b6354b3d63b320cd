import { type Plan, SEAT_PITCH } from "@/lib/venues/plan.ts";

/** One section, "Stalls", with rows A, B, … Seat ids run along each row: A 1 is 1. */
export function gridPlan(rows: number, seatsARow: number): Plan {
  const seats = Array.from({ length: rows * seatsARow }, (_, index) => {
    const [row, seat] = [Math.floor(index / seatsARow), index % seatsARow];
    return {
      section: "Stalls",
      row: rows <= 26 ? String.fromCharCode(65 + row) : String(row + 1),
      number: String(seat + 1),
      category: "Stalls",
      x: (seat + 0.5) * SEAT_PITCH,
      y: 100 + row * SEAT_PITCH * 1.25,
      accessible: false,
    };
  });
  return {
    stage: { x: 0, y: 0, width: Math.max(seatsARow * SEAT_PITCH, 60), height: 48 },
    seats,
    standing: [],
  };
}
