import type { JSX } from "preact";
import type { Freshness } from "@/lib/reports/refresh.ts";

const RELATIVE = new Intl.RelativeTimeFormat("en");

interface AgeProps {
  freshness: Freshness | null;
  /** The button posts to the page that it is on. */
  refreshable: boolean;
}

export function Age({ freshness, refreshable }: AgeProps): JSX.Element {
  return (
    <form method="post" class="cluster">
      <p class="muted small">
        {freshness
          ? (
            <>
              Figures from <time datetime={freshness.asOf.toISOString()}>{ago(freshness.ageMs)}</time>.
            </>
          )
          : "The figures have not been worked out yet."}
      </p>
      {refreshable && <button type="submit" class="button small">Refresh now</button>}
    </form>
  );
}

function ago(ms: number): string {
  const seconds = Math.max(1, Math.round(ms / 1000));
  if (seconds < 120) return RELATIVE.format(-seconds, "second");
  if (seconds < 7200) return RELATIVE.format(-Math.round(seconds / 60), "minute");
  return RELATIVE.format(-Math.round(seconds / 3600), "hour");
}
