import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { Button, CATEGORY_LIST_ID } from "./controls.tsx";
import type { Editor } from "./editor.ts";
import type { Problem } from "./problems.ts";
import { seatsWhere } from "./seat_edits.ts";

/** The count, and a legend whose entries select their places, so that no category rests on colour alone. */
export function Legend({ editor }: { editor: Editor }): JSX.Element {
  const t = useWords();
  const { seats, standing, wheelchair, categories } = editor.tally.value;
  const total = standing > 0
    ? msg(
      "<strong>{count, plural, one {# place} other {# places}}</strong>: {seats, plural, one {# " +
        "seat} other {# seats}} and {standing, plural, other {# standing}}",
      { count: seats + standing, seats, standing },
    )
    : msg("<strong>{count, plural, one {# place} other {# places}}</strong>", { count: seats });

  function selectCategory(category: string): void {
    const ids = seatsWhere(editor.draft.value, (seat) => seat.category === category);
    const area = editor.draft.value.areas.find((area) => area.category === category);
    if (ids.size === 0 && area) editor.selectItem(area.id);
    else editor.selectSeats(ids);
  }

  const chip = (label: string, count: number, swatch: string, select: () => void): JSX.Element => (
    <li key={swatch + label}>
      <button type="button" class="chip" title={t("Select these places")} onClick={select}>
        <span class={`swatch ${swatch}`} />
        {label} <span class="count">{t.number(count)}</span>
      </button>
    </li>
  );

  return (
    <div class="stack-small">
      <p role="status">
        <Rich text={total} tags={{ strong: (text) => <strong>{text}</strong> }} />
      </p>
      {categories.size > 0 && (
        <ul class="chips" aria-label={t("Categories")}>
          {[...categories].map(([category, count]) =>
            chip(category, count, `band-${editor.bands.value.get(category)}`, () => selectCategory(category))
          )}
          {wheelchair > 0 && chip(t("Wheelchair places"), wheelchair, "editor-square", () =>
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
  const t = useWords();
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
      title={isBlocked ? t("Fix before saving") : t("Check before saving")}
    >
      {problems.map((problem, index) => (
        <p key={index} class="spread">
          <span id={`editor-problem-${index}`}>{t(problem.message)}</span>
          {(problem.seatIds || problem.itemId) && (
            <Button
              aria-describedby={`editor-problem-${index}`}
              onClick={() => show(problem)}
            >
              {t("Show")}
            </Button>
          )}
        </p>
      ))}
    </Notice>
  );
}
