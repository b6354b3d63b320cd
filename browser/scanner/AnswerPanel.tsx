import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import type { Answer } from "./answers.ts";
import type { Passer } from "./outcome.ts";

/** Each tone has a shape and a buzz of its own, so that the answer never rests on colour. */
const SIGNALS: Record<Answer["tone"], { mark: string; buzzMs: number[] } | null> = {
  success: { mark: "M4 13l5 5L20 6", buzzMs: [60] },
  info: { mark: "M4 12h15M13 5l7 7-7 7", buzzMs: [60, 80, 60] },
  danger: { mark: "M5 5l14 14M19 5L5 19", buzzMs: [200, 80, 200] },
  warning: { mark: "M12 4v10M12 20v.1", buzzMs: [400] },
  neutral: null,
};

export function AnswerPanel(
  { answer, onLetBackIn }: { answer: Answer; onLetBackIn: (passer: Passer) => void },
): JSX.Element {
  const t = useWords();
  const panel = useRef<HTMLDivElement>(null);
  const signal = SIGNALS[answer.tone];

  useEffect(() => {
    if (!signal) return;
    panel.current?.scrollIntoView({ block: "nearest" });
    navigator.vibrate?.(signal.buzzMs);
    // Two guests in a row can get the same answer, and the second must be seen to be new.
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) {
      panel.current?.animate({ scale: [0.9, 1] }, { duration: 180, easing: "ease-out" });
    }
  }, [answer]);

  return (
    <div ref={panel} class={`verdict ${answer.tone}`} role="status">
      <strong>
        {signal && (
          <svg viewBox="0 0 24 24" width="0.8em" height="0.8em" aria-hidden="true">
            <path d={signal.mark} fill="none" stroke="currentColor" stroke-width="4" stroke-linecap="round" />
          </svg>
        )} {t(answer.headline)}
      </strong>
      {answer.lines.map((line, index) => <p key={index}>{t.show(line)}</p>)}
      {answer.doubtful && (
        <button type="button" class="button" onClick={() => onLetBackIn(answer.doubtful!)}>
          {t("Let them back in")}
        </button>
      )}
    </div>
  );
}
