import type { Rectangle } from "../plan.ts";

export interface Point {
  x: number;
  y: number;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** Turns a point clockwise, as seen on the map, about the origin. */
export function rotate({ x, y }: Point, degrees: number): Point {
  const angle = degrees * Math.PI / 180;
  return { x: x * Math.cos(angle) - y * Math.sin(angle), y: x * Math.sin(angle) + y * Math.cos(angle) };
}

/** The smallest rectangle around points and rectangles. */
export function boundsOf(shapes: (Point | Rectangle)[]): Rectangle {
  if (shapes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const shape of shapes) {
    left = Math.min(left, shape.x);
    top = Math.min(top, shape.y);
    right = Math.max(right, shape.x + ("width" in shape ? shape.width : 0));
    bottom = Math.max(bottom, shape.y + ("height" in shape ? shape.height : 0));
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function centreOf({ x, y, width, height }: Rectangle): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function rectangleAround(centre: Point, width: number, height: number): Rectangle {
  return { x: centre.x - width / 2, y: centre.y - height / 2, width, height };
}

export function contains({ x, y, width, height }: Rectangle, point: Point): boolean {
  return point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;
}

/** Hundredths are finer than any screen shows, and keep stored plans small. */
export function rounded<Shape extends Point | Rectangle>(shape: Shape): Shape {
  // Adding zero turns -0 into 0.
  const round = (value: number): number => Math.round(value * 100) / 100 + 0;
  const size = "width" in shape ? { width: round(shape.width), height: round(shape.height) } : {};
  return { ...shape, x: round(shape.x), y: round(shape.y), ...size };
}

export function median(values: number[]): number | undefined {
  return Float64Array.from(values).sort()[Math.floor((values.length - 1) / 2)];
}
