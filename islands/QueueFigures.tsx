import type { JSX } from "preact";
import { usePolling } from "@/browser/waiting_room/use_polling.ts";
import { roughly } from "@/browser/waiting_room/wording.ts";
import { useWords, withWords } from "@/components/i18n/words.tsx";
import type { Figures } from "@/lib/waiting_room/controls.ts";

const POLL_SECONDS = 2;

function QueueFigures(
  { url, figures }: { url: string; figures: Figures },
): JSX.Element {
  const t = useWords();
  const { value, offline } = usePolling(url, figures, () => POLL_SECONDS);
  const { waiting, inDraw, admitted, admitPerMinute, clearsInSeconds } = value;
  const outlook = clearsInSeconds === null
    ? t("standing still")
    : t("clears in {wait}", { wait: roughly(clearsInSeconds) });
  const stat = (label: string, count: number, hint: string): JSX.Element => (
    <div class="stat">
      <dt>{label}</dt>
      <dd>{t.number(count)}</dd>
      <dd class="hint">{hint}</dd>
    </div>
  );
  return (
    <div class="stack-small">
      <dl class="stats">
        {stat(
          t("Waiting"),
          waiting,
          inDraw ? t("{count, number} in the draw", { count: inDraw }) : waiting ? outlook : t("no queue"),
        )}
        {stat(t("Admitted"), admitted, t("so far"))}
        {stat(t("Rate"), admitPerMinute, admitPerMinute === 0 ? t("paused") : t("a minute"))}
      </dl>
      <p class="error" role="status">
        {offline && t("The server is not answering, so these figures are out of date.")}
      </p>
    </div>
  );
}

export default withWords(QueueFigures);
