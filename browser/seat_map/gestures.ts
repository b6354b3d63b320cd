import { boxAround, centreOf, distance, type Point } from "@/lib/venues/map_shapes.ts";
import { toPlan } from "./camera.ts";
import type { Camera } from "./use_camera.ts";

const TAP_SLOP_PX = 8;
const WHEEL_REST_MS = 150;
const MAX_WHEEL_STEP = 30;

/** A spot under a pointer. */
export interface Touch {
  point: Point;
  /** The outline or standing area there, if any. */
  section?: number;
  finger: boolean;
}

export interface GestureHandlers {
  tap(touch: Touch): void;
  hover(touch?: Touch): void;
  /** Gives what is to follow a drag that has just begun, if it is not to move the map. */
  drag(from: Touch, to: Touch): ((to: Touch) => void) | undefined;
}

/** Drag, pinch, Ctrl-wheel, tap and hover. A plain wheel is left to the page. Returns the way to stop. */
export function watchGestures(frame: HTMLElement, camera: Camera, handlers: GestureHandlers): () => void {
  const stop = new AbortController();
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => frame.addEventListener(type, listener, { signal: stop.signal, passive: false });
  const pointers = new Map<number, Point>();
  let press: { at: Point; touch: Touch } | undefined;
  let follow: ReturnType<GestureHandlers["drag"]>;
  let wheelTimer: ReturnType<typeof setTimeout> | undefined;

  const positionOf = (event: MouseEvent): Point => ({ x: event.clientX, y: event.clientY });
  const offsetOf = ({ x, y }: Point): Point => {
    const middle = centreOf(frame.getBoundingClientRect());
    return { x: x - middle.x, y: y - middle.y };
  };
  const touchOf = (event: PointerEvent): Touch => {
    const section = (event.target as Element).closest("[data-section]")?.getAttribute("data-section");
    return {
      point: toPlan(camera.now(), offsetOf(positionOf(event))),
      section: section ? Number(section) : undefined,
      finger: event.pointerType !== "mouse",
    };
  };

  function drag(from: Point, to: Point, finger: boolean): void {
    const view = camera.now();
    const wanted = toPlan(view, { x: from.x - to.x, y: from.y - to.y });
    camera.slide({ ...wanted, scale: view.scale });
    // At the plan's edge the finger goes on to scroll the page, so a zoomed map is no trap.
    const unusedPx = (wanted.y - camera.now().y) * view.scale;
    if (finger && Math.abs(unusedPx) >= 1) scrollBy(0, unusedPx);
  }

  function pinch(from: Point, to: Point, other: Point): void {
    const [before, after] = [from, to].map((point) => centreOf(boxAround([point, other], 0)));
    camera.slide(camera.zoomed(offsetOf(before), distance(to, other) / (distance(from, other) || 1)));
    drag(before, after, false);
  }

  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    follow = undefined;
    press = pointers.size === 0 ? { at: positionOf(event), touch: touchOf(event) } : undefined;
    pointers.set(event.pointerId, positionOf(event));
    frame.setPointerCapture(event.pointerId);
  });
  on("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), positionOf(event)];
    if (!from) return handlers.hover(touchOf(event));
    if (press && distance(press.at, to) < TAP_SLOP_PX) return;
    if (press) follow = handlers.drag(press.touch, touchOf(event));
    press = undefined;
    const other = [...pointers.values()].find((point) => point !== from);
    pointers.set(event.pointerId, to);
    if (other) pinch(from, to, other);
    else if (follow) follow(touchOf(event));
    else drag(from, to, event.pointerType === "touch");
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    on(type, (event) => {
      if (!pointers.delete(event.pointerId)) return;
      if (press && type === "pointerup") handlers.tap(press.touch);
      else if (pointers.size === 0) camera.settle();
      press = undefined;
    });
  }
  on("pointerleave", () => handlers.hover());
  // While the whole plan shows, one finger scrolls the page. Two must not.
  on("touchmove", (event) => {
    if (event.touches.length > 1 && event.cancelable) event.preventDefault();
  });
  on("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const step = Math.max(-MAX_WHEEL_STEP, Math.min(event.deltaY, MAX_WHEEL_STEP));
    camera.slide(camera.zoomed(offsetOf(positionOf(event)), Math.exp(-step / 100)));
    clearTimeout(wheelTimer);
    wheelTimer = setTimeout(camera.settle, WHEEL_REST_MS);
  });
  return () => {
    clearTimeout(wheelTimer);
    stop.abort();
  };
}
