import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { usePolling } from "@/browser/waiting_room/use_polling.ts";
import { roughly } from "@/browser/waiting_room/wording.ts";
import type { Standing } from "@/lib/waiting_room/standing.ts";

interface QueueStatusProps {
  standing: Standing;
  /** When sales open, in words. */
  opensAt: string;
  locale: string;
}

/** A place in the queue. When the wait is over it reloads the page, which hands out the pass. */
export default function QueueStatus({ standing, opensAt, locale }: QueueStatusProps): JSX.Element {
  const { value, offline } = usePolling(
    `/api/v1/queue/${standing.id}`,
    standing,
    (now) => now.pollAfterSeconds,
  );
  const over = value.pollAfterSeconds === null;
  useEffect(() => {
    if (over) location.reload();
  }, [over]);

  const outlook = (): string => {
    if (over) return "Your wait is over. One moment…";
    if (offline) {
      return "We cannot reach the box office just now. Your place is safe, and we will keep trying.";
    }
    if (value.status === "draw") {
      return `Sales open on ${opensAt}. Your place will be drawn then, and shown here.`;
    }
    if (value.estimateSeconds === null) return "The queue is paused. You keep your place.";
    return `Your wait is ${roughly(value.estimateSeconds)}.`;
  };
  return (
    <div class="stack-small center">
      {value.position === null && <h2>You are in the draw</h2>}
      {!!value.position && (
        <>
          <h2>Your place in the queue</h2>
          <p class="big-number">{value.position.toLocaleString(locale)}</p>
        </>
      )}
      <p role="status">
        {value.soldOut && (
          <strong>Every place is sold. Stay in the queue to join the waiting list for returns.</strong>
        )} {outlook()}
      </p>
    </div>
  );
}
