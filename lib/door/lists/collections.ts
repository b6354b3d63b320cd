// Tickets that wait at the box office for their buyer.
import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import { type Order, type Part, realEvents } from "@/lib/orders/order.ts";
import type { Actor, Database, Reader, Tx } from "@/lib/platform/database.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { asReference } from "../guests.ts";
import { listParties, type ListQuery, type PartyList } from "./parties.ts";

/** "none" is not on the list. */
export type CollectionState = "waiting" | "collected" | "none";

export const collectionSchema = z.object({
  collected: z.boolean().default(false).describe(
    "False puts the tickets on the list, or back among those that wait",
  ),
});

type PartKey = Pick<Part, "orderId" | "eventId">;

const ACTIONS = { waiting: "kept", collected: "handed over", none: "stopped keeping" } as const;

/** Those that wait, and those that have been collected. */
export function listCollections(sql: Reader, eventId: number, query: ListQuery): Promise<PartyList> {
  return listParties(sql, eventId, query, sql`c.order_id is not null`);
}

/** For a new sale that is paid on collection, or whose caller has no address to send tickets to. */
export async function keepForCaller(tx: Tx, { id, eventIds, method, phone, email }: Order): Promise<void> {
  if (method !== "collection" && (!phone || email)) return;
  await tx`
    insert into collections (order_id, event_id) select ${id}, unnest(${
    realEvents(eventIds)
  }::int[]) on conflict do nothing`;
}

/** Of these events' tickets together: they wait while those of any event do. */
export async function collectionOf(
  sql: Reader,
  reference: string,
  eventIds: number[],
): Promise<CollectionState> {
  const rows = await sql<{ collectedAt: Date | null }[]>`
    select collected_at from collections c join orders o on o.id = c.order_id
    where o.reference = ${reference} and c.event_id = any(${eventIds}::int[])`;
  return rows.length === 0 ? "none" : rows.every((row) => row.collectedAt) ? "collected" : "waiting";
}

/** Setting the state that it already has does nothing. */
export function setCollection(
  db: Database,
  actor: Actor,
  typedReference: string,
  eventIds: number[],
  state: CollectionState,
): Promise<void> {
  const reference = asReference(typedReference).replace(/[^\w-]/g, "");
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const parts = await tx<{ orderId: string; eventId: number; issued: boolean }[]>`
      with locked as (select id from orders where reference = ${reference} for share)
      select t.order_id, t.event_id, bool_and(t.status = 'valid') as issued
      from locked o join tickets t on t.order_id = o.id
      where t.event_id = any(${eventIds}::int[]) and t.status <> 'void' and t.holder_key is null
      group by 1, 2 order by 2`;
    if (parts.length === 0) throw notFound(msg("No order with that reference has tickets for this event."));
    if (state === "collected" && !parts.every((part) => part.issued)) {
      throw new Refusal(
        "conflict",
        "not_paid",
        msg("These tickets are not paid for yet. Take the payment first."),
      );
    }
    for (const { orderId, eventId } of parts) {
      const { count } = state === "none"
        ? await tx`delete from collections where order_id = ${orderId} and event_id = ${eventId}`
        : await tx`
          insert into collections as c (order_id, event_id, collected_at)
          values (${orderId}, ${eventId}, case when ${state === "collected"} then now() end)
          on conflict (order_id, event_id) do update set collected_at = excluded.collected_at
          where (c.collected_at is null) <> (excluded.collected_at is null)`;
      if (count > 0) {
        await recordAct(tx, { action: ACTIONS[state], kind: "collection", subject: reference, eventId });
      }
    }
  });
}

/** Tickets that wait go on waiting when their booking moves to another night. */
export async function carryCollection(tx: Tx, from: PartKey, to: PartKey): Promise<void> {
  await tx`
    insert into collections (order_id, event_id)
    select ${to.orderId}, ${to.eventId} from collections
    where order_id = ${from.orderId} and event_id = ${from.eventId} and collected_at is null on conflict do nothing`;
}
