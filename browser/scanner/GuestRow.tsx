import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Value } from "@/lib/i18n/message.ts";

interface RowProps {
  lines: Value[];
  note?: Value | null;
  /** A checkbox, which the row's text then labels. */
  tick?: JSX.Element | false;
  children: ComponentChildren;
}

export function Row({ lines: [first, ...rest], note, tick, children }: RowProps): JSX.Element {
  const t = useWords();
  const text = (
    <span class="guest-text">
      <strong>{first && t.show(first)}</strong>
      <span class="muted small">{rest.map(t.show).join(" · ")}</span>
      {note && <span class="small">{t.show(note)}</span>}
    </span>
  );
  return (
    <li class="guest-row">
      {tick ? <label class="check">{tick}{text}</label> : text}
      {children}
    </li>
  );
}

export function Act(
  { verb, lines, act, primary }: { verb: string; lines: Value[]; act: () => void; primary?: boolean },
): JSX.Element {
  const t = useWords();
  return (
    <button
      type="button"
      class={primary ? "button primary" : "button"}
      aria-label={`${verb}: ${lines.map(t.show).join(", ")}`}
      onClick={act}
    >
      {verb}
    </button>
  );
}
