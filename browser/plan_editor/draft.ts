import { boundsOf, centreOf, rounded } from "@/lib/venues/layout/geometry.ts";
import { type Plan, type PlanSeat, type Rectangle, type StandingArea } from "@/lib/venues/plan.ts";
import { estimatePose, flatten, place, type Pose } from "./pose.ts";

/** A plan being edited. It is never changed in place, so that undo steps share what they have in common. */
export interface Draft extends Pick<Plan, "noStage" | "shapes"> {
  name?: string;
  stage: Rectangle;
  sections: Section[];
  areas: Area[];
  /** Sections, areas and seats all take their ids from here. */
  nextId: number;
}

export interface Section {
  id: number;
  name: string;
  /** Never empty, and positioned as at `origin`: starting from there each time, rounding never adds up. */
  seats: Seat[];
  origin: Pose;
  pose: Pose;
}

export interface Seat extends Omit<PlanSeat, "section"> {
  id: number;
}

export interface Area extends StandingArea {
  id: number;
}

export const STAGE_ID = 0;
export const SEAT_RADIUS = 10;

const BLANK_PLAN: Plan = { stage: { x: 0, y: 0, width: 288, height: 72 }, seats: [], standing: [] };

export function openPlan(plan: Plan | null): Draft {
  const { name, stage, seats, standing, ...scenery } = plan ?? BLANK_PLAN;
  let nextId = STAGE_ID + 1;
  const sections = [...Map.groupBy(seats, (seat) => seat.section)].map(([name, members]): Section => {
    const rows = rowsOf(members.map(({ section: _, ...seat }) => ({ ...seat, id: nextId++ })));
    const pose = estimatePose(rows, centreOf(stage));
    return { id: nextId++, name, seats: rows.flat(), origin: pose, pose };
  });
  const areas = standing.map((area) => ({ ...area, id: nextId++ }));
  return { name, stage, ...scenery, sections, areas, nextId };
}

export function toPlan({ name, stage, noStage, shapes, sections, areas }: Draft): Plan {
  return {
    ...(name === undefined ? {} : { name }),
    stage,
    ...noStage && { noStage },
    ...shapes && { shapes },
    seats: sections.flatMap((section) =>
      placedSeats(section).map(({ id: _, ...seat }) => ({ section: section.name, ...seat }))
    ),
    standing: areas.map(({ id: _, ...area }) => area),
  };
}

export function rowsOf(seats: readonly Seat[]): Seat[][] {
  return [...Map.groupBy(seats, (seat) => seat.row).values()];
}

const placed = new WeakMap<Section, Seat[]>();

/** The section's seats where they stand now. */
export function placedSeats(section: Section): Seat[] {
  if (section.pose === section.origin) return section.seats;
  const seats = placed.get(section) ??
    section.seats.map((seat) => ({
      ...seat,
      ...rounded(place(section.pose, flatten(section.origin, seat))),
    }));
  placed.set(section, seats);
  return seats;
}

export function allSeats(draft: Draft): Seat[] {
  return draft.sections.flatMap(placedSeats);
}

export function findSection(draft: Draft, id: number | null): Section | undefined {
  return draft.sections.find((section) => section.id === id);
}

/** The stage or a standing area. */
export function findBox(draft: Draft, id: number | null): Rectangle | undefined {
  return id === STAGE_ID ? draft.stage : draft.areas.find((area) => area.id === id);
}

export function draftBounds(draft: Draft): Rectangle {
  return boundsOf([draft.stage, ...draft.areas, ...allSeats(draft)]);
}
