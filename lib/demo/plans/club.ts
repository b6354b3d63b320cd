import type { Plan, PlanSeat } from "@/lib/venues/plan.ts";
import { curvedBay, rowLetter, seatRow, spotsInRow, straightBay } from "./bays.ts";

/** A standing floor, a terrace on each side and a balcony. Categories: Standing, Terrace, Balcony. */
export function clubPlan(): Plan {
  return {
    stage: { x: -150, y: -90, width: 300, height: 66 },
    seats: [...terrace("Left terrace", -1), ...terrace("Right terrace", 1), ...balcony()],
    standing: [{
      section: "Floor",
      category: "Standing",
      capacity: 160,
      x: -150,
      y: 10,
      width: 300,
      height: 230,
    }],
  };
}

function terrace(section: string, side: number): PlanSeat[] {
  const bay = straightBay({ x: 0, y: 30 }, { x: 0, y: 240 }, side * 90);
  return [0, 1].flatMap((row) =>
    seatRow(
      { section, row: rowLetter(row), category: "Terrace" },
      spotsInRow(bay, 205 + row * 32, 8),
      row === 0 ? 1 : 0,
    )
  );
}

function balcony(): PlanSeat[] {
  const bay = curvedBay({ x: 0, y: -560 }, -20, 20);
  return [18, 20, 20].flatMap((count, row) =>
    seatRow(
      { section: "Balcony", row: rowLetter(row), category: "Balcony" },
      spotsInRow(bay, 910 + row * 32, count),
    )
  );
}
