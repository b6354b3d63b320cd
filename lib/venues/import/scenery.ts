/** What a drawing shows besides its places: the stage or whatever else the seats face, and other shapes. */
import { boundsOf, centreOf, contains, type Point, rectangleAround, rounded } from "../layout/geometry.ts";
import { namesPlayingArea, namesStage } from "../layout/hints.ts";
import { seatsOf, type Section } from "../layout/sections.ts";
import { faceOfRows, stageFacing } from "../layout/stage.ts";
import {
  MAX_COORDINATE,
  MAX_SHAPE_POINTS,
  MAX_SHAPES,
  type Plan,
  type PlanSeat,
  type Rectangle,
  SEAT_PITCH,
  type Shape,
  type StandingArea,
} from "../plan.ts";

/** An outline, or with one point, where a label stands. */
export interface Figure {
  points: Point[];
  label?: string;
}

type Scenery = Pick<Plan, "stage" | "noStage" | "shapes">;

export function sceneryOf(all: Figure[], sections: Section[], standing: StandingArea[]): Scenery {
  const seats = seatsOf(sections);
  const figures = all.filter(({ points }) =>
    points.length > 0 &&
    points.every(({ x, y }) => Math.abs(x) <= MAX_COORDINATE / 2 && Math.abs(y) <= MAX_COORDINATE / 2)
  ).slice(0, MAX_SHAPES);
  const stage = labelled(figures, namesStage, seats);
  const shapes = figures.filter((figure) => !stage?.figures.includes(figure)).map(toShape);
  const kept = shapes.length > 0 && { shapes };
  if (stage) return { stage: stage.box, ...kept };

  const face = faceOfRows(sections);
  const middle = labelled(figures, namesPlayingArea, seats)?.box ?? amidSeats(figures, seats) ??
    (face.side === "middle"
      ? rounded(rectangleAround(face.point, 2 * SEAT_PITCH, 2 * SEAT_PITCH))
      : undefined);
  if (middle) return { stage: middle, noStage: true, ...kept };
  return { stage: stageFacing(sections, standing, face.side), ...kept };
}

/** The smallest outline under such a label, or else some room around it. */
function labelled(
  figures: Figure[],
  names: (label: string) => boolean,
  seats: PlanSeat[],
): { box: Rectangle; figures: Figure[] } | undefined {
  const label = figures.find(({ label }) => label && names(label));
  if (!label) return undefined;
  const centre = centreOf(boundsOf(label.points));
  const [under] = outlinesOf(figures).filter(({ box }) => contains(box, centre));
  // The shape under the label may turn out to be the outline of the whole room.
  if (under && isClear(under.box, seats)) return { box: under.box, figures: [label, under.figure] };
  const box = rounded(rectangleAround(centre, 160, 40));
  return isClear(box, seats) ? { box, figures: [label] } : undefined;
}

/** Smallest first. */
function outlinesOf(figures: Figure[]): { figure: Figure; box: Rectangle }[] {
  return figures.map((figure) => ({ figure, box: rounded(boundsOf(figure.points)) }))
    .filter(({ box }) => box.width >= 1 && box.height >= 1)
    .sort((a, b) => a.box.width * a.box.height - b.box.width * b.box.height);
}

function isClear({ x, y, width, height }: Rectangle, seats: PlanSeat[]): boolean {
  const covered = seats.filter((seat) =>
    seat.x > x && seat.x < x + width && seat.y > y && seat.y < y + height
  );
  return covered.length <= seats.length / 10;
}

/** A large empty shape with many seats on opposite sides of it. */
function amidSeats(figures: Figure[], seats: PlanSeat[]): Rectangle | undefined {
  const house = boundsOf(seats);
  const many = (passes: (seat: PlanSeat) => boolean): boolean =>
    seats.filter(passes).length > seats.length / 6;
  return outlinesOf(figures).map(({ box }) => box).reverse().slice(0, 5).find((box) =>
    box.width * box.height > house.width * house.height / 8 && isClear(box, seats) &&
    ((many(({ y }) => y < box.y) && many(({ y }) => y > box.y + box.height)) ||
      (many(({ x }) => x < box.x) && many(({ x }) => x > box.x + box.width)))
  );
}

function toShape({ points, label }: Figure): Shape {
  const stride = Math.ceil(points.length / MAX_SHAPE_POINTS);
  const kept = points.filter((_, index) => index % stride === 0);
  const text = label?.toWellFormed().replace(/[\p{Cc}\s]+/gu, " ").trim();
  return {
    points: kept.flatMap(({ x, y }) => [Math.round(x) + 0, Math.round(y) + 0]),
    ...text && { label: [...text].slice(0, 60).join("") },
  };
}
