import { msg, type Value } from "@/lib/i18n/message.ts";
import {
  boundsOf,
  centreOf,
  distance,
  median,
  type Point,
  rectangleAround,
  rounded,
} from "../layout/geometry.ts";
import { sortRowsByPosition } from "../layout/row_order.ts";
import { SeatGrid } from "../layout/seat_grid.ts";
import { seatsOf, type Section, type UnplacedArea } from "../layout/sections.ts";
import { stageFacing } from "../layout/stage.ts";
import { areaSize, lineUpAreas } from "../layout/standing.ts";
import { type Plan, type PlanSeat, type Rectangle, SEAT_PITCH, type StandingArea } from "../plan.ts";
import { placeName } from "../place_label.ts";
import { PlanError, quote } from "./plan_error.ts";
import type { Warnings } from "./warnings.ts";

export interface DrawnArea extends UnplacedArea {
  centre?: Point;
}

interface Drawing {
  sections: Section[];
  areas: DrawnArea[];
  stage?: Rectangle;
}

/** Room for one row of MAX_PLACES seats. */
export const MAX_COORDINATE = 10_000_000;
const SAME_SPOT = SEAT_PITCH / 2;

/** Makes a plan of places whose positions a file gave, in units of its own. */
export function fitDrawnPlan({ sections, areas, stage }: Drawing, warnings: Warnings): Plan {
  sortRowsByPosition(sections);
  const seats = seatsOf(sections);
  const scale = scaleToPitch(sections, seats);
  const bounds = boundsOf(seats);
  // A drawing that is already to scale keeps its coordinates.
  const origin = scale === 1 && Math.hypot(bounds.x, bounds.y) < 10_000 ? { x: 0, y: 0 } : bounds;
  const convert = ({ x, y }: Point): Point =>
    rounded({ x: (x - origin.x) * scale, y: (y - origin.y) * scale });
  for (const seat of seats) Object.assign(seat, requireNear(convert(seat), placeName(seat)));

  separateFloors(sections, warnings);
  warnOfSharedSpots(seats, warnings);
  const grid = new SeatGrid(SEAT_PITCH, seats);
  const standing = areas.flatMap(({ centre, ...area }) =>
    centre ? [fitArea(area, requireNear(convert(centre), area.section), grid)] : []
  );
  const house = boundsOf([...seats, ...standing]);
  const undrawn = lineUpAreas(areas.filter((area) => !area.centre), house.width);
  const top = house.y - undrawn.height - 2 * SEAT_PITCH;
  for (const area of undrawn.areas) {
    standing.push(rounded({ ...area, x: area.x + centreOf(house).x, y: area.y + top }));
  }

  const drawnStage = stage &&
    rounded({ ...convert(stage), width: stage.width * scale, height: stage.height * scale });
  return {
    stage: drawnStage && isUsableStage(drawnStage, seats) ? drawnStage : stageFacing(sections, standing),
    seats,
    standing,
  };
}

export function warnOfSharedSpots(seats: PlanSeat[], warnings: Warnings): void {
  const grid = new SeatGrid<PlanSeat>(SAME_SPOT);
  for (const seat of seats) {
    const other = grid.near(seat).find((other) => distance(seat, other) < SAME_SPOT);
    if (!other) grid.add(seat);
    else {warnings.add(
        msg("Seats share one spot, and all were kept"),
        msg("{one} and {other}", { one: placeName(other), other: placeName(seat) }),
      );}
  }
}

/** The factor that puts the usual nearest neighbour, in the same row or the next, SEAT_PITCH away. */
function scaleToPitch(sections: Section[], seats: PlanSeat[]): number {
  const steps = (run: PlanSeat[]): number[] =>
    run.slice(1).map((seat, index) => distance(seat, run[index])).filter((step) => step > 0);
  const inRow = median(sections.flatMap(({ rows }) => rows.flatMap((row) => steps(row.seats)))) ??
    median(steps(seats)) ?? SEAT_PITCH;
  // Sections may be floors drawn over each other, so only a seat's own section counts.
  const nearest = sections.flatMap((section) => {
    const own = seatsOf([section]);
    const grid = new SeatGrid(inRow, own);
    return own.filter((_, index) => index % Math.ceil(seats.length / 2_000) === 0).map((seat) =>
      Math.min(
        inRow,
        ...grid.near(seat).map((other) => distance(seat, other)).filter((gap) => gap > inRow / 10),
      )
    );
  });
  const spacing = median(nearest) ?? inRow;
  return spacing >= SEAT_PITCH * 0.95 && spacing <= SEAT_PITCH * 1.25 ? 1 : SEAT_PITCH / spacing;
}

function requireNear(point: Point, place: Value): Point {
  if (Math.abs(point.x) <= MAX_COORDINATE && Math.abs(point.y) <= MAX_COORDINATE) return point;
  throw new PlanError(
    msg("{place} lies too far from the other seats to be drawn. Check the x and y of both.", { place }),
  );
}

/** A balcony drawn over the stalls would hide them from buyers, so it moves behind everything else. */
function separateFloors(sections: Section[], warnings: Warnings): void {
  const house = boundsOf(seatsOf(sections));
  let back = house.y + house.height;
  const grid = new SeatGrid<PlanSeat>(SEAT_PITCH);
  for (const section of sections) {
    const seats = seatsOf([section]);
    const covering = seats.filter((seat) =>
      grid.near(seat).some((other) => distance(seat, other) < SEAT_PITCH * 0.7)
    );
    if (covering.length > seats.length / 2) {
      const own = boundsOf(seats);
      const shift = back + 3 * SEAT_PITCH - own.y;
      for (const seat of seats) seat.y = rounded({ x: 0, y: seat.y + shift }).y;
      back += 3 * SEAT_PITCH + own.height;
      warnings.add(
        msg(
          "These sections overlap others, with seats on the same spot, and were moved to the back of " +
            "the map",
        ),
        quote(section.name),
      );
    }
    for (const seat of seats) grid.add(seat);
  }
}

/** A file gives only an area's middle. It is drawn as large as its crowd needs and the seats allow. */
function fitArea(area: UnplacedArea, centre: Point, seats: SeatGrid<PlanSeat>): StandingArea {
  let { width, height } = areaSize(area.capacity);
  while (
    height > SEAT_PITCH && seats.hasAnyIn(rectangleAround(centre, width + SEAT_PITCH, height + SEAT_PITCH))
  ) {
    width *= 0.85;
    height *= 0.85;
  }
  return rounded({ ...area, ...rectangleAround(centre, width, height) });
}

/** The shape under the label may turn out to be the outline of the whole room. */
function isUsableStage(stage: Rectangle, seats: PlanSeat[]): boolean {
  const { x, y, width, height } = stage;
  const covered = seats.filter((seat) =>
    seat.x > x && seat.x < x + width && seat.y > y && seat.y < y + height
  );
  return [x, y, width, height].every((value) => Math.abs(value) <= MAX_COORDINATE) && width >= 1 &&
    height >= 1 &&
    covered.length <= seats.length / 10;
}
