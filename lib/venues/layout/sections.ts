import type { PlanSeat, StandingArea } from "../plan.ts";

export interface Row {
  name: string;
  seats: PlanSeat[];
  /** Its seats stand in this order, whatever their numbers. */
  standsAsListed?: boolean;
}

export interface Section {
  name: string;
  rows: Row[];
}

export type UnplacedArea = Pick<StandingArea, "section" | "category" | "capacity">;

export function seatsOf(sections: Section[]): PlanSeat[] {
  return sections.flatMap((section) => section.rows.flatMap((row) => row.seats));
}

/** Orders "9" before "10", and "B9" before "B10". */
export const compareNames: (a: string, b: string) => number =
  new Intl.Collator("en", { numeric: true }).compare;
