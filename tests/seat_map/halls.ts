import type { Plan, PlanSeat } from "@/lib/venues/plan.ts";

/** A straight block of seats, with rows lettered from A while the letters last. */
export function block(section: string, rows: number, perRow: number, top = 100): PlanSeat[] {
  return Array.from({ length: rows * perRow }, (_, index) => {
    const [row, at] = [Math.floor(index / perRow), index % perRow];
    return {
      section,
      row: row < 26 ? String.fromCharCode(65 + row) : `R${row}`,
      number: String(at + 1),
      category: section,
      x: 24 * at,
      y: top + 30 * row,
      accessible: false,
    };
  });
}

/** The seats, and a standing area of five places after them. */
export function hall(seats: PlanSeat[]): Plan {
  return {
    stage: { x: 0, y: 0, width: 200, height: 40 },
    seats,
    standing: [{ section: "Pit", category: "Standing", capacity: 5, x: -300, y: 0, width: 100, height: 100 }],
  };
}

/** Stalls are ids 1 to 20 (section 0), the circle 21 to 30 (section 1), and the pit 31 to 35 (section 2). */
export function smallHall(): Plan {
  return hall([...block("Stalls", 2, 10), ...block("Circle", 1, 10, 300)]);
}
