import { readNumber } from "@/lib/documents/document.ts";
import { NO_EVENT } from "@/lib/ledger/line.ts";
import { confine } from "@/lib/orders/parts.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import { idRange } from "@/lib/platform/ids.ts";
import { rule } from "@/lib/i18n/message.ts";
import type { PendingQuery, Row } from "postgres";
import { z } from "zod";
import type { Order } from "@/lib/orders/order.ts";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { nameHasWords, readNameWords } from "@/lib/platform/name_search.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { readEmail, readPhone, readReference, readSeats, type SeatReading } from "./order_query.ts";

export const orderSearchSchema = z.object({
  q: lineSchema.optional().describe(
    "A name, an organisation, an email address, a phone number, a reference, an invoice's number or a seat",
  ),
  event: lineSchema.optional().describe("An event's slug"),
  status: z.enum(
    ["paid", "pending", "refunded", "cancelled", "flagged"],
    rule("Choose a status from the list."),
  )
    .optional(),
  after: z.string().regex(/^[1-9]\d{0,14}$/, rule("This is not a page of this list.")).optional(),
});

export interface OrderSearch extends Omit<z.output<typeof orderSearchSchema>, "event"> {
  /** Orders that have any of these events. Null for all. */
  eventIds: number[] | null;
  /** Of each order, the searcher sees only these events. Null for all. */
  confinedTo: number[] | null;
}

export interface FoundEvent {
  id: number;
  slug: string;
  title: string;
  startsAt: Date;
  timeZone: string;
}

export interface FoundOrder extends Order {
  /** In the order of `eventIds`. */
  events: FoundEvent[];
}

type Fragment = PendingQuery<Row[]>;

const PAGE_SIZE = 50;
const WHOLE_PHONE_DIGITS = 6;

/** The newest first, in a fixed number of queries a page. */
export async function findOrders(db: Database, search: OrderSearch): Promise<Paged<FoundOrder>> {
  const { orders, next } = await db.transaction({ snapshot: true }, async (tx) => {
    const filter = filterOf(tx, search);
    // An event's own list is read along its index.
    const number = search.eventIds?.length === 1 ? tx`p.number` : tx`o.number`;
    const numbers = (search.q ? matchesOf(tx, search.q, search.eventIds) : [tx`true`])
      .map((match) =>
        tx`(select distinct ${number} from orders o join order_parts p on p.order_id = o.id
          where ${filter} and ${
          search.after ? tx`${number} < ${search.after}::text::bigint` : tx`true`
        } and ${match}
          order by 1 desc limit ${PAGE_SIZE + 1})`
      )
      .reduce((all, one) => tx`${all} union ${one}`);
    const rows = await tx<{ id: string; number: number }[]>`
      select id, number from orders where number = any(array(${numbers})) order by number desc limit ${
      PAGE_SIZE + 1
    }`;
    const { items, next } = toPage(rows, PAGE_SIZE, (last) => String(last.number));
    return { orders: await readOrders(tx, items.map(({ id }) => id)), next };
  });
  return { items: await asFound(db.sql, orders, search.confinedTo), next };
}

