import { boundsOf, contains, type Point } from "@/lib/venues/layout/geometry.ts";
import { type Rectangle, SEAT_PITCH } from "@/lib/venues/plan.ts";
import { type Draft, findBox, findSection } from "./draft.ts";
import type { Editor } from "./editor.ts";
import { changeBox, moveItem, poseSection } from "./edits.ts";
import { curveTowards, rotationTowards } from "./pose.ts";
import { nearestSeat, seatsWhere } from "./seat_edits.ts";
import { panBy } from "./viewport.ts";

/** One press of a pointer. A press that hardly moves is a click; any other ends in a drop. */
export interface Gesture {
  /** Returns the selection box to draw, if there is one. */
  drag(to: Point): Rectangle | void;
  drop?(to: Point): void;
  click?(): void;
}

export interface Press {
  at: Point;
  itemId: number | null;
  /** "rotate", "curve" or "resize", if a handle of the selected item was pressed. */
  handle: string | null;
  /** Whether a box adds to the selection. */
  extend: boolean;
}

/** Coarse enough that two sections dragged by hand can line up. */
const SNAP = SEAT_PITCH / 4;
const SNAP_DEGREES = 5;

export function startGesture(editor: Editor, press: Press): Gesture {
  if (editor.tool.value === "seats") return selecting(editor, press);
  const { itemId, at } = press;
  if (itemId === null) return { ...panning(editor, at), click: () => editor.selectItem(null) };
  editor.selectItem(itemId);
  const start = editor.draft.value;
  const dragged = (to: Point): Draft => dragItem(start, itemId, press, to);
  return {
    drag(to: Point): void {
      editor.preview.value = dragged(to);
    },
    drop: (to) => editor.edit(() => dragged(to)),
  };
}

function snap(value: number, step: number): number {
  return Math.round(value / step) * step;
}

function dragItem(draft: Draft, id: number, { at, handle }: Press, to: Point): Draft {
  const by = { x: snap(to.x - at.x, SNAP), y: snap(to.y - at.y, SNAP) };
  const [box, pose] = [findBox(draft, id), findSection(draft, id)?.pose];
  if (box && handle === "resize") {
    return changeBox(draft, id, { width: box.width + by.x, height: box.height + by.y });
  }
  if (pose && handle === "rotate") {
    return poseSection(draft, id, { rotationDegrees: snap(rotationTowards(pose, to), SNAP_DEGREES) });
  }
  if (pose && handle === "curve") {
    return poseSection(draft, id, { curveDegrees: snap(curveTowards(pose, to), SNAP_DEGREES) });
  }
  return moveItem(draft, id, by);
}

/** Keeps the plan's point `grabbed` under the pointer. */
export function panning(editor: Editor, grabbed: Point): Gesture {
  return {
    drag(to: Point): void {
      const view = editor.view.value;
      editor.view.value = panBy(view, {
        x: (grabbed.x - to.x) * view.scale,
        y: (grabbed.y - to.y) * view.scale,
      });
    },
  };
}

function selecting(editor: Editor, { at, extend }: Press): Gesture {
  return {
    drag: (to) => boundsOf([at, to]),
    drop(to: Point): void {
      const box = boundsOf([at, to]);
      const inside = seatsWhere(editor.draft.value, (seat) => contains(box, seat));
      editor.selectSeats(extend ? new Set([...editor.seatIds.value, ...inside]) : inside);
    },
    click(): void {
      const seat = nearestSeat(editor.draft.value, at, SEAT_PITCH * 0.75);
      const ids = new Set(editor.seatIds.value);
      if (!seat) ids.clear();
      else if (!ids.delete(seat.id)) ids.add(seat.id);
      editor.selectSeats(ids);
    },
  };
}
