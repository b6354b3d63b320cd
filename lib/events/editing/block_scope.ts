import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import { selectEvents } from "@/lib/events/find_event.ts";
import { lockShow } from "@/lib/events/find_show.ts";
import { isToCome } from "@/lib/events/show.ts";
import type { BlockDate } from "@/lib/inventory/block_dates.ts";
import type { BlockScope, NamedBlock } from "@/lib/inventory/named_blocks.ts";
import type { Actor, Reader, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, overloaded, type Refusal } from "@/lib/platform/refusal.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";

const MAX_ATTEMPTS = 3;

export function noSuchBlock(): Refusal {
  return notFound(msg("There is no such block."));
}

/** A date sees its show's blocks too, and may release them for itself, but changes only its own. */
export function owns({ showId, eventId }: BlockScope, block: NamedBlock): boolean {
  return eventId ? block.eventId === eventId : block.showId === showId;
}

export async function lockBlock(tx: Tx, { showId, eventId }: BlockScope, id: number): Promise<NamedBlock> {
  const [block] = await tx<NamedBlock[]>`
    select * from blocks where id = ${id} and (show_id = ${showId} or event_id = ${eventId}) for no key update`;
  if (!block) throw noSuchBlock();
  return block;
}

/** Whether what is done in the scope reaches this one of its dates. */
export function reaches({ eventId }: BlockScope, event: Event): boolean {
  return eventId !== null || isToCome(event);
}

/** Soonest first, past and cancelled ones too. */
function eventsOf(sql: Reader, { showId, eventId }: BlockScope): Promise<Event[]> {
  return selectEvents(
    sql,
    sql`where e.show_id = ${showId} and ${
      eventId ? sql`e.id = ${eventId}` : sql`true`
    } order by e.starts_at, e.id`,
  );
}

export async function datesOf(platform: Platform, scope: BlockScope): Promise<BlockDate[]> {
  const dates: BlockDate[] = [];
  for (const event of await eventsOf(platform.db.sql, scope)) {
    dates.push({ event, hall: await getHall(platform, event.planId) });
  }
  return dates;
}

/**
 * Runs `work` on the scope's dates, while none can be added or change its plan. Sales go on, so the dates come in
 * id order, in which baskets lock their places.
 */
export async function withDates<Result>(
  platform: Platform,
  actor: Actor,
  scope: BlockScope,
  work: (tx: Tx, dates: BlockDate[]) => Promise<Result>,
): Promise<Result> {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const halls = new Map<number, Hall>(
      (await datesOf(platform, scope)).map(({ hall }) => [hall.planId, hall]),
    );
    const done = await platform.db.transaction({ actor, statementTimeoutMs: 60_000 }, async (tx) => {
      await lockShow(tx, scope.showId);
      await tx`
        select from events where show_id = ${scope.showId} and coalesce(id = ${scope.eventId}::int, true)
        order by id for key share`;
      const events = (await eventsOf(tx, scope)).toSorted((a, b) => a.id - b.id);
      if (!events.every(({ planId }) => halls.has(planId))) return null;
      if (scope.eventId && events.length === 0) throw notFound(msg("There is no such event."));
      return { result: await work(tx, events.map((event) => ({ event, hall: halls.get(event.planId)! }))) };
    });
    if (done) return done.result;
  }
  throw overloaded();
}
