// Tickets and named blocks store their seats' names, so a seat that is renamed is renamed there too.
import type { Event } from "@/lib/events/event.ts";
import type { NamedBlock } from "@/lib/inventory/named_blocks.ts";
import { holderMails } from "@/lib/orders/holder_mail.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { orderTopic, TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { idRange } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { labelKey } from "@/lib/venues/match_plans.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";
import { labelOf } from "@/lib/venues/plan_differences.ts";

type NewNames = Map<string, Labelled>;

/**
 * They keep their ids, and so their codes, and the category that they were sold in. Those of an order that ended
 * unpaid are renamed too, since a late payment brings them back. The event must be locked.
 */
export async function renameTickets(
  tx: Tx,
  eventId: number,
  hall: Hall,
  placeIds: number[],
  newNames: NewNames,
): Promise<Ticket[]> {
  if (placeIds.length === 0) return [];
  const [first, last] = idRange(eventId);
  const tickets = await tx<Pick<Ticket, "id" | "placeId">[]>`
    select id, place_id from tickets
    where id between ${first} and ${last} and (status <> 'void' or void_reason = 'unpaid')
      and place_id = any(${arrayLiteral(placeIds)}::int[])
    order by id for update`;
  const rows = tickets.map(({ id, placeId }) => ({
    id,
    ...labelOf(newNames.get(labelKey(hall.place(placeId)))!),
  }));
  return await tx<Ticket[]>`
    update tickets t set section = new.section, "row" = new."row", number = new.number
    from json_to_recordset(${
    JSON.stringify(rows)
  }::text::json) as new (id uuid, section text, "row" text, number text)
    where t.id = new.id returning t.*`;
}

/** A friend who holds a ticket gets that one, and a buyer the order. */
export async function mailRenamed(
  tx: Tx,
  { jobs, config }: Platform,
  event: Event,
  renamed: Ticket[],
): Promise<void> {
  const byOrder = Map.groupBy(renamed.filter(({ status }) => status === "valid"), ({ orderId }) => orderId);
  if (byOrder.size === 0) return;
  const orders = await readOrders(tx, [...byOrder.keys()]);
  const events = new Map([[event.id, event]]);
  const toBuyers = orders.filter(({ id, email }) =>
    email && byOrder.get(id)!.some(({ holderKey }) => !holderKey)
  )
    .flatMap(({ id }) => orderTopic("order.resent", id, [{ eventId: event.id, data: { renamed: true } }]));
  await jobs.enqueue(tx, TOPIC_JOBS, toBuyers);
  await jobs.enqueue(
    tx,
    MAIL_JOBS,
    orders.flatMap((order) => holderMails(config, "holder_resent", order, events, byOrder.get(order.id)!)),
  );
}

export async function renameInBlocks(
  tx: Tx,
  owner: { eventId: number } | { showId: string },
  newNames: NewNames,
): Promise<void> {
  if (newNames.size === 0) return;
  const blocks = await tx<NamedBlock[]>`
    select * from blocks where ${
    "eventId" in owner ? tx`event_id = ${owner.eventId}` : tx`show_id = ${owner.showId}`
  }
    order by id for update`;
  for (const { id, places } of blocks) {
    if (!places.some((name) => newNames.has(labelKey(name)))) continue;
    const renamed = places.map((name) => ({
      ...labelOf(newNames.get(labelKey(name)) ?? name),
      count: name.count,
    }));
    const distinct = [...new Map(renamed.map((name) => [labelKey(name), name])).values()];
    await tx`update blocks set places = ${tx.json(distinct)}, version = version + 1 where id = ${id}`;
  }
}
