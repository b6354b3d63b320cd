import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Point } from "@/lib/venues/map_shapes.ts";
import type { Rectangle } from "@/lib/venues/plan.ts";
import { confine, fit, type Size, transformBetween, type View, zoomAt } from "./camera.ts";

const GLIDE_MS = 260;

export interface Shot {
  view: View;
  size: Size;
}

export interface Camera {
  now(): View;
  /** Moves the finished picture, which costs no drawing however many seats it has. */
  slide(view: View): void;
  zoomed(offset: Point, factor: number): View;
  /** Draws the map afresh where it has slid to. */
  settle(): void;
  glide(view: View): void;
  show(box: Rectangle): void;
}

/** The shot is undefined until the frame has been measured. `start` is what it shows first. */
export function useCamera(
  layer: RefObject<HTMLElement>,
  bounds: Rectangle,
  start: Rectangle,
): [Camera, Shot | undefined] {
  const [shot, setShot] = useState<Shot>();
  const size = useRef<Size>({ width: 1, height: 1 });
  const wanted = useRef<View>(fit(start, size.current));
  const drawn = useRef(wanted.current);
  const glideFrom = useRef<View>();

  const camera = useMemo((): Camera => ({
    now: () => wanted.current,
    slide(view) {
      wanted.current = confine(view, bounds, size.current);
      layer.current!.style.transform = transformBetween(drawn.current, wanted.current);
    },
    zoomed: (offset, factor) => zoomAt(wanted.current, offset, factor, bounds, size.current),
    settle: () => setShot({ view: wanted.current, size: size.current }),
    glide(view) {
      if (!matchMedia("(prefers-reduced-motion: reduce)").matches) glideFrom.current = wanted.current;
      wanted.current = confine(view, bounds, size.current);
      camera.settle();
    },
    show: (box) => camera.glide(fit(box, size.current)),
  }), [bounds]);

  useLayoutEffect(() => {
    const frame = layer.current!.parentElement!;
    let measured = false;
    const observer = new ResizeObserver(([{ contentRect: { width, height } }]) => {
      if (width === 0 || height === 0) return;
      const growth = fit(bounds, { width, height }).scale / fit(bounds, size.current).scale;
      size.current = { width, height };
      const kept = { ...wanted.current, scale: wanted.current.scale * growth };
      wanted.current = confine(measured ? kept : fit(start, size.current), bounds, size.current);
      measured = true;
      camera.settle();
    });
    observer.observe(frame);
    return () => observer.disconnect();
  }, [camera]);

  useLayoutEffect(() => {
    if (!shot) return;
    drawn.current = shot.view;
    camera.slide(wanted.current);
    if (!glideFrom.current) return;
    const transform = [
      transformBetween(shot.view, glideFrom.current),
      transformBetween(shot.view, shot.view),
    ];
    layer.current!.animate({ transform }, { duration: GLIDE_MS, easing: "ease-out" });
    glideFrom.current = undefined;
  }, [shot]);

  return [camera, shot];
}
