import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { Arrows, Button, ButtonGroup } from "./controls.tsx";
import type { Editor, Tool } from "./editor.ts";
import { addArea } from "./edits.ts";
import { pan, zoom, ZOOM_STEP } from "./keys.ts";

const TOOLS: Record<Tool, { label: Message; hint: Message }> = {
  arrange: {
    label: msg("Arrange"),
    hint: msg(
      "Drag anything to move it, and its round handles to rotate, curve or resize it. " +
        "Drag the background to look around.",
    ),
  },
  seats: {
    label: msg("Select seats"),
    hint: msg("Drag a box around seats, holding Shift to add more. Click a seat to add it or take it out."),
  },
};

const KEYS = [
  [
    msg("Arrow keys"),
    msg("Move the selection, in small steps with Shift. With nothing selected, look around."),
  ],
  [msg("R, Shift+R"), msg("Rotate the section clockwise, anticlockwise.")],
  [msg("C, Shift+C"), msg("Curve the section more, less.")],
  [msg("+, -, 0"), msg("Zoom in, zoom out, fit. Ctrl with the mouse wheel also zooms, as does a pinch.")],
  [msg("Delete"), msg("Delete the selection.")],
  [msg("Escape"), msg("Clear the selection, or give up a drag.")],
  [msg("Ctrl+Z, Ctrl+Y"), msg("Undo, redo. On a Mac, use Command.")],
];

export function EditToolbar({ editor }: { editor: Editor }): JSX.Element {
  const t = useWords();
  return (
    <div class="editor-toolbar">
      <ButtonGroup label={t("Add")}>
        <Button onClick={() => editor.isAddingSection.value = true}>{t("Add section")}</Button>
        <Button
          onClick={() => editor.add((draft) => addArea(draft, t("Standing")), msg("Added a standing area."))}
        >
          {t("Add standing area")}
        </Button>
      </ButtonGroup>
      <ButtonGroup label={t("Tool")}>
        {(["arrange", "seats"] as const).map((tool) => (
          <Button
            key={tool}
            aria-pressed={editor.tool.value === tool}
            onClick={() => editor.useTool(tool)}
          >
            {t(TOOLS[tool].label)}
          </Button>
        ))}
      </ButtonGroup>
      <ButtonGroup label={t("History")}>
        {/* A disabled button would drop the focus at the last step. */}
        <Button aria-disabled={!editor.canUndo.value} onClick={() => editor.undo()}>{t("Undo")}</Button>
        <Button aria-disabled={!editor.canRedo.value} onClick={() => editor.redo()}>{t("Redo")}</Button>
      </ButtonGroup>
    </div>
  );
}

export function ViewToolbar({ editor }: { editor: Editor }): JSX.Element {
  const t = useWords();
  return (
    <>
      <div class="editor-toolbar">
        <ButtonGroup label={t("Zoom")}>
          <Button
            aria-label={t("Zoom out")}
            title={t("Zoom out")}
            onClick={() => zoom(editor, 1 / ZOOM_STEP)}
          >
            −
          </Button>
          <Button aria-label={t("Zoom in")} title={t("Zoom in")} onClick={() => zoom(editor, ZOOM_STEP)}>
            +
          </Button>
          <Button onClick={() => editor.fit()}>{t("Fit")}</Button>
        </ButtonGroup>
        <Arrows purpose="look" onPress={(direction) => pan(editor, direction)} />
      </div>
      <p id="editor-drawing-hint" class="hint">{t(TOOLS[editor.tool.value].hint)}</p>
    </>
  );
}

export function KeyboardHelp(): JSX.Element {
  const t = useWords();
  return (
    <details class="disclosure small">
      <summary>{t("Keys for the drawing")}</summary>
      <dl class="key-values">
        {KEYS.map((
          [keys, effect],
        ) => [<dt key={keys.id}>{t(keys)}</dt>, <dd key={effect.id}>{t(effect)}</dd>])}
      </dl>
    </details>
  );
}
