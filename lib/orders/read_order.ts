import type { Event } from "@/lib/events/event.ts";
import { getEventById, shareEvent } from "@/lib/events/find_event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Entry } from "@/lib/ledger/entry.ts";
import type { Line } from "@/lib/ledger/line.ts";
import type { Database, Reader, Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { assembleOrder, type Order, type OrderRow, type Part, realEvents } from "./order.ts";
import { partOf } from "./parts.ts";

/** An order whose events cannot be edited or cancelled, and which nobody else can change, until `tx` ends. */
export interface OpenOrder {
  /** All of it. Changes are made to this. */
  order: Order;
  /** What the id that was given opens. Requests are judged by this. */
  part: Order;
  events: Map<number, Event>;
}

export function noSuchOrder(): Refusal {
  return notFound(msg("There is no such order."));
}

/** What an id opens, as of one moment: an order, or a part of one. */
export function getOrder(db: Database, id: string): Promise<Order> {
  return db.transaction({ snapshot: true, idempotent: true }, (tx) => readOrder(tx, id));
}

export async function readOrder(sql: Reader, id: string): Promise<Order> {
  if (!isUuid(id)) throw noSuchOrder();
  const [whole] = await readOrders(sql, [id]);
  if (whole) return whole;
  const [key] = await sql<
    { orderId: string; eventIds: number[] }[]
  >`select * from part_keys where id = ${id}`;
  const [order] = key ? await readOrders(sql, [key.orderId]) : [];
  if (!order?.eventIds.some((eventId) => key.eventIds.includes(eventId))) throw noSuchOrder();
  return partOf(order, key.eventIds, id);
}

/** Whole orders, in the order of `ids`. One that does not exist is left out. */
export function readOrders(sql: Reader, ids: string[]): Promise<Order[]> {
  return select(sql, ids, false);
}

/**
 * Every change to an order starts here. The door locks a ticket without its order, so the tickets are locked
 * too. docs/architecture.md#transactions has the order in which locks are taken.
 */
export function lockOrders(tx: Tx, ids: string[]): Promise<Order[]> {
  return select(tx, ids, true);
}

/** For an order's own id, not that of a part. */
export async function lockOrder(tx: Tx, id: string): Promise<Order> {
  const [order] = isUuid(id) ? await lockOrders(tx, [id]) : [];
  if (!order) throw noSuchOrder();
  return order;
}

/** Locks the order that an id opens, after its events. */
export async function openOrder(tx: Tx, id: string): Promise<OpenOrder> {
  const parts = isUuid(id)
    ? await tx<{ orderId: string; eventId: number; opened: boolean }[]>`
      select p.order_id, p.event_id, coalesce(p.event_id = any(k.event_ids), true) as opened
      from (select) as asked left join part_keys k on k.id = ${id}
      join order_parts p on p.order_id = coalesce(k.order_id, ${id}) order by p.event_id`
    : [];
  if (parts.length === 0) throw noSuchOrder();
  const events = await shareEvents(tx, parts.map((part) => part.eventId));
  const order = await lockOrder(tx, parts[0].orderId);
  const opened = parts.filter((part) => part.opened && order.eventIds.includes(part.eventId));
  if (opened.length === 0) throw noSuchOrder();
  return { order, events, part: partOf(order, opened.map((part) => part.eventId), id) };
}

export async function shareEvents(tx: Tx, ids: number[]): Promise<Map<number, Event>> {
  const events = await Promise.all(
    [...new Set(realEvents(ids))].sort((a, b) => a - b).map((id) => shareEvent(tx, id)),
  );
  return new Map(events.map((event) => [event.id, event]));
}

/** The soonest first. They come from the cache, so call it before a transaction, not inside one. */
export async function eventsOf(platform: Platform, { eventIds }: { eventIds: number[] }): Promise<Event[]> {
  const events = await Promise.all(realEvents(eventIds).map((id) => getEventById(platform, id)));
  return events.sort((a, b) => a.startsAt.getTime() - b.startsAt.getTime() || a.id - b.id);
}

/** For what concerns the buyer or the whole order, and so is closed to an id that opens only a part. */
export function requireWhole({ whole }: Order): void {
  if (whole) return;
  const text = msg("This order is for other events too, so only staff who work on all of them can do that.");
  throw new Refusal("forbidden", "forbidden", text);
}

async function select(sql: Reader, ids: string[], lock: boolean): Promise<Order[]> {
  const locking = lock ? sql`for update` : sql``;
  const own = sql`order_id = any(${ids}::uuid[])`;
  // Sent together, and run in this order: the later ones read after the locks are won.
  const [rows, tickets, parts, lines, entries] = await Promise.all([
    sql<OrderRow[]>`select * from orders where id = any(${ids}::uuid[]) order by id ${locking}`.execute(),
    sql<Ticket[]>`select * from tickets where ${own} order by order_id, place_id, id ${locking}`.execute(),
    sql<Part[]>`select * from order_parts where ${own}`.execute(),
    sql<Line[]>`select * from lines where ${own} order by order_id, number`.execute(),
    sql<Entry[]>`select * from ledger where ${own} order by order_id, id`.execute(),
  ]);
  const [ticketsOf, partsOf, linesOf, entriesOf] = [
    byOrder(tickets),
    byOrder(parts),
    byOrder(lines),
    byOrder(entries),
  ];
  const rowOf = new Map(rows.map((row) => [row.id, row]));
  return ids.filter((id) => rowOf.has(id)).map((id) =>
    assembleOrder(rowOf.get(id)!, {
      tickets: ticketsOf(id),
      parts: partsOf(id),
      lines: linesOf(id),
      entries: entriesOf(id),
    })
  );
}

function byOrder<Item extends { orderId: string }>(items: Item[]): (id: string) => Item[] {
  const groups = Map.groupBy(items, (item) => item.orderId);
  return (id) => groups.get(id) ?? [];
}
