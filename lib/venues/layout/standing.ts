import { SEAT_PITCH, type StandingArea } from "../plan.ts";
import type { UnplacedArea } from "./sections.ts";

const GAP = SEAT_PITCH;
/** A standing guest takes about half the floor of a seated one. */
const FLOOR_FOR_ONE = SEAT_PITCH * SEAT_PITCH * 0.55;

/** Wide enough for a name, and two and a half times as wide as deep. */
export function areaSize(capacity: number): { width: number; height: number } {
  const height = Math.max(3 * SEAT_PITCH, Math.round(Math.sqrt(capacity * FLOOR_FOR_ONE / 2.5)));
  return { width: height * 2.5, height };
}

/** Puts areas side by side in as many lines as they need, centred on x = 0, from y = 0 downwards. */
export function lineUpAreas(
  unplaced: UnplacedArea[],
  roomWidth: number,
): { areas: StandingArea[]; height: number } {
  const areas = unplaced.map(({ section, category, capacity }) => (
    { section, category, capacity, x: 0, y: 0, ...areaSize(capacity) }
  ));
  const floor = areas.reduce((sum, area) => sum + area.width * area.height, 0);
  const lineWidth = Math.max(roomWidth, Math.sqrt(floor * 1.5));
  const lines: { areas: StandingArea[]; width: number; height: number }[] = [];
  for (const area of areas) {
    let line = lines.at(-1);
    if (!line || line.width + GAP + area.width > lineWidth) {
      lines.push(line = { areas: [], width: -GAP, height: 0 });
    }
    area.x = line.width + GAP;
    line.width = area.x + area.width;
    line.height = Math.max(line.height, area.height);
    line.areas.push(area);
  }
  let y = 0;
  for (const line of lines) {
    for (const area of line.areas) {
      Object.assign(area, { x: area.x - line.width / 2, y, height: line.height });
    }
    y += line.height + GAP;
  }
  return { areas, height: Math.max(0, y - GAP) };
}
