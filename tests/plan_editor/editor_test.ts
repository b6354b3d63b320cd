import assert from "node:assert/strict";
import { allSeats, STAGE_ID, toPlan } from "@/browser/plan_editor/draft.ts";
import { Editor } from "@/browser/plan_editor/editor.ts";
import { addArea } from "@/browser/plan_editor/edits.ts";
import { type Press, startGesture } from "@/browser/plan_editor/gestures.ts";
import { MAX_UNDO_STEPS } from "@/browser/plan_editor/history.ts";
import { changeSeats, seatsWhere } from "@/browser/plan_editor/seat_edits.ts";
import { pointAt, visibleBox, zoomBy } from "@/browser/plan_editor/viewport.ts";
import { verbatim } from "@/lib/i18n/message.ts";
import { contains, distance } from "@/lib/venues/layout/geometry.ts";
import { drawHall } from "./hall.ts";

const PRESS: Press = { at: { x: 0, y: 0 }, itemId: null, handle: null, extend: false };

function openStalls(): Editor {
  return new Editor(toPlan(drawHall({})));
}

Deno.test("a whole drag is one step to undo, after which nothing counts as unsaved", () => {
  const editor = openStalls();
  const gesture = startGesture(editor, { ...PRESS, itemId: STAGE_ID });
  for (const x of [10, 20, 30]) gesture.drag({ x, y: 0 });
  assert.equal(editor.isChanged.value, false);
  gesture.drop?.({ x: 47, y: 0 });
  assert.deepEqual([editor.draft.value.stage.x, editor.isChanged.value], [48, true]);
  editor.undo();
  assert.deepEqual([editor.canUndo.value, editor.isChanged.value], [false, false]);
  editor.redo();
  assert.equal(JSON.parse(editor.json.value).stage.x, 48);
});

Deno.test("an edit after an undo ends the redo steps, and only the latest steps are kept", () => {
  const editor = openStalls();
  editor.selectItem(STAGE_ID);
  for (let step = 0; step < MAX_UNDO_STEPS + 5; step++) editor.moveSelection({ x: 1, y: 0 });
  for (let step = 0; step < MAX_UNDO_STEPS + 5; step++) editor.undo();
  assert.equal(editor.draft.value.stage.x, 5);
  editor.moveSelection({ x: 0, y: 1 });
  assert.equal(editor.canRedo.value, false);
});

Deno.test("a box replaces or extends the selection, and a click toggles one seat", () => {
  const editor = openStalls();
  const seats = allSeats(editor.draft.value);
  const selected = (): string => editor.selectedSeats.value.map((seat) => seat.row + seat.number).join(" ");
  editor.useTool("seats");
  startGesture(editor, { ...PRESS, at: seats[7] }).drop?.(seats[0]);
  assert.equal(selected(), "A1 A2 B1 B2");
  startGesture(editor, { ...PRESS, at: seats[16], extend: true }).drop?.(seats[17]);
  startGesture(editor, { ...PRESS, at: seats[0] }).click?.();
  assert.equal(selected(), "A2 B1 B2 C5 C6");
  startGesture(editor, { ...PRESS, at: seats[4] }).drop?.(seats[5]);
  assert.equal(selected(), "A5 A6");
});

Deno.test("what is deleted or undone is no longer selected", () => {
  const editor = openStalls();
  editor.add((draft) => addArea(draft, "Standing"), verbatim("Added."));
  assert.equal(editor.hasSelection(), true);
  editor.undo();
  assert.equal(editor.hasSelection(), false);
  editor.selectSeats(seatsWhere(editor.draft.value, (seat) => seat.row === "A"));
  editor.deleteSelection();
  assert.deepEqual([editor.hasSelection(), editor.tally.value.seats], [false, 12]);
});

Deno.test("a category keeps its colour when another is put in front of it", () => {
  const editor = openStalls();
  assert.deepEqual([...editor.bands.value], [["Standard", 0]]);
  editor.edit((draft) =>
    changeSeats(draft, seatsWhere(draft, (seat) => seat.row === "A"), { category: "Best" })
  );
  assert.deepEqual([...editor.bands.value], [["Standard", 0], ["Best", 1]]);
  assert.deepEqual([...editor.tally.value.categories], [["Best", 6], ["Standard", 12]]);
});

Deno.test("a large hall opens in full view, and zooming holds the point under the pointer", () => {
  const editor = new Editor(toPlan(drawHall({ rowCount: 60, seatsPerRow: 80 })));
  const [view, pixel] = [editor.view.value, { x: 100, y: 40 }];
  assert.ok(allSeats(editor.draft.value).every((seat) => contains(visibleBox(view), seat)));
  const zoomed = zoomBy(view, 3, pointAt(view, pixel));
  assert.equal(zoomed.scale, view.scale * 3);
  assert.ok(distance(pointAt(zoomed, pixel), pointAt(view, pixel)) < 1e-6);
});
