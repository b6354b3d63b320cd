import type { PendingQuery, Row } from "postgres";
import type { Order } from "@/lib/orders/order.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { bills, type Document, type DocumentLine } from "./document.ts";

/** A seat as its order's documents name it. */
export type BilledSeat = Pick<Ticket, "line" | "section" | "row" | "number" | "priceName">;

/**
 * An order's documents, oldest first. Of a part, only those that have its lines, and with those lines alone.
 * `order` must have been read before.
 */
export async function documentsOf(sql: Reader, order: Order): Promise<Document[]> {
  const rows = await sql<(Omit<Document, "lines"> & { lines: DocumentLine[] | null })[]>`
    select position, kind, test_mode, number, issued_at, reason, seller_version, language, name, email, billing,
      array_remove(event_versions, null) as event_versions, due_on::text, lines, last_entry,
      ${billsLostDiscount(sql)} as lost_discount
    from documents d where order_id = coalesce((select order_id from part_keys where id = ${order.id}), ${order.id})
    order by position`;
  const asSold = order.lines.map(({ number: line, amount, tax }) => ({ line, amount, tax }));
  const own = new Set(asSold.map(({ line }) => line));
  return rows.map((row) => ({ ...row, lines: row.lines?.filter(({ line }) => own.has(line)) ?? asSold }))
    .filter(({ lines }) => lines.length > 0);
}

/** Of the document `d`. Tickets that stay in an offer are otherwise billed again only after a dispute. */
export function billsLostDiscount(sql: Reader): PendingQuery<Row[]> {
  return sql`case when d.reason = 'further' then
    (select bool_and(l.offer is not null) from document_lines(d.order_id, d.lines) x
      join lines l on (l.order_id, l.number) = (d.order_id, x.line))
    and (select reason from documents where order_id = d.order_id and position < d.position and kind = 'credit_note'
      order by position desc limit 1) is distinct from 'dispute'
    else false end`;
}

/** The seats that have been renamed since they were first on a document. */
export function renamedSeats(sql: Reader, { id }: Order): Promise<BilledSeat[]> {
  return sql<BilledSeat[]>`
    select line, section, "row", number, price_name from billed_seats
    where order_id = coalesce((select order_id from part_keys where id = ${id}), ${id})`;
}

/** The first receipt and all that followed it. */
export function receiptAndAfter(documents: Document[]): Document[] {
  const first = documents.findIndex(({ kind }) => kind === "receipt");
  return first < 0 ? [] : documents.slice(first);
}

/** The latest invoice and its credit notes, and then any that it replaced, with theirs. */
export function invoiceAndCredits(documents: Document[]): Document[] {
  const latest = documents.findLastIndex(({ kind }) => kind === "invoice");
  if (latest < 0) return [];
  return [...documents.slice(latest), ...documents.slice(0, latest)].filter(({ kind }) => kind !== "receipt");
}

/** Those that still count: the last invoice that was replaced, and all before it, add up to nothing. */
export function standing(documents: Document[]): Document[] {
  return documents.slice(documents.findLastIndex(({ reason }) => reason === "replaced") + 1).filter(bills);
}
