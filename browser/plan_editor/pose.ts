import { boundsOf, centreOf, distance, type Point, rotate } from "@/lib/venues/layout/geometry.ts";
import { SEAT_PITCH } from "@/lib/venues/plan.ts";
import { clamp, toDegrees, toRadians, wrapDegrees } from "./measures.ts";

export const MAX_CURVE_DEGREES = 180;

/**
 * How a section stands in the hall. Laid flat, it is `width` by `depth` about the origin, with straight
 * rows and the front row on top. It is then curved, rotated and moved to x and y, in that order.
 */
export interface Pose extends Point {
  width: number;
  depth: number;
  /** Clockwise. */
  rotationDegrees: number;
  /** How much of a circle the section's width takes up at the front row. */
  curveDegrees: number;
}

/** From the centre of the rows' circles to the middle of the section. */
function middleRadius(pose: Pose): number {
  return pose.width / toRadians(pose.curveDegrees) + pose.depth / 2;
}

/** Where a point of the flat section stands. Curved rows keep their length, so seats keep their spacing. */
export function place(pose: Pose, flat: Point): Point {
  let curved = flat;
  if (pose.curveDegrees > 0) {
    const radius = Math.max(1, middleRadius(pose) + flat.y);
    const angle = flat.x / radius;
    curved = { x: radius * Math.sin(angle), y: radius * Math.cos(angle) - middleRadius(pose) };
  }
  const turned = rotate(curved, pose.rotationDegrees);
  return { x: pose.x + turned.x, y: pose.y + turned.y };
}

/** The inverse of `place`. */
export function flatten(pose: Pose, point: Point): Point {
  const curved = rotate({ x: point.x - pose.x, y: point.y - pose.y }, -pose.rotationDegrees);
  if (pose.curveDegrees === 0) return curved;
  const { x, y } = unroll({ x: curved.x, y: curved.y + middleRadius(pose) });
  return { x, y: y - middleRadius(pose) };
}

/** For a point seen from the circles' centre: its length along the arc, and its radius. */
function unroll({ x, y }: Point): Point {
  const radius = Math.hypot(x, y);
  return { x: radius * Math.atan2(x, y), y: radius };
}

/** The rotation that makes a section at `from` face `target`. */
export function rotationTowards(from: Point, target: Point): number {
  return wrapDegrees(toDegrees(Math.atan2(target.x - from.x, from.y - target.y)));
}

/** The curve that bends the right half of the front row towards `target`. */
export function curveTowards(pose: Pose, target: Point): number {
  const front = place(pose, { x: 0, y: -pose.depth / 2 });
  const chord = rotate({ x: target.x - front.x, y: target.y - front.y }, -pose.rotationDegrees);
  // A chord leaves the tangent at half of its arc, and this arc is half of the row.
  return clamp(Math.round(4 * toDegrees(Math.atan2(-chord.y, chord.x))), 0, MAX_CURVE_DEGREES);
}

/**
 * A plan stores only where seats stand. Reading the pose back from the longest row lets a saved or
 * imported section be straightened, or curved along its own rows.
 */
export function estimatePose(rows: readonly (readonly Point[])[], stage: Point): Pose {
  const seats = rows.flat();
  const longest = rows.reduce((best, row) => row.length > best.length ? row : best);
  const [first, middle, last] = [0, Math.floor(longest.length / 2), longest.length - 1].map((at) =>
    longest[at]
  );
  const alongDegrees = toDegrees(Math.atan2(last.y - first.y, last.x - first.x));
  /** A row runs the same way whichever side it faces, so something in front of it has to decide. */
  const facing = (target: Point): number => {
    const isBehind = rotate({ x: target.x - middle.x, y: target.y - middle.y }, -alongDegrees).y > 0;
    return wrapDegrees(isBehind ? alongDegrees + 180 : alongDegrees);
  };
  const centre = circleCentre(first, middle, last);
  return (centre && curvedPose(seats, centre, facing(centre))) ?? straightPose(seats, facing(stage));
}

function straightPose(seats: readonly Point[], rotationDegrees: number): Pose {
  const flat = boundsOf(seats.map((seat) => rotate(seat, -rotationDegrees)));
  return {
    ...rotate(centreOf(flat), rotationDegrees),
    width: Math.max(SEAT_PITCH, flat.width),
    depth: flat.height,
    rotationDegrees,
    curveDegrees: 0,
  };
}

function curvedPose(seats: readonly Point[], centre: Point, rotationDegrees: number): Pose | null {
  const flat = boundsOf(
    seats.map((seat) => unroll(rotate({ x: seat.x - centre.x, y: seat.y - centre.y }, -rotationDegrees))),
  );
  const curveDegrees = Math.round(toDegrees(flat.width / flat.y));
  if (!(curveDegrees >= 1 && curveDegrees <= MAX_CURVE_DEGREES)) return null;
  const middle = rotate({ x: 0, y: flat.y + flat.height / 2 }, rotationDegrees);
  const [x, y] = [centre.x + middle.x, centre.y + middle.y];
  return { x, y, width: flat.width, depth: flat.height, rotationDegrees, curveDegrees };
}

/** Null when the middle point is within one unit of the line through the others. */
function circleCentre(a: Point, middle: Point, c: Point): Point | null {
  const [p, q] = [{ x: middle.x - a.x, y: middle.y - a.y }, { x: c.x - a.x, y: c.y - a.y }];
  const cross = p.x * q.y - p.y * q.x;
  if (Math.abs(cross) <= distance(a, c)) return null;
  const [pSquared, qSquared] = [p.x ** 2 + p.y ** 2, q.x ** 2 + q.y ** 2];
  return {
    x: a.x + (q.y * pSquared - p.y * qSquared) / (2 * cross),
    y: a.y + (p.x * qSquared - q.x * pSquared) / (2 * cross),
  };
}
