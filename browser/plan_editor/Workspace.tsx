import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import { AddSection } from "./AddSection.tsx";
import { ArrangePanel } from "./ArrangePanel.tsx";
import { Button } from "./controls.tsx";
import { Drawing } from "./Drawing.tsx";
import type { Editor } from "./editor.ts";
import { SeatsPanel } from "./SeatsPanel.tsx";
import { Legend, Problems } from "./Summary.tsx";
import { EditToolbar, KeyboardHelp, ViewToolbar } from "./Toolbars.tsx";

/** Each refused save takes the focus to the reasons. */
export function Workspace({ editor, refusedSaves }: { editor: Editor; refusedSaves: number }): JSX.Element {
  const t = useWords();
  const drawing = useRef<HTMLDivElement>(null);
  const problemList = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (refusedSaves > 0) problemList.current?.focus();
  }, [refusedSaves]);

  const focusDrawing = (): void => drawing.current?.focus();
  const isEmpty = editor.tally.value.categories.size === 0;
  const problems = isEmpty && refusedSaves === 0 ? [] : editor.problems.value;
  const toolPanel = editor.tool.value === "seats" ? SeatsPanel : ArrangePanel;
  const Panel = editor.isAddingSection.value ? AddSection : toolPanel;
  const announcement = editor.announcement.value;
  const isWelcome = isEmpty && Panel === ArrangePanel && !editor.hasSelection();

  return (
    <>
      <EditToolbar editor={editor} />
      <div class="editor-workspace">
        <div class="stack-small">
          <Drawing editor={editor} element={drawing} />
          <ViewToolbar editor={editor} />
          {problems.length > 0 && (
            <div ref={problemList} tabIndex={-1}>
              <Problems editor={editor} problems={problems} onShow={focusDrawing} />
            </div>
          )}
        </div>
        <div class="card editor-panel" data-first={isEmpty && !editor.hasSelection() || undefined}>
          {isWelcome ? <Welcome editor={editor} /> : <Panel editor={editor} onClose={focusDrawing} />}
        </div>
        <Legend editor={editor} />
      </div>
      <KeyboardHelp />
      <p class="visually-hidden" role="status">{announcement && t(announcement)}</p>
    </>
  );
}

function Welcome({ editor }: { editor: Editor }): JSX.Element {
  const t = useWords();
  return (
    <div class="editor-fields">
      <h2>{t("Draw your hall")}</h2>
      <ol class="stack-small">
        <li>{t("Add a section for each block of seats, such as the stalls or a balcony.")}</li>
        <li>{t("Move, rotate and curve the sections to face the stage.")}</li>
        <li>{t("Select seats to set price categories, mark wheelchair places or delete them.")}</li>
      </ol>
      <Button look="primary" onClick={() => editor.isAddingSection.value = true}>
        {t("Start with some seats")}
      </Button>
      <p class="hint">{t("No seats? A standing area alone is a plan too.")}</p>
    </div>
  );
}