/** As much of each order as the searcher may see, with its events. */
export async function asFound(
  sql: Reader,
  orders: Order[],
  confinedTo: number[] | null,
): Promise<FoundOrder[]> {
  const events = await sql<FoundEvent[]>`
    select id, slug, title, starts_at, time_zone from events
    where id = any(${orders.flatMap((order) => order.eventIds)}::int[])`;
  const items: FoundOrder[] = [];
  for (const whole of orders) {
    const order = await confine(sql, whole, confinedTo);
    // An event may have been deleted since, with its test orders.
    const own = order?.eventIds.flatMap((id) => events.find((event) => event.id === id) ?? []) ?? [];
    if (order && (own.length > 0 || order.eventId === NO_EVENT)) items.push({ ...order, events: own });
  }
  return items;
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

/** A condition on the order `o` and one of its parts, `p`. Where only some events count, so do only their statuses. */
function filterOf(sql: Reader, { eventIds, status }: OrderSearch): Fragment {
  const statusOf = eventIds ? sql`replace(p.status, 'dropped', 'cancelled')` : sql`o.status`;
  return [
    eventIds &&
    (eventIds.length === 1 ? sql`p.event_id = ${eventIds[0]}` : sql`p.event_id = any(${eventIds}::int[])`),
    status && (status === "flagged" ? sql`p.flag is not null` : sql`${statusOf} = ${status}`),
  ].reduce<Fragment>((all, one) => one ? sql`${all} and ${one}` : all, sql`true`);
}

/** A condition on the order `o` for each way to read the text. Apart, each can have the plan that suits it. */
function matchesOf(sql: Reader, typed: string, eventIds: number[] | null): Fragment[] {
  const [reference, email, phone] = [readReference(typed), readEmail(typed), readPhone(typed)];
  const [words, seats, document] = [readNameWords(typed), readSeats(typed), readNumber(typed)];
  const inEvents = eventIds?.length === 1
    ? sql`t.id between ${idRange(eventIds[0])[0]} and ${idRange(eventIds[0])[1]}`
    : eventIds
    ? sql`t.event_id = any(${eventIds}::int[])`
    : sql`true`;
  const hasTicket = (condition: Fragment): Fragment =>
    sql`o.id = any(array(select order_id from tickets t where ${inEvents} and ${condition}))`;
  const startsWith = (column: Fragment): Fragment =>
    sql`${column} between ${email}::text and ${email}::text || chr(1114111)`;
  const hasWords = (column: Fragment): Fragment => nameHasWords(sql, column, words);
  // A reference that exists, and cannot be a name, spares the reading of every order and ticket.
  const unsettled = reference && /\d/.test(typed)
    ? sql`not exists (select from orders where reference = ${reference})`
    : sql`true`;

  const matches: Fragment[] = [];
  if (reference) matches.push(sql`o.reference = ${reference}`);
  // A bare number is likelier to be a phone's or a seat's.
  if (document?.kind) {
    matches.push(sql`o.id = (select order_id from documents
      where (test_mode, kind, number) = (${document.testMode}::bool, ${document.kind}::text, ${document.number}::bigint))`);
  }
  if (email) {
    matches.push(sql`o.id = any(array(select id from orders where ${startsWith(sql`email`)}))`);
    matches.push(hasTicket(startsWith(sql`t.holder_email`)));
  }
  if (phone) {
    // Either of the two may have the country's code that the other lacks.
    matches.push(sql`o.id = any(array(
      select id from orders where phone <> '' and (strpos(phone_digits(phone), ${phone}) > 0
        or (length(phone_digits(phone)) >= ${WHOLE_PHONE_DIGITS} and ${phone} like '%' || phone_digits(phone)))))`);
  }
  if (words.length > 0) {
    matches.push(sql`o.id = any(array(
      select id from orders where billing is not null and ${
      hasWords(sql`name_spellings(billing ->> 'organisation')`)
    }))`);
    matches.push(sql`${unsettled} and ${hasWords(sql`o.name_spellings`)}`);
    matches.push(hasTicket(sql`t.holder_key is not null and ${hasWords(sql`t.holder_spellings`)}`));
  }
  if (seats.length > 0) matches.push(sql`${unsettled} and ${hasTicket(isForAny(sql, seats))}`);
  const imported = sql`o.id = any(array(
    select id from orders where lower(imported_as) = lower(${typed.replace(/^#(?=.)/, "")}::text)
    union all
    select order_id from imported_tickets t where lower(barcode collate "C") = lower(${typed}::text collate "C")))`;
  return [...matches.length > 0 ? matches : [sql`o.name = ${typed}`], imported];
}

/** A condition on the ticket `t`. The cheap tests come first, since it may be put to every ticket. */
function isForAny(sql: Reader, seats: SeatReading[]): Fragment {
  const numbers = [...new Set(seats.flatMap(({ number }) => [number, number.toUpperCase()]))];
  const isOne = seats.map((seat) => isSeat(sql, seat)).reduce((all, one) => sql`${all} or ${one}`);
  return sql`t.number = any(${numbers}::text[]) and t.status <> 'void' and (${isOne})`;
}

/** A section's word may be cut short, as in "Bal C 12", but its number may not. */
function isSeat(sql: Reader, { sectionWords, row, number }: SeatReading): Fragment {
  const patterns = sectionWords.map((word) => /\d/.test(word) ? `% ${word} %` : `% ${word}%`);
  return sql`(t.number in (${number}, ${number.toUpperCase()}) and t."row" in (${row}, ${row.toUpperCase()})
    and ' ' || regexp_replace(plain_name(t.section), '([0-9]+)|[[:punct:]]', ' \\1 ', 'g')
      like all (array(select plain_name(p) from unnest(${patterns}::text[]) as p)))`;
}
