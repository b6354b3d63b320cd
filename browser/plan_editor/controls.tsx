import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { NameKind } from "@/lib/venues/import/names.ts";
import type { Point } from "@/lib/venues/layout/geometry.ts";
import { type Entry, readName, readWholeNumber } from "./entries.ts";
import { DIRECTIONS } from "./keys.ts";

export const CATEGORY_LIST_ID = "editor-categories";

/** Without a name, a control adds nothing to what the page's form sends. */
export function unnamed(label: string): { name: string; id: string; label: string } {
  return { name: "", id: `editor-field-${label.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")}`, label };
}

interface ButtonProps extends Omit<JSX.ButtonHTMLAttributes<HTMLButtonElement>, "class"> {
  look?: string;
}

export function Button({ look = "", ...button }: ButtonProps): JSX.Element {
  return <button type="button" class={`button small ${look}`} {...button} />;
}

export function ButtonGroup(
  { label, children }: { label: string; children: ComponentChildren },
): JSX.Element {
  return <div class="editor-buttons" role="group" aria-label={label}>{children}</div>;
}

const ARROW_LABELS = {
  move: {
    group: msg("Move"),
    ArrowLeft: msg("Move left"),
    ArrowUp: msg("Move up"),
    ArrowDown: msg("Move down"),
    ArrowRight: msg("Move right"),
  },
  look: {
    group: msg("Look"),
    ArrowLeft: msg("Look left"),
    ArrowUp: msg("Look up"),
    ArrowDown: msg("Look down"),
    ArrowRight: msg("Look right"),
  },
};

export function Arrows(
  { purpose, onPress }: { purpose: keyof typeof ARROW_LABELS; onPress: (direction: Point) => void },
): JSX.Element {
  const t = useWords();
  const labels = ARROW_LABELS[purpose];
  return (
    <ButtonGroup label={t(labels.group)}>
      <span class="label" aria-hidden="true">{t(labels.group)}</span>
      {DIRECTIONS.map((direction) => {
        const label = t(labels[direction.key]);
        return (
          <Button
            key={direction.key}
            aria-label={label}
            title={label}
            onClick={() => onPress(direction)}
          >
            {direction.arrow}
          </Button>
        );
      })}
    </ButtonGroup>
  );
}

interface ChoiceProps<T> {
  label: string;
  value: T;
  options: readonly { value: T; label: string }[];
  onChange: (value: T) => void;
}

export function Choice<T>({ label, value, options, onChange }: ChoiceProps<T>): JSX.Element {
  return (
    <Select
      {...unnamed(label)}
      value={options.findIndex((option) => option.value === value)}
      options={options.map(({ label }, index) => ({ value: index, label }))}
      onChange={(event) => onChange(options[event.currentTarget.selectedIndex].value)}
    />
  );
}

interface CommitProps<T> {
  label: string;
  value: T;
  hint?: string;
  onCommit: (value: T) => void;
}

interface CommitFieldProps<T> extends CommitProps<T> {
  read: (text: string) => Entry<T>;
  attributes: { type?: "number"; min?: number; max?: number; list?: string; placeholder?: string };
}

/** Commits on Enter or on leaving, so that a typed name is one undo step. Bad text stays, with its error. */
function CommitField<T>(
  { label, value, hint, onCommit, read, attributes }: CommitFieldProps<T>,
): JSX.Element {
  const [typed, setTyped] = useState<{ text: string; error?: Message } | null>(null);
  useLayoutEffect(() => setTyped(null), [value]);

  // A browser offers only the suggestions that match the text, so a field that has them starts out empty.
  const hasSuggestions = attributes.list !== undefined;

  function commit(input: HTMLInputElement): void {
    const isUntouched = input.value === String(value) || (hasSuggestions && input.value === "");
    const entry = isUntouched ? { value } : read(input.value);
    if (entry.error !== undefined) return setTyped({ text: input.value, error: entry.error });
    setTyped(null);
    if (entry.value !== value) onCommit(entry.value);
  }

  return (
    <Field
      {...unnamed(label)}
      {...attributes}
      autocomplete="off"
      hint={hint}
      error={typed?.error}
      value={typed?.text ?? String(value)}
      onInput={(event) => setTyped({ ...typed, text: event.currentTarget.value })}
      onFocus={() => hasSuggestions && !typed && setTyped({ text: "" })}
      onBlur={() => hasSuggestions && typed?.text === "" && setTyped(null)}
      onChange={(event) => commit(event.currentTarget)}
      onKeyDown={(event) => event.key === "Enter" && commit(event.currentTarget)}
    />
  );
}

export function NameField({ kind, ...props }: CommitProps<string> & { kind: NameKind }): JSX.Element {
  return (
    <CommitField
      {...props}
      read={(text) => readName(text, kind)}
      attributes={{}}
    />
  );
}

/** An empty value stands for a selection whose categories differ. */
export function CategoryField(props: Omit<CommitProps<string>, "label">): JSX.Element {
  const t = useWords();
  return (
    <CommitField
      {...props}
      label={t("Category")}
      hint={t("Pick one or type a new one. Each event sets its price.")}
      read={(text) => readName(text, "category")}
      attributes={{ list: CATEGORY_LIST_ID, placeholder: props.value || t("Mixed") }}
    />
  );
}

export function NumberField(
  { min, max, ...props }: CommitProps<number> & { min: number; max: number },
): JSX.Element {
  const value = Math.round(props.value);
  // An imported plan may lie outside the usual range, and the browser would then refuse to submit it.
  const range = { min: Math.min(min, value), max: Math.max(max, value) };
  return (
    <CommitField
      {...props}
      value={value}
      read={(text) => readWholeNumber(text, range.min, range.max)}
      attributes={{ type: "number", ...range }}
    />
  );
}
