import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Direction } from "@/lib/door/rules.ts";

/** The door is told which way guests go. Were a second scan taken for an exit, a copied ticket would pass unseen. */
export function DirectionSwitch(
  { direction, onChange }: { direction: Direction; onChange: (direction: Direction) => void },
): JSX.Element {
  const t = useWords();
  const choices = [["in", t("Coming in")], ["out", t("Going out")]] as const;
  return (
    <div class="door-direction" role="group" aria-label={t("Which way guests go")}>
      {choices.map(([value, label]) => (
        <button
          key={value}
          type="button"
          class="chip"
          aria-pressed={value === direction}
          onClick={() => onChange(value)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
