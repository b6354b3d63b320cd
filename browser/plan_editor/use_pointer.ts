import { type ReadonlySignal, useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect } from "preact/hooks";
import { distance, type Point } from "@/lib/venues/layout/geometry.ts";
import type { Rectangle } from "@/lib/venues/plan.ts";
import type { Editor } from "./editor.ts";
import { type Gesture, panning, startGesture } from "./gestures.ts";
import { zoom } from "./keys.ts";
import { clamp } from "./measures.ts";
import { pointAt } from "./viewport.ts";

const CLICK_TOLERANCE_PX = 4;
const MIDDLE_BUTTON = 1;

/** Turns mouse, pen and touch on the drawing into gestures. Returns the selection box being dragged. */
export function usePointer(
  editor: Editor,
  drawing: RefObject<HTMLElement>,
): ReadonlySignal<Rectangle | null> {
  const box = useSignal<Rectangle | null>(null);

  useEffect(() => {
    const element = drawing.current;
    if (!element) return;
    const pixels = new Map<number, Point>();
    let active: { gesture: Gesture; from: Point; isDrag: boolean } | null = null;

    const pixelOf = (event: MouseEvent): Point => {
      const { left, top } = element.getBoundingClientRect();
      return { x: event.clientX - left, y: event.clientY - top };
    };
    const pointOf = (event: MouseEvent): Point => pointAt(editor.view.value, pixelOf(event));

    const abandon = (): void => {
      active = box.value = editor.preview.value = null;
    };

    const press = (event: PointerEvent): void => {
      if (event.button > MIDDLE_BUTTON) return;
      // A field being typed in commits as it loses the focus, which must come before the selection changes.
      element.focus({ preventScroll: true });
      element.setPointerCapture(event.pointerId);
      pixels.set(event.pointerId, pixelOf(event));
      if (pixels.size > 1) return abandon();
      const mark = (name: string): string | null =>
        event.target instanceof Element
          ? event.target.closest(`[${name}]`)?.getAttribute(name) ?? null
          : null;
      const [at, item] = [pointOf(event), mark("data-item")];
      const gesture = event.button === MIDDLE_BUTTON ? panning(editor, at) : startGesture(editor, {
        at,
        itemId: item === null ? null : Number(item),
        handle: mark("data-handle"),
        extend: event.shiftKey || event.ctrlKey || event.metaKey,
      });
      active = { gesture, from: pixelOf(event), isDrag: false };
    };

    const move = (event: PointerEvent): void => {
      const [before, pixel] = [pixels.get(event.pointerId), pixelOf(event)];
      if (!before) return;
      pixels.set(event.pointerId, pixel);
      const other = [...pixels.values()].find((finger) => finger !== pixel);
      if (other) return pinch(editor, other, before, pixel);
      if (!active) return;
      active.isDrag ||= distance(active.from, pixel) > CLICK_TOLERANCE_PX;
      if (active.isDrag) box.value = active.gesture.drag(pointOf(event)) ?? null;
    };

    const release = (event: PointerEvent): void => {
      pixels.delete(event.pointerId);
      if (event.type === "pointerup") {
        if (active?.isDrag) active.gesture.drop?.(pointOf(event));
        else active?.gesture.click?.();
      }
      abandon();
    };

    // A plain wheel scrolls the page. A pinch on a touchpad arrives as a wheel with Ctrl held.
    const wheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoom(editor, Math.exp(-clamp(event.deltaY, -30, 30) / 100), pointOf(event));
    };

    const listeners = new AbortController();
    const options = { signal: listeners.signal, passive: false };
    element.addEventListener("pointerdown", press, options);
    element.addEventListener("pointermove", move, options);
    element.addEventListener("pointerup", release, options);
    element.addEventListener("pointercancel", release, options);
    element.addEventListener("wheel", wheel, options);
    element.addEventListener("keydown", ({ key }) => key === "Escape" && abandon(), options);
    return () => listeners.abort();
  }, [editor]);

  return box;
}

/** One finger rests at `still` while the other moves; the plan stays under the point between them. */
function pinch(editor: Editor, still: Point, from: Point, to: Point): void {
  const between = (finger: Point): Point =>
    pointAt(editor.view.value, { x: (still.x + finger.x) / 2, y: (still.y + finger.y) / 2 });
  const grabbed = between(from);
  zoom(editor, Math.max(1, distance(still, to)) / Math.max(1, distance(still, from)), grabbed);
  panning(editor, grabbed).drag(between(to));
}
