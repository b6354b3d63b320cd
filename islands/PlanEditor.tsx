import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Editor } from "@/browser/plan_editor/editor.ts";
import { onEditorKey } from "@/browser/plan_editor/keys.ts";
import { useSaveGuard } from "@/browser/plan_editor/use_save_guard.ts";
import { Workspace } from "@/browser/plan_editor/Workspace.tsx";
import { useWords, withWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Plan } from "@/lib/venues/plan.ts";

interface PlanEditorProps {
  plan: Plan | null;
  /** The plan is stored nowhere, as after a refused save, so leaving warns even without a change. */
  unsaved?: boolean;
}

/** Draws or changes a seating plan, and keeps it as JSON in the surrounding form's field `plan`. */
function PlanEditor({ plan, unsaved = false }: PlanEditorProps): JSX.Element {
  const t = useWords();
  const [editor] = useState(() => new Editor(plan));
  const [isReady, setReady] = useState(false);
  const [refusedSaves, setRefusedSaves] = useState(0);
  const input = useRef<HTMLInputElement>(null);
  useSaveGuard(editor, input, unsaved, () => setRefusedSaves((count) => count + 1));
  useEffect(() => setReady(true), []);

  // Until the script runs the controls could do nothing, so the server sends only the plan.
  return (
    <div class="editor stack" onKeyDown={(event) => onEditorKey(editor, event)}>
      <input ref={input} type="hidden" name="plan" value={editor.json.value} />
      {isReady ? <Workspace editor={editor} refusedSaves={refusedSaves} /> : (
        <Notice>
          {t("Opening the editor. It needs JavaScript; without it, import the plan from a file.")}
        </Notice>
      )}
    </div>
  );
}

export default withWords(PlanEditor);
