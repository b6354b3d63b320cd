import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import { Button, CATEGORY_LIST_ID } from "./controls.tsx";
import type { Editor } from "./editor.ts";
import type { Problem } from "./problems.ts";
import { seatsWhere } from "./seat_edits.ts";
import { counted } from "@/lib/platform/counted.ts";

/** The count, and a legend whose entries select their places, so that no category rests on colour alone. */
export function Legend({ editor }: { editor: Editor }): JSX.Element {
  const { seats, standing, wheelchair, categories } = editor.tally.value;

  function selectCategory(category: string): void {
    const ids = seatsWhere(editor.draft.value, (seat) => seat.category === category);
    const area = editor.draft.value.areas.find((area) => area.category === category);
    if (ids.size === 0 && area) editor.selectItem(area.id);
    else editor.selectSeats(ids);
  }

  const chip = (label: string, count: number, swatch: string, select: () => void): JSX.Element => (
    <li key={swatch + label}>
      <button type="button" class="chip" title="Select these places" onClick={select}>
        <span class={`swatch ${swatch}`} />
        {label} <span class="count">{count.toLocaleString("en")}</span>
      </button>
    </li>
  );

  return (
    <div class="stack-small">
      <p role="status">
        <strong>{counted(seats + standing, "place")}</strong>
        {standing > 0 && `: ${counted(seats, "seat")} and ${standing.toLocaleString("en")} standing`}
      </p>
      {categories.size > 0 && (
        <ul class="chips" aria-label="Categories">
          {[...categories].map(([category, count]) =>
            chip(category, count, `band-${editor.bands.value.get(category)}`, () => selectCategory(category))
          )}
          {wheelchair > 0 && chip("Wheelchair places", wheelchair, "editor-square", () =>
            editor.selectSeats(seatsWhere(editor.draft.value, (seat) => seat.accessible)))}
        </ul>
      )}
      <datalist id={CATEGORY_LIST_ID}>
        {[...categories.keys()].map((category) => <option key={category} value={category} />)}
      </datalist>
    </div>
  );
}

interface ProblemsProps {
  editor: Editor;
  problems: Problem[];
  onShow: () => void;
}

export function Problems({ editor, problems, onShow }: ProblemsProps): JSX.Element {
  function show({ itemId, seatIds }: Problem): void {
    if (seatIds) editor.selectSeats(seatIds);
    else editor.selectItem(itemId ?? null);
    editor.revealSelection();
    onShow();
  }

  const isBlocked = problems.some((problem) => problem.blocksSaving);
  return (
    <Notice
      tone={isBlocked ? "danger" : "warning"}
      title={isBlocked ? "Fix before saving" : "Check before saving"}
    >
      {problems.map((problem, index) => (
        <p key={index} class="spread">
          <span id={`editor-problem-${index}`}>{problem.message}</span>
          {(problem.seatIds || problem.itemId) && (
            <Button
              aria-describedby={`editor-problem-${index}`}
              onClick={() => show(problem)}
            >
              Show
            </Button>
          )}
        </p>
      ))}
    </Notice>
  );
}
