import type { JSX } from "preact";
import { Arrows, Button, ButtonGroup } from "./controls.tsx";
import type { Editor, Tool } from "./editor.ts";
import { addArea } from "./edits.ts";
import { pan, zoom, ZOOM_STEP } from "./keys.ts";

const TOOLS: Record<Tool, { label: string; hint: string }> = {
  arrange: {
    label: "Arrange",
    hint:
      "Drag anything to move it, and its round handles to rotate, curve or resize it. Drag the background to look around.",
  },
  seats: {
    label: "Select seats",
    hint: "Drag a box around seats, holding Shift to add more. Click a seat to add it or take it out.",
  },
};

const KEYS = [
  ["Arrow keys", "Move the selection, in small steps with Shift. With nothing selected, look around."],
  ["R, Shift+R", "Rotate the section clockwise, anticlockwise."],
  ["C, Shift+C", "Curve the section more, less."],
  ["+, -, 0", "Zoom in, zoom out, fit. Ctrl with the mouse wheel also zooms, as does a pinch."],
  ["Delete", "Delete the selection."],
  ["Escape", "Clear the selection, or give up a drag."],
  ["Ctrl+Z, Ctrl+Y", "Undo, redo. On a Mac, use Command."],
];

export function EditToolbar({ editor }: { editor: Editor }): JSX.Element {
  return (
    <div class="editor-toolbar">
      <ButtonGroup label="Add">
        <Button onClick={() => editor.isAddingSection.value = true}>Add section</Button>
        <Button onClick={() => editor.add(addArea, "Added a standing area.")}>Add standing area</Button>
      </ButtonGroup>
      <ButtonGroup label="Tool">
        {(["arrange", "seats"] as const).map((tool) => (
          <Button
            key={tool}
            aria-pressed={editor.tool.value === tool}
            onClick={() => editor.useTool(tool)}
          >
            {TOOLS[tool].label}
          </Button>
        ))}
      </ButtonGroup>
      <ButtonGroup label="History">
        {/* A disabled button would drop the focus at the last step. */}
        <Button aria-disabled={!editor.canUndo.value} onClick={() => editor.undo()}>Undo</Button>
        <Button aria-disabled={!editor.canRedo.value} onClick={() => editor.redo()}>Redo</Button>
      </ButtonGroup>
    </div>
  );
}

export function ViewToolbar({ editor }: { editor: Editor }): JSX.Element {
  return (
    <>
      <div class="editor-toolbar">
        <ButtonGroup label="Zoom">
          <Button aria-label="Zoom out" title="Zoom out" onClick={() => zoom(editor, 1 / ZOOM_STEP)}>
            −
          </Button>
          <Button aria-label="Zoom in" title="Zoom in" onClick={() => zoom(editor, ZOOM_STEP)}>+</Button>
          <Button onClick={() => editor.fit()}>Fit</Button>
        </ButtonGroup>
        <Arrows verb="Look" onPress={(direction) => pan(editor, direction)} />
      </div>
      <p id="editor-drawing-hint" class="hint">{TOOLS[editor.tool.value].hint}</p>
    </>
  );
}

export function KeyboardHelp(): JSX.Element {
  return (
    <details class="disclosure small">
      <summary>Keys for the drawing</summary>
      <dl class="key-values">
        {KEYS.map(([keys, effect]) => [<dt key={keys}>{keys}</dt>, <dd key={effect}>{effect}</dd>])}
      </dl>
    </details>
  );
}
