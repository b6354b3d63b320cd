import type { Plan } from "@/lib/venues/plan.ts";

/** `section,row,number,category` for each place, as CSV. A standing place has no row or number. */
export function dryRunLines(plan: Plan): string {
  const seats = plan.seats.map((seat) => line(seat.section, seat.row, seat.number, seat.category));
  const standing = plan.standing.map((area) =>
    line(area.section, "", "", area.category).repeat(area.capacity)
  );
  return seats.join("") + standing.join("");
}

function line(...names: string[]): string {
  return names.map((name) => /[",]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name).join(",") + "\n";
}
