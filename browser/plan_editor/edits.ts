import { boundsOf, centreOf, type Point, rounded } from "@/lib/venues/layout/geometry.ts";
import { type Rectangle, SEAT_PITCH, type StandingArea } from "@/lib/venues/plan.ts";
import {
  type Area,
  type Draft,
  draftBounds,
  findBox,
  findSection,
  placedSeats,
  type Section,
  STAGE_ID,
} from "./draft.ts";
import { clamp, wrapDegrees } from "./measures.ts";
import { type Numbering, numberRows } from "./numbering.ts";
import { MAX_CURVE_DEGREES, type Pose } from "./pose.ts";

export const MIN_BOX_SIZE = SEAT_PITCH;
export const ROW_PITCH = 30;
const AISLE_WIDTH = 3 * SEAT_PITCH;

export interface NewSection extends Numbering {
  name: string;
  category: string;
}

/** The free spot behind everything else, in line with the stage. */
function spotAtTheBack(draft: Draft): Point {
  const { y, height } = draftBounds(draft);
  return { x: Math.round(centreOf(draft.stage).x), y: Math.round(y + height + AISLE_WIDTH) };
}

/** The first of "Stem", "Stem 2", … that no section or area is called. */
export function unusedName(draft: Draft, stem: string): string {
  const used = new Set([...draft.sections.map(({ name }) => name), ...draft.areas.map((a) => a.section)]);
  let name = stem;
  for (let count = 2; used.has(name); count++) name = `${stem} ${count}`;
  return name;
}

/** Like every addition, the new section gets the id `draft.nextId`. */
export function addSection(draft: Draft, wanted: NewSection): Draft {
  const [width, depth] = [(wanted.seatsPerRow - 1) * SEAT_PITCH, (wanted.rowCount - 1) * ROW_PITCH];
  const front = spotAtTheBack(draft);
  const seats = numberRows(wanted).flatMap(({ row, numbers }, rowIndex) =>
    numbers.map((number, seatIndex) => ({
      row,
      number,
      category: wanted.category,
      x: front.x - width / 2 + seatIndex * SEAT_PITCH,
      y: front.y + rowIndex * ROW_PITCH,
      accessible: false,
      id: 0,
    }))
  );
  const pose: Pose = {
    x: front.x,
    y: front.y + depth / 2,
    width: Math.max(SEAT_PITCH, width),
    depth,
    rotationDegrees: 0,
    curveDegrees: 0,
  };
  return appendSection(draft, { name: wanted.name, seats, origin: pose, pose });
}

/** The copy stands to the right of the original. */
export function copySection(draft: Draft, section: Section): Draft {
  const x = section.pose.x + Math.round(boundsOf(placedSeats(section)).width) + AISLE_WIDTH;
  const name = unusedName(draft, section.name.replace(/ \d+$/, ""));
  return appendSection(draft, { ...section, name, pose: { ...section.pose, x } });
}

function appendSection(draft: Draft, section: Omit<Section, "id">): Draft {
  const id = draft.nextId;
  const seats = section.seats.map(({ key: _, ...seat }, index) => ({ ...seat, id: id + 1 + index }));
  return {
    ...draft,
    sections: [...draft.sections, { ...section, id, seats }],
    nextId: id + 1 + seats.length,
  };
}

/** `name` is both the stem of its name and its category. */
export function addArea(draft: Draft, name: string): Draft {
  const [width, height] = [10 * SEAT_PITCH, 4 * SEAT_PITCH];
  const { x, y } = spotAtTheBack(draft);
  const details = { section: unusedName(draft, name), category: name, capacity: 100 };
  const area = { ...details, x: x - width / 2, y, width, height, id: draft.nextId };
  return { ...draft, areas: [...draft.areas, area], nextId: draft.nextId + 1 };
}

function changeById<T extends { id: number }>(items: T[], id: number, change: Partial<T>): T[] {
  return items.map((item) => item.id === id ? { ...item, ...change } : item);
}

export function renameSection(draft: Draft, id: number, name: string): Draft {
  return { ...draft, sections: changeById(draft.sections, id, { name }) };
}

export function poseSection(draft: Draft, id: number, change: Partial<Pose>): Draft {
  const section = findSection(draft, id);
  if (!section) return draft;
  const pose = { ...section.pose, ...change };
  pose.rotationDegrees = wrapDegrees(pose.rotationDegrees);
  pose.curveDegrees = clamp(pose.curveDegrees, 0, MAX_CURVE_DEGREES);
  return { ...draft, sections: changeById(draft.sections, id, { pose }) };
}

export function changeArea(draft: Draft, id: number, change: Partial<StandingArea>): Draft {
  return { ...draft, areas: changeById<Area>(draft.areas, id, change) };
}

/** Moves or sizes the stage or a standing area. */
export function changeBox(draft: Draft, id: number, change: Partial<Rectangle>): Draft {
  const kept = { ...change };
  if (kept.width !== undefined) kept.width = Math.max(MIN_BOX_SIZE, kept.width);
  if (kept.height !== undefined) kept.height = Math.max(MIN_BOX_SIZE, kept.height);
  return id === STAGE_ID ? { ...draft, stage: { ...draft.stage, ...kept } } : changeArea(draft, id, kept);
}

export function moveItem(draft: Draft, id: number, by: Point): Draft {
  const box = findBox(draft, id);
  if (box) return changeBox(draft, id, rounded({ x: box.x + by.x, y: box.y + by.y }));
  const pose = findSection(draft, id)?.pose;
  return pose ? poseSection(draft, id, { x: pose.x + by.x, y: pose.y + by.y }) : draft;
}

/** Deletes a section or a standing area. The stage stays, as every plan has one. */
export function deleteItem(draft: Draft, id: number): Draft {
  if (id === STAGE_ID) return draft;
  return {
    ...draft,
    sections: draft.sections.filter((section) => section.id !== id),
    areas: draft.areas.filter((area) => area.id !== id),
  };
}
