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
import { areaSize, lineUpAreas } from "../layout/standing.ts";
import { MAX_COORDINATE, type Plan, type PlanSeat, SEAT_PITCH, type StandingArea } from "../plan.ts";
import { placeName } from "../place_label.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import type { Warnings } from "@/lib/tables/warnings.ts";
import { separateFloors, uncoverSeats } from "./overlaps.ts";
import { type Figure, sceneryOf } from "./scenery.ts";

export interface DrawnArea extends UnplacedArea {
  centre?: Point;
}

interface Drawing {
  sections: Section[];
  areas: DrawnArea[];
  figures: Figure[];
}

/** Makes a plan of places whose positions a file gave, in units of its own. */
export function fitDrawnPlan({ sections, areas, figures }: Drawing, warnings: Warnings): Plan {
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
  uncoverSeats(seats, warnings);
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

  const fitted = figures.map((figure) => ({ ...figure, points: figure.points.map(convert) }));
  return { ...sceneryOf(fitted, sections, standing), seats, standing };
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
  throw new FileError(
    msg("{place} lies too far from the other seats to be drawn. Check the x and y of both.", { place }),
  );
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
