import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { advance, type Arrival, arrive, hasLapsed, type Queue } from "./queue.ts";
import { lockQueue, saveQueue } from "./queue_store.ts";

export const joinSchema = z.object({
  presaleCode: lineSchema.optional().describe("Before sales open: queue in order, and be admitted early"),
});

export interface Joiner {
  id: string;
  event: Event;
  client: string;
  hasPresaleCode: boolean;
}

export interface Joined {
  arrival: Arrival;
  queue: Queue;
}

/** Joins one event's queue, in order. The lock on the queue makes the limit on a client hold across processes. */
export function joinAll({ db, config, metrics }: Platform, joiners: Joiner[]): Promise<(Joined | Refusal)[]> {
  const { event } = joiners.at(-1)!;
  const limit = config.CLIENT_QUEUE_LIMIT;
  metrics.batchSize.observe({ kind: "queue" }, joiners.length);
  return db.transaction({ byIndex: true, idempotent: true }, async (tx) => {
    const [{ queue, nowMs }, entries] = await Promise.all([
      lockQueue(tx, event.id),
      unspentEntries(tx, event.id, joiners.map(({ client }) => client)),
    ]);
    advance(queue, event, nowMs);
    const live = new Map<string, number>();
    const countPlace = (client: string): unknown => live.set(client, (live.get(client) ?? 0) + 1);
    for (const entry of entries) if (entry.collected || !hasLapsed(queue, entry)) countPlace(entry.client);

    const stored = new Map(entries.map(({ id, line, number }) => [id, { line, number }]));
    const rows: object[] = [];
    const results = joiners.map(({ id, client, hasPresaleCode }) => {
      if (stored.has(id)) return { arrival: stored.get(id)!, queue };
      if ((live.get(client) ?? 0) >= limit) return tooManyPlaces(limit);
      countPlace(client);
      const arrival = arrive(queue, event, hasPresaleCode, nowMs);
      rows.push({ id, eventId: event.id, client, ...arrival });
      return { arrival, queue };
    });
    advance(queue, event, nowMs);
    await Promise.all([insertRows(tx, "queue_entries", rows), saveQueue(tx, event.id, queue)]);
    return results;
  });
}

interface Unspent extends Arrival {
  id: string;
  client: string;
  collected: boolean;
}

/** The clients' entries, but for those whose pass has expired or has made an order. */
function unspentEntries(tx: Tx, eventId: number, clients: string[]): Promise<Unspent[]> {
  return tx<Unspent[]>`
    select entry.* from unnest(${[...new Set(clients)]}::text[]) as name, lateral (
      select id, client, line, number, pass_expires_at is not null as collected from queue_entries q
      where event_id = ${eventId} and client = name and (pass_expires_at is null or (
        pass_expires_at > now() and not exists (select from holds where pass_id = q.id and order_id is not null)
      )) offset 0
    ) as entry`.execute();
}

function tooManyPlaces(limit: number): Refusal {
  const message = msg(
    "One internet connection may have at most {limit, plural, one {# place} other {# places}} in this queue. " +
      "Go on with a page that is already waiting.",
    { limit },
  );
  return new Refusal("limited", "client_queue_limit", message, { retryAfterSeconds: 60 });
}
