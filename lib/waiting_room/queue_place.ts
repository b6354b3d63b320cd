import type { Event } from "@/lib/events/event.ts";
import { isMoving, type LineName } from "./queue.ts";

export const QUEUE_STATUSES = ["draw", "waiting", "paused", "admitted", "expired", "used", "closed"] as const;

/** Where one entry is in the queue, and what its holder can do next. */
export interface QueuePlace {
  id: string;
  status: typeof QUEUE_STATUSES[number];
  /** 1 for the next to be admitted, 0 once the wait is over, and null until the draw is made. */
  position: number | null;
  /** Until admission, at the present rate. Null while the queue stands still. */
  estimateSeconds: number | null;
  pass: string | null;
  passExpiresAt: string | null;
  /** When it is worth asking again. Null once the wait is over. */
  pollAfterSeconds: number | null;
  /** Said to those who still wait: every place is sold, and only a return can bring one back. */
  soldOut: boolean;
}

const MIN_POLL_SECONDS = 2;
const MAX_POLL_SECONDS = 20;

export function waitOver(id: string, status: QueuePlace["status"]): QueuePlace {
  return {
    id,
    status,
    position: 0,
    estimateSeconds: null,
    pass: null,
    passExpiresAt: null,
    pollAfterSeconds: null,
    soldOut: false,
  };
}

export function stillWaiting(id: string, event: Event, line: LineName, position: number | null): QueuePlace {
  const nowMs = Date.now();
  if (position === null) {
    // Half-way to the opening each time, so that the draw is seen promptly and a long wait is cheap.
    const seconds = ((event.salesOpenAt?.getTime() ?? 0) - nowMs) / 2000;
    return { ...waitOver(id, "draw"), position, pollAfterSeconds: pollAfter(seconds) };
  }
  if (!isMoving(event, line, nowMs)) {
    return { ...waitOver(id, "paused"), position, pollAfterSeconds: pollAfter(position / 100) };
  }
  const estimateSeconds = Math.ceil(position * 60 / event.admitPerMinute);
  return {
    ...waitOver(id, "waiting"),
    position,
    estimateSeconds,
    pollAfterSeconds: pollAfter(estimateSeconds / 5),
  };
}

function pollAfter(seconds: number): number {
  return Math.min(MAX_POLL_SECONDS, Math.max(MIN_POLL_SECONDS, Math.round(seconds)));
}
