import { FileError } from "@/lib/tables/file_error.ts";
import type { Point } from "../../layout/geometry.ts";

const ELLIPSE_POINTS = 32;

export function corners(from: Point, to: Point): Point[] {
  return [from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }];
}

/** Around the origin. */
export function ellipse(radius: Point): Point[] {
  return Array.from({ length: ELLIPSE_POINTS }, (_, index) => 2 * Math.PI * index / ELLIPSE_POINTS)
    .map((angle) => ({ x: radius.x * Math.cos(angle), y: radius.y * Math.sin(angle) }));
}

/** Shapes are decoration: a broken one must not cost the venue its seats. */
export function unlessBroken<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof FileError) return [];
    throw error;
  }
}
