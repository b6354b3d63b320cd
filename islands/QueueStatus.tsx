import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { usePolling } from "@/browser/waiting_room/use_polling.ts";
import { roughly } from "@/browser/waiting_room/wording.ts";
import { useWords, withWords } from "@/components/i18n/words.tsx";
import type { QueuePlace } from "@/lib/waiting_room/queue_place.ts";

interface QueueStatusProps {
  place: QueuePlace;
  /** The position that this buyer began at, if one has been seen. */
  startedAt?: number;
  /** When sales open, in words. */
  opensAt: string;
}

/** A place in the queue. When the wait is over it reloads the page, which hands out the pass. */
function QueueStatus({ place, startedAt = 0, opensAt }: QueueStatusProps): JSX.Element {
  const t = useWords();
  const { value, offline } = usePolling(
    `/api/v1/queue/${place.id}`,
    place,
    (now) => now.pollAfterSeconds,
  );
  const over = value.pollAfterSeconds === null;
  useEffect(() => {
    if (over) location.reload();
  }, [over]);
  const start = useRef(startedAt);
  start.current = Math.max(start.current, value.position ?? 0);
  const moved = start.current - (value.position ?? 0);
  const isMoving = value.status === "waiting" && !offline;

  const outlook = (): string => {
    if (over) return t("Your wait is over. One moment…");
    if (offline) {
      return t("We cannot reach the box office just now. Your place is safe, and we will keep trying.");
    }
    if (value.status === "draw") {
      return t("Sales open on {opensAt}. Your place will be drawn then, and shown here.", { opensAt });
    }
    if (value.estimateSeconds === null) return t("The queue is paused. You keep your place.");
    return t("Your wait is {wait}.", { wait: roughly(value.estimateSeconds) });
  };
  return (
    <div class="stack-small center">
      {value.position === null && <h2>{t("You are in the draw")}</h2>}
      {!!value.position && (
        <>
          <h2>{t("Your place in the queue")}</h2>
          <p class="big-number">{t.number(value.position)}</p>
          <progress
            class={isMoving ? "queue-progress moving" : "queue-progress"}
            aria-label={t("Your way to the front")}
            max={start.current + 1}
            value={moved + 1}
          />
          <p class="small muted">
            {value.position === 1 ? t("You are first in line.") : moved > 0 &&
              t("You have moved up {count, plural, one {# place} other {# places}}.", { count: moved })}
          </p>
        </>
      )}
      <p role="status">
        {value.soldOut && (
          <strong>{t("Every place is sold. Stay in the queue to join the waiting list for returns.")}</strong>
        )} {outlook()}
      </p>
    </div>
  );
}

export default withWords(QueueStatus);
