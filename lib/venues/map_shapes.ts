/** The geometry that the seat map adds to a plan: outlines, and where names and row letters fit. */
import { type Rectangle, SEAT_PITCH, type Shape } from "./plan.ts";

export interface Point {
  x: number;
  y: number;
}

/** The largest room for a caption, by its centre. */
export interface Caption extends Point {
  width: number;
  height: number;
}

const OUTLINE_TOLERANCE = SEAT_PITCH / 3;
const MAX_SPLITS = 7;
const TITLE_HEIGHT = 18;
const TITLE_WIDTH_PER_LETTER = 11;

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function centreOf(box: Rectangle): Point {
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export function cornersOf(box: Rectangle): Point[] {
  return [box, { x: box.x + box.width, y: box.y + box.height }];
}

export function boxAround(points: Point[], margin: number): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return {
    x: Math.round(left - margin),
    y: Math.round(top - margin),
    width: Math.round(right - left + 2 * margin),
    height: Math.round(bottom - top + 2 * margin),
  };
}

/** An SVG path along the first row, the row ends and the last row. A convex hull would swallow a horseshoe. */
export function outlineOf(rows: Point[][]): string {
  const aligned = [rows[0]];
  for (const row of rows.slice(1)) {
    const previous = aligned.at(-1)!;
    const span = (start: Point, end: Point): number =>
      distance(previous[0], start) + distance(previous.at(-1)!, end);
    aligned.push(span(row.at(-1)!, row[0]) < span(row[0], row.at(-1)!) ? row.toReversed() : row);
  }
  const sides = [
    aligned[0],
    aligned.map((row) => row.at(-1)!),
    aligned.at(-1)!.toReversed(),
    aligned.map((row) => row[0]).reverse(),
  ];
  const corners = sides.flatMap((side) => simplify(side, MAX_SPLITS));
  return `M${corners.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`).join(" ")}z`;
}

/** Douglas–Peucker. The last point is left out, since the next side begins with it. */
function simplify(line: Point[], splitsLeft: number): Point[] {
  const [start, end] = [line[0], line.at(-1)!];
  const length = distance(start, end);
  let worst = { index: 0, offset: OUTLINE_TOLERANCE };
  line.forEach((point, index) => {
    const area = Math.abs((end.x - start.x) * (point.y - start.y) - (end.y - start.y) * (point.x - start.x));
    const offset = length > 0 ? area / length : distance(start, point);
    if (offset > worst.offset) worst = { index, offset };
  });
  if (worst.index === 0 || splitsLeft === 0) return [start];
  return [line.slice(0, worst.index + 1), line.slice(worst.index)].flatMap((half) =>
    simplify(half, splitsLeft - 1)
  );
}

/** Room in the middle of a section, for the overview. */
export function captionInside(rows: Point[][]): Caption {
  const middle = <T>(items: T[]): T[] => [items[(items.length - 1) >> 1], items[items.length >> 1]];
  const { x, y } = centreOf(boxAround(middle(rows).flatMap(middle), 0));
  const seats = rows.flat();
  const centre = { x: Math.round(x), y: Math.round(y) };
  const level = seats.filter((seat) => Math.abs(seat.y - y) <= SEAT_PITCH);
  const plumb = seats.filter((seat) => Math.abs(seat.x - x) <= SEAT_PITCH);
  // Level text has less room in a section that stands at a slant.
  const [row] = middle(rows);
  const slant = Math.atan2(row.at(-1)!.y - row[0].y, row.at(-1)!.x - row[0].x);
  const shrink = Math.abs(Math.cos(slant)) + Math.abs(Math.sin(slant));
  return {
    ...centre,
    width: Math.round(boxAround([centre, ...level], SEAT_PITCH / 2).width / shrink),
    height: Math.round(boxAround([centre, ...plumb], SEAT_PITCH / 2).height / shrink),
  };
}

/** Room just above or below a section whose seats are drawn, if there is any. */
export function captionBeside(
  rows: Point[][],
  name: string,
  obstacles: Point[],
  areas: Rectangle[],
): Caption | undefined {
  const own = rows.flat();
  const width = name.length * TITLE_WIDTH_PER_LETTER;
  const x = Math.round(centreOf(boxAround(own, 0)).x);
  const under = own.filter((seat) => Math.abs(seat.x - x) < (width + SEAT_PITCH) / 2);
  if (under.length === 0) return undefined;
  const band = boxAround(under, SEAT_PITCH + 4);
  const isClear = (y: number): boolean => {
    const misses = (other: Point, otherWidth: number, otherHeight: number): boolean =>
      Math.abs(other.x - x) >= (width + otherWidth) / 2 ||
      Math.abs(other.y - y) >= (TITLE_HEIGHT + otherHeight) / 2;
    return obstacles.every((obstacle) => misses(obstacle, SEAT_PITCH, SEAT_PITCH)) &&
      areas.every((area) => misses(centreOf(area), area.width, area.height));
  };
  const y = [band.y, band.y - SEAT_PITCH, band.y + band.height].find(isClear);
  return y === undefined ? undefined : { x, y, width, height: TITLE_HEIGHT };
}

/** For each row, the spots past its ends where its letter covers no seat and no other letter. */
export function rowLetterSpots(rows: Point[][]): Point[][] {
  const occupied = rows.flat();
  return rows.map((row) => {
    const ends = row.length === 1
      ? [[row[0], { x: row[0].x + 1, y: row[0].y }]]
      : [[row[0], row[1]], [row.at(-1)!, row.at(-2)!]];
    const spots = ends.map(([end, inner]) => {
      const reach = SEAT_PITCH / (distance(end, inner) || 1);
      return {
        x: Math.round(end.x + (end.x - inner.x) * reach),
        y: Math.round(end.y + (end.y - inner.y) * reach),
      };
    }).filter((spot) =>
      !occupied.some((other) => Math.abs(other.x - spot.x) < 16 && Math.abs(other.y - spot.y) < 15)
    );
    occupied.push(...spots);
    return spots;
  });
}

export function pointsOf({ points }: Shape): Point[] {
  return Array.from(
    { length: points.length / 2 },
    (_, index) => ({ x: points[2 * index], y: points[2 * index + 1] }),
  );
}
