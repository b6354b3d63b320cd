import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Freshness } from "@/lib/reports/refresh.ts";

interface AgeProps {
  freshness: Freshness | null;
  /** The button posts to the page that it is on. */
  refreshable: boolean;
}

export function Age({ freshness, refreshable }: AgeProps): JSX.Element {
  const t = useWords();
  return (
    <form method="post" class="cluster">
      <p class="muted small">
        {freshness
          ? (
            <Rich
              text={msg("Figures from <time>{ago}</time>.", { ago: ago(freshness.ageMs) })}
              tags={{ time: (text) => <time datetime={freshness.asOf.toISOString()}>{text}</time> }}
            />
          )
          : t("The figures have not been worked out yet.")}
      </p>
      {refreshable && <button type="submit" class="button small">{t("Refresh now")}</button>}
    </form>
  );
}

function ago(ms: number): Message {
  const seconds = Math.max(1, Math.round(ms / 1000));
  const [minutes, hours] = [Math.round(seconds / 60), Math.round(seconds / 3600)];
  if (seconds < 120) return msg("{seconds, plural, one {# second} other {# seconds}} ago", { seconds });
  if (seconds < 7200) return msg("{minutes, plural, one {# minute} other {# minutes}} ago", { minutes });
  return msg("{hours, plural, one {# hour} other {# hours}} ago", { hours });
}
