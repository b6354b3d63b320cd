import type { PendingQuery, Row } from "postgres";
import { z } from "zod";
import type { Order } from "@/lib/orders/order.ts";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { readEmail, readNameWords, readReference, readSeats, type SeatReading } from "./order_query.ts";

export const orderSearchSchema = z.object({
  q: lineSchema.optional().describe("A name, an email address, a reference or a seat"),
  event: lineSchema.optional().describe("An event's slug"),
  status: z.enum(["paid", "pending", "refunded", "cancelled", "flagged"], "Choose a status from the list.")
    .optional(),
  after: z.string().regex(/^[1-9]\d{0,14}$/, "This is not a page of this list.").optional(),
});

export interface OrderSearch extends Omit<z.output<typeof orderSearchSchema>, "event"> {
  /** Null for all. */
  eventIds: number[] | null;
}

export interface FoundOrder extends Order {
  eventSlug: string;
  eventTitle: string;
  startsAt: Date;
  timeZone: string;
}

type Fragment = PendingQuery<Row[]>;

const PAGE_SIZE = 50;

/** The newest first, in two queries a page. */
export function findOrders(db: Database, search: OrderSearch): Promise<Paged<FoundOrder>> {
  return db.transaction({ snapshot: true }, async (tx) => {
    const filter = filterOf(tx, search);
    const numbers = (search.q ? matchesOf(tx, search.q, search.eventIds) : [tx`true`])
      .map((match) =>
        tx`(select o.number from orders o where ${filter} and ${match} order by o.number desc limit ${
          PAGE_SIZE + 1
        })`
      )
      .reduce((all, one) => tx`${all} union ${one}`);
    const rows = await tx<Omit<FoundOrder, "tickets">[]>`
      select o.*, e.slug as event_slug, e.title as event_title, e.starts_at, e.time_zone
      from orders o join events e on e.id = o.event_id
      where o.number = any(array(${numbers})) order by o.number desc limit ${PAGE_SIZE + 1}`;
    const { items, next } = toPage(rows, PAGE_SIZE, (last) => String(last.number));
    const tickets = await tx<Ticket[]>`
      select * from tickets where order_id = any(${items.map(({ id }) => id)}::uuid[]) order by place_id, id`;
    const ticketsOf = Map.groupBy(tickets, (ticket) => ticket.orderId);
    return { items: items.map((order) => ({ ...order, tickets: ticketsOf.get(order.id) ?? [] })), next };
  });
}

/** Events to narrow a search to: the `chosenId`, and those nearest to today. */
export function listNearEvents(
  sql: Reader,
  eventIds: number[] | null,
  chosenId = 0,
): Promise<{ slug: string; title: string; startsAt: Date; timeZone: string }[]> {
  return sql`
    select slug, title, starts_at, time_zone from (
      select * from events where ${eventIds ? sql`id = any(${eventIds}::int[])` : sql`true`}
      order by id <> ${chosenId}, abs(date_part('epoch', starts_at - now())) limit 100
    ) as near order by starts_at, id`;
}

function filterOf(sql: Reader, { eventIds, status, after }: OrderSearch): Fragment {
  return [
    eventIds &&
    (eventIds.length === 1 ? sql`o.event_id = ${eventIds[0]}` : sql`o.event_id = any(${eventIds}::int[])`),
    status && (status === "flagged" ? sql`o.flag is not null` : sql`o.status = ${status}`),
    after && sql`o.number < ${after}::text::bigint`,
  ].reduce<Fragment>((all, one) => one ? sql`${all} and ${one}` : all, sql`true`);
}

/** A condition on the order `o` for each way to read the text. Apart, each can have the plan that suits it. */
function matchesOf(sql: Reader, typed: string, eventIds: number[] | null): Fragment[] {
  const [reference, email] = [readReference(typed), readEmail(typed)];
  const [words, seats] = [readNameWords(typed), readSeats(typed)];
  const hasTicket = (condition: Fragment): Fragment =>
    sql`o.id = any(array(select order_id from tickets t where ${condition}))`;
  const startsWith = (column: Fragment): Fragment =>
    sql`${column} between ${email}::text and ${email}::text || chr(1114111)`;
  const hasWords = (column: Fragment): Fragment =>
    sql`plain_name(${column}) like all (array(select '%' || plain_name(word) || '%' from unnest(${words}::text[]) as word))`;
  // A reference that exists, and cannot be a name, spares the reading of every order and ticket.
  const unsettled = reference && /\d/.test(typed)
    ? sql`not exists (select from orders where reference = ${reference})`
    : sql`true`;

  const matches: Fragment[] = [];
  if (reference) matches.push(sql`o.reference = ${reference}`);
  if (email) {
    matches.push(sql`o.id = any(array(select id from orders where ${startsWith(sql`email`)}))`);
    matches.push(hasTicket(startsWith(sql`t.holder_email`)));
  }
  if (words.length > 0) {
    matches.push(sql`${unsettled} and ${hasWords(sql`o.name`)}`);
    matches.push(hasTicket(sql`t.holder_key is not null and ${hasWords(sql`t.holder_name`)}`));
  }
  if (seats.length > 0) matches.push(sql`${unsettled} and ${hasTicket(isForAny(sql, seats, eventIds))}`);
  return matches.length > 0 ? matches : [sql`o.name = ${typed}`];
}

/** A condition on the ticket `t`. The cheap tests come first, since it may be put to every ticket. */
function isForAny(sql: Reader, seats: SeatReading[], eventIds: number[] | null): Fragment {
  const numbers = [...new Set(seats.flatMap(({ number }) => [number, number.toUpperCase()]))];
  const inEvents = eventIds
    ? sql`t.order_id = any(array(select id from orders where event_id = any(${eventIds}::int[])))`
    : sql`true`;
  const isOne = seats.map((seat) => isSeat(sql, seat)).reduce((all, one) => sql`${all} or ${one}`);
  return sql`${inEvents} and t.number = any(${numbers}::text[]) and t.status <> 'void' and (${isOne})`;
}

/** A section's word may be cut short, as in "Bal C 12", but its number may not. */
function isSeat(sql: Reader, { sectionWords, row, number }: SeatReading): Fragment {
  const patterns = sectionWords.map((word) => /\d/.test(word) ? `% ${word} %` : `% ${word}%`);
  return sql`(t.number in (${number}, ${number.toUpperCase()}) and t."row" in (${row}, ${row.toUpperCase()})
    and ' ' || regexp_replace(plain_name(t.section), '([0-9]+)|[[:punct:]]', ' \\1 ', 'g')
      like all (array(select plain_name(p) from unnest(${patterns}::text[]) as p)))`;
}
