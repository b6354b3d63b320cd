import { centreOf, type Point } from "@/lib/venues/map_shapes.ts";
import { type Rectangle, SEAT_PITCH } from "@/lib/venues/plan.ts";

/** The plan point in the middle of the frame, and pixels to a plan unit. */
export interface View extends Point {
  scale: number;
}

/** The frame, in pixels. */
export interface Size {
  width: number;
  height: number;
}

const MAX_SCALE = 72 / SEAT_PITCH;
/** A small room fills the frame only up to this. */
const MAX_FITTING_SCALE = 48 / SEAT_PITCH;
/** How far the plan's edge may be pulled into the frame, to bring seats out from under the buttons. */
const SLACK_PX = 64;

export function fit(box: Rectangle, size: Size): View {
  return {
    ...centreOf(box),
    scale: Math.min(size.width / box.width, size.height / box.height, MAX_FITTING_SCALE),
  };
}

function allowedScale(scale: number, bounds: Rectangle, size: Size): number {
  return Math.min(Math.max(scale, fit(bounds, size).scale), MAX_SCALE);
}

/** The nearest view that keeps the plan in the frame. */
export function confine(view: View, bounds: Rectangle, size: Size): View {
  const whole = fit(bounds, size);
  const scale = allowedScale(view.scale, bounds, size);
  const slack = Math.min(1, 4 * (scale / whole.scale - 1)) * SLACK_PX / scale;
  const limit = (wanted: number, centre: number, overhang: number): number => {
    const reach = Math.max(0, overhang / 2 + slack);
    return Math.min(Math.max(wanted, centre - reach), centre + reach);
  };
  return {
    x: limit(view.x, whole.x, bounds.width - size.width / scale),
    y: limit(view.y, whole.y, bounds.height - size.height / scale),
    scale,
  };
}

/** `offset` is in pixels from the middle of the frame. */
export function toPlan(view: View, offset: Point): Point {
  return { x: view.x + offset.x / view.scale, y: view.y + offset.y / view.scale };
}

/** Zooms so that what lies at `offset` stays there. */
export function zoomAt(view: View, offset: Point, factor: number, bounds: Rectangle, size: Size): View {
  const scale = allowedScale(view.scale * factor, bounds, size);
  const anchor = toPlan(view, offset);
  return { x: anchor.x - offset.x / scale, y: anchor.y - offset.y / scale, scale };
}

export function visibleBox(view: View, size: Size): Rectangle {
  const [width, height] = [size.width / view.scale, size.height / view.scale];
  return { x: view.x - width / 2, y: view.y - height / 2, width, height };
}

/** The CSS transform that makes a picture of `drawn` look like `wanted`. */
export function transformBetween(drawn: View, wanted: View): string {
  const [x, y] = [(drawn.x - wanted.x) * wanted.scale, (drawn.y - wanted.y) * wanted.scale];
  return `translate(${x}px, ${y}px) scale(${wanted.scale / drawn.scale})`;
}
