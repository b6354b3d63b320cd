import type { RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { centreOf, type Point } from "@/lib/venues/map_shapes.ts";
import { SEAT_PITCH } from "@/lib/venues/plan.ts";
import { type GestureHandlers, type Touch, watchGestures } from "./gestures.ts";
import type { Scene } from "./scene.ts";
import { areaOf, drawnRows, isSeat, keyboardTargets, nearest, nextToward, type Target } from "./targets.ts";
import type { Camera } from "./use_camera.ts";

/** Further ways to choose. Each is asked first, and answers true if it has dealt with the matter. */
export interface Aids extends Pick<GestureHandlers, "drag"> {
  tap(touch: Touch): boolean;
  activate(target: Target): boolean;
  /** `next` is where an arrow key leads. */
  key(event: KeyboardEvent, cursor?: Target, next?: Target): boolean;
}

export const ZOOM_STEP = 1.7;
export const MIDDLE: Point = { x: 0, y: 0 };

/** Seat spacing in pixels: below `least` a tap is a guess, so it zooms to `easy` instead of choosing. */
const PITCH_PX = { finger: { least: 28, easy: 44 }, mouse: { least: 12, easy: 28 } };
const CURSOR_MARGIN_PX = 70;
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

interface Pointing {
  hovered?: Target;
  /** Where the keyboard is, or the last tap was. */
  cursor?: Target;
  onKeyDown(event: KeyboardEvent): void;
  onFocus(): void;
  onBlur(): void;
}

/** Turns taps and keys on the map into choices. */
export function usePointing(
  frame: RefObject<HTMLElement>,
  scene: Scene,
  camera: Camera,
  aids: { current?: Aids },
): Pointing {
  const { map, mode } = scene.offer;
  const [hovered, setHovered] = useState<Target>();
  const [cursor, setCursor] = useState<Target>();

  function targetAt({ point, section }: Touch, reach: number): Target | undefined {
    if (section !== undefined) return areaOf(scene, section);
    return nearest(drawnRows(scene).flatMap((row) => row.seats), point, reach);
  }

  function activate(target: Target): void {
    if (aids.current?.activate(target)) return;
    if (!isSeat(target) && !map.sections[target.section].standing) return scene.openSection(target.section);
    if (mode === "view") return;
    if (isSeat(target)) return scene.act({ type: "toggle", ids: [target.id] });
    const { section } = target;
    scene.act({ type: "stand", section, count: (scene.choice.standing.get(section) ?? 0) + 1 });
  }

  function moveCursor(target: Target | undefined, zoom: boolean): void {
    if (!target) return;
    setCursor(target);
    frame.current!.scrollIntoView({ block: "nearest" });
    const view = camera.now();
    const scale = zoom && isSeat(target)
      ? Math.max(view.scale, PITCH_PX.mouse.easy / SEAT_PITCH)
      : view.scale;
    const { clientWidth, clientHeight } = frame.current!;
    const inSight = Math.abs(target.x - view.x) * scale < clientWidth / 2 - CURSOR_MARGIN_PX &&
      Math.abs(target.y - view.y) * scale < clientHeight / 2 - CURSOR_MARGIN_PX;
    if (!inSight || scale !== view.scale) camera.glide({ x: target.x, y: target.y, scale });
  }

  function enter(): void {
    const targets = keyboardTargets(scene);
    const chosen = targets.find((target) => isSeat(target) && scene.choice.seats.has(target.id));
    const ordinary = targets.filter((target) => !isSeat(target) || !target.access);
    moveCursor(chosen ?? nearest(ordinary.length > 0 ? ordinary : targets, centreOf(map.stage)), false);
  }

  const handlers = useRef<Omit<GestureHandlers, "drag">>();
  handlers.current = {
    tap(touch) {
      if (aids.current?.tap(touch)) return;
      const { least, easy } = touch.finger ? PITCH_PX.finger : PITCH_PX.mouse;
      if (touch.section === undefined && camera.now().scale * SEAT_PITCH < least) {
        const seat = targetAt(touch, least / camera.now().scale);
        if (seat) camera.glide({ x: seat.x, y: seat.y, scale: easy / SEAT_PITCH });
        return;
      }
      const target = targetAt(touch, 0.7 * SEAT_PITCH);
      setCursor(target);
      if (target) activate(target);
    },
    hover(touch) {
      const target = touch && targetAt(touch, 0.7 * SEAT_PITCH);
      if (target?.x !== hovered?.x || target?.y !== hovered?.y) setHovered(target);
    },
  };
  useEffect(() =>
    watchGestures(frame.current!, camera, {
      tap: (touch) => handlers.current!.tap(touch),
      hover: (touch) => handlers.current!.hover(touch),
      drag: (from, to) => aids.current?.drag(from, to),
    }), [camera]);

  const isKeyboardHere = (): boolean =>
    CSS.supports("selector(:focus-visible)") && frame.current!.matches(":focus-visible");
  const arrived = scene.loaded.has(scene.open ?? -1) ? scene.open : undefined;
  useEffect(() => {
    if (arrived === undefined) return;
    setHovered(undefined);
    if (isKeyboardHere()) enter();
    else setCursor(undefined);
  }, [arrived]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const direction = ARROWS[event.key];
    const next = direction && cursor && nextToward(keyboardTargets(scene), cursor, direction);
    if (aids.current?.key(event, cursor, next)) return event.preventDefault();
    if (direction && cursor) moveCursor(next, true);
    else if (direction) enter();
    else if (event.key === "Enter" || event.key === " ") cursor ? activate(cursor) : enter();
    else if (event.key === "+" || event.key === "=") camera.glide(camera.zoomed(MIDDLE, ZOOM_STEP));
    else if (event.key === "-") camera.glide(camera.zoomed(MIDDLE, 1 / ZOOM_STEP));
    else if (event.key === "Escape") {
      if (scene.open !== undefined) setCursor(areaOf(scene, scene.open));
      scene.openSection();
      camera.show(map.bounds);
    } else return;
    event.preventDefault();
    setHovered(undefined);
  }

  return {
    hovered,
    cursor,
    onKeyDown,
    onFocus: () => isKeyboardHere() && enter(),
    onBlur: () => setCursor(undefined),
  };
}
