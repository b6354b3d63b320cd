import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { controlAttributes, ControlNotes, type ControlProps } from "@/components/ui/Labelled.tsx";

interface CodeFieldProps extends ControlProps {
  summary: string;
  value?: string;
  /** Hidden fields that change with the code. */
  children?: ComponentChildren;
}

/** Folded away until it is wanted. Its button posts `intent=update`. */
export function CodeField({ summary, value, children, ...control }: CodeFieldProps): JSX.Element {
  const t = useWords();
  const attributes = controlAttributes(control);
  return (
    <details class="fold" open={!!value}>
      <summary>{summary}</summary>
      <div class="field">
        <label for={attributes.id}>{control.label}</label>
        <div class="code-entry">
          <input
            {...attributes}
            autocomplete="off"
            autocapitalize="characters"
            spellcheck={false}
            value={value}
            enterkeyhint="done"
          />
          <button type="submit" class="button" name="intent" value="update" formnovalidate>
            {t("Apply")}
          </button>
        </div>
        <div data-live={control.name} aria-live="polite">
          <ControlNotes {...control} />
          {children}
        </div>
      </div>
    </details>
  );
}
