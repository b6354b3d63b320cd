import type { Point } from "@/lib/venues/layout/geometry.ts";
import { SEAT_PITCH } from "@/lib/venues/plan.ts";
import { findSection } from "./draft.ts";
import type { Editor } from "./editor.ts";
import { poseSection } from "./edits.ts";
import { panBy, zoomBy } from "./viewport.ts";

export const DIRECTIONS = [
  { key: "ArrowLeft", arrow: "←", x: -1, y: 0 },
  { key: "ArrowUp", arrow: "↑", x: 0, y: -1 },
  { key: "ArrowDown", arrow: "↓", x: 0, y: 1 },
  { key: "ArrowRight", arrow: "→", x: 1, y: 0 },
] as const;

export const ZOOM_STEP = 1.4;
const PAN_STEP_PX = 100;
const MOVE_STEP = SEAT_PITCH / 2;
const ANGLE_STEP_DEGREES = 5;

export function zoom(editor: Editor, factor: number, about?: Point): void {
  editor.view.value = zoomBy(editor.view.value, factor, about);
}

export function pan(editor: Editor, { x, y }: Point): void {
  editor.view.value = panBy(editor.view.value, { x: x * PAN_STEP_PX, y: y * PAN_STEP_PX });
}

export function nudge(editor: Editor, { x, y }: Point, step = MOVE_STEP): void {
  editor.moveSelection({ x: x * step, y: y * step });
}

function turn(editor: Editor, angle: "rotationDegrees" | "curveDegrees", sign: number): void {
  const section = findSection(editor.draft.value, editor.itemId.value);
  if (!section) return;
  const degrees = section.pose[angle] + sign * ANGLE_STEP_DEGREES;
  editor.edit((draft) => poseSection(draft, section.id, { [angle]: degrees }));
}

function drawingCommand(editor: Editor, { key, shiftKey }: KeyboardEvent): (() => void) | undefined {
  const direction = DIRECTIONS.find((direction) => direction.key === key);
  if (direction && !editor.hasSelection()) return () => pan(editor, direction);
  if (direction) return () => nudge(editor, direction, shiftKey ? 1 : MOVE_STEP);
  switch (key.toLowerCase()) {
    case "r":
      return () => turn(editor, "rotationDegrees", shiftKey ? -1 : 1);
    case "c":
      return () => turn(editor, "curveDegrees", shiftKey ? -1 : 1);
    case "+":
    case "=":
      return () => zoom(editor, ZOOM_STEP);
    case "-":
      return () => zoom(editor, 1 / ZOOM_STEP);
    case "0":
      return () => editor.fit();
    case "delete":
    case "backspace":
      return () => editor.deleteSelection();
    case "escape":
      return () => editor.useTool(editor.tool.value);
  }
}

/** Keys that work while the drawing has the focus. The browser keeps its own, such as Ctrl+R. */
export function onDrawingKey(editor: Editor, event: KeyboardEvent): void {
  const command = drawingCommand(editor, event);
  if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  command();
}

/** Keys that work anywhere in the editor. */
export function onEditorKey(editor: Editor, event: KeyboardEvent): void {
  const isInInput = event.target instanceof HTMLInputElement;
  // Enter in a field would submit the page's form.
  if (event.key === "Enter" && (isInInput || event.target instanceof HTMLSelectElement)) {
    event.preventDefault();
  }
  const key = event.key?.toLowerCase();
  // In a field, undo belongs to its text.
  if (isInInput || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) editor.redo();
  else editor.undo();
}
