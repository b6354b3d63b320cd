/**
 * A seating plan, as importers and the editor produce it and as venues store it. Pure data, shared with
 * the browser. x grows to the right and y downwards; neighbouring seats stand about SEAT_PITCH apart.
 */
export interface Plan {
  /** The name that the file gave, if any. */
  name?: string;
  stage: Rectangle;
  /** Grouped by section, then by row; within a row, in the order in which the seats stand. */
  seats: PlanSeat[];
  standing: StandingArea[];
}

export interface Rectangle {
  /** The top left corner. */
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface PlanSeat {
  section: string;
  row: string;
  number: string;
  category: string;
  /** The seat's centre. */
  x: number;
  y: number;
  /** A wheelchair place. */
  accessible: boolean;
}

/** Unnumbered places. Its section name is used by no seat and no other area. */
export interface StandingArea extends Rectangle {
  section: string;
  category: string;
  capacity: number;
}

export const SEAT_PITCH = 24;
export const MAX_PLACES = 200_000;
export const MAX_PLAN_BYTES = 64 * 1024 * 1024;

/** Seats and standing places together. */
export function countPlaces(plan: Plan): number {
  return plan.standing.reduce((sum, area) => sum + area.capacity, plan.seats.length);
}
