import type { Event } from "@/lib/events/event.ts";
import { findTrade } from "@/lib/exchanges/settle_exchange.ts";
import { wantedEvents } from "@/lib/orders/order.ts";
import type { OpenOrder } from "@/lib/orders/read_order.ts";
import type { Tx } from "@/lib/platform/database.ts";

/** It keeps no seat from anybody, so it can wait for the slowest bank. */
const WITHOUT_EVENT_MS = 14 * 86_400_000;

/**
 * How long a pending order may wait: as long as each of its events allows, and an exchange only until the
 * performance that it gives up begins. By default never less than it has already been given.
 */
export async function laterDeadline(
  tx: Tx,
  { order, events }: OpenOrder,
  limitMs: (event: Event) => number,
  atLeast: Date = order.payBy!,
): Promise<Date> {
  const limits = wantedEvents(order).map((id) => limitMs(events.get(id)!));
  if (limits.length === 0) limits.push(Date.now() + WITHOUT_EVENT_MS);
  const givenUpMs = (await findTrade(tx, order.id))?.startsAt?.getTime() ?? Infinity;
  return new Date(Math.max(Math.min(...limits, givenUpMs), atLeast.getTime()));
}
