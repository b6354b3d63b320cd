/**
 * A seating plan, as importers and the editor produce it and as venues store it. Pure data, shared with
 * the browser. x grows to the right and y downwards; neighbouring seats stand about SEAT_PITCH apart.
 */
export interface Plan {
  /** The name that the file gave, if any. */
  name?: string;
  /** What the seats face. The best seats are those nearest to it. */
  stage: Rectangle;
  /** What they face is a court or an empty middle, so no stage is drawn there. */
  noStage?: true;
  shapes?: Shape[];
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

/** Something drawn behind the seats, such as a court or a bar. With one point, it is only a label. */
export interface Shape {
  /** x and y in turn. */
  points: number[];
  label?: string;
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
  /** Only while it is being edited: which seat of the venue's plan it was. */
  key?: number;
}

/** Unnumbered places. Its section name is used by no seat and no other area. */
export interface StandingArea extends Rectangle {
  section: string;
  category: string;
  capacity: number;
  /** As a seat's. */
  key?: number;
}

export const SEAT_PITCH = 24;
export const MAX_PLACES = 200_000;
export const MAX_PLAN_BYTES = 64 * 1024 * 1024;
/** Room for one row of MAX_PLACES seats. */
export const MAX_COORDINATE = 10_000_000;
export const MAX_SHAPES = 500;
export const MAX_SHAPE_POINTS = 100;

/** Seats and standing places together. */
export function countPlaces(plan: Plan): number {
  return plan.standing.reduce((sum, area) => sum + area.capacity, plan.seats.length);
}

/** In order of first use. */
export function categoriesOf({ seats, standing }: Plan): string[] {
  const categories = new Set<string>();
  for (const places of [seats, standing]) for (const { category } of places) categories.add(category);
  return [...categories];
}
