import { centreOf, type Point, rectangleAround } from "@/lib/venues/layout/geometry.ts";
import type { Rectangle } from "@/lib/venues/plan.ts";
import { clamp } from "./measures.ts";

/** The part of the plan in sight. x and y are the plan's point in the middle. */
export interface Viewport extends Point {
  /** Pixels to one unit of the plan. */
  scale: number;
  widthPx: number;
  heightPx: number;
}

const MIN_SCALE = 0.01;
const MAX_SCALE = 4;
const MAX_FITTED_SCALE = 1.25;
/** Room for the names and handles around the outermost section. */
const MARGIN_PX = 44;

export function visibleBox(view: Viewport): Rectangle {
  return rectangleAround(view, view.widthPx / view.scale, view.heightPx / view.scale);
}

/** `pixel` counts from the top left corner of the drawing. */
export function pointAt(view: Viewport, pixel: Point): Point {
  const { x, y } = visibleBox(view);
  return { x: x + pixel.x / view.scale, y: y + pixel.y / view.scale };
}

export function fitTo(view: Viewport, box: Rectangle): Viewport {
  const scale = Math.min(
    (view.widthPx - 2 * MARGIN_PX) / box.width,
    (view.heightPx - 2 * MARGIN_PX) / box.height,
  );
  return { ...view, ...centreOf(box), scale: clamp(scale, MIN_SCALE, MAX_FITTED_SCALE) };
}

/** The plan's point `about` stays on the same pixel. */
export function zoomBy(view: Viewport, factor: number, about: Point = view): Viewport {
  const scale = clamp(view.scale * factor, MIN_SCALE, MAX_SCALE);
  const kept = view.scale / scale;
  return { ...view, scale, x: about.x + (view.x - about.x) * kept, y: about.y + (view.y - about.y) * kept };
}

export function panBy(view: Viewport, pixels: Point): Viewport {
  return { ...view, x: view.x + pixels.x / view.scale, y: view.y + pixels.y / view.scale };
}
