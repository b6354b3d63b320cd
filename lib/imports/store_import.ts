// Writes an import in its one transaction. Until the last step nothing that a buyer needs is locked.
import { hashBarcodes, reviseBarcodeList } from "@/lib/door/barcodes/barcode_lists.ts";
import { isAnyOwned, takePlaces, type Taking } from "@/lib/inventory/take_places.ts";
import { openAccounts } from "@/lib/ledger/payment.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import {
  orderTopic,
  TOPIC_JOBS,
  type TopicData,
  type TopicJob,
  type TopicPart,
} from "@/lib/outbox/topic_jobs.ts";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { errorCode } from "@/lib/platform/database_errors.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { insertTickets } from "@/lib/tickets/insert_tickets.ts";
import { draftImportedOrder, type ImportedOrder } from "./draft_imported_order.ts";
import type { ImportedTicket } from "./earlier_imports.ts";
import { inSlices } from "./in_slices.ts";
import type { ImportOptions } from "./outcome.ts";
import type { Arrival, ImportPlan } from "./plan_import.ts";

/** What was planned no longer holds: a place has gone to a buyer, or a date has been edited. */
export class Overtaken extends Error {}

/** What is left to do for one night once its orders are written. */
interface Staged {
  takings: Taking[];
  paidTicketIds: string[];
}

const TICKETS_AT_ONCE = 500;
const UNIQUE_VIOLATION = "23505";

/** Writes the orders, whose tickets have no places yet. Gives the last step, which hands those over. */
export async function stageImport(
  tx: Tx,
  services: OrderServices,
  plan: ImportPlan,
  options: ImportOptions,
): Promise<() => Promise<void>> {
  const salts = await reviseBarcodes(tx, plan);
  const nights = new Map<number, Staged>(
    plan.nights.map(({ event }) => [event.id, { takings: [], paidTicketIds: [] }]),
  );
  const now = new Date();
  let done = 0;
  for (const batch of batchesOf(plan.orders)) {
    const numbers = await tx<{ number: number }[]>`
      select nextval('order_numbers') as number from generate_series(1, ${batch.length}::int)`;
    const orders: ImportedOrder[] = [];
    await inSlices(batch.entries(), ([index, arrivals]) => {
      orders.push(draftImportedOrder(arrivals, numbers[index].number, services.languages.choose(), now));
    });
    const tickets = orders.flatMap((order) => order.tickets);
    const origins = batch.flat().map(({ party, seat, booked }, index): ImportedTicket => {
      const { id: ticketId, orderId } = tickets[index];
      return { ticketId, orderId, party, seat, barcode: booked.barcode || null };
    });
    await Promise.all([
      saveOrders(tx, orders),
      saveOrigins(tx, origins, (index) => salts.get(tickets[index].eventId)!),
      services.jobs.enqueue(tx, TOPIC_JOBS, orders.flatMap((order) => newsOf(order, options))),
    ]);
    for (const { tickets, ownership } of orders) {
      for (const { id, eventId, placeId } of tickets) {
        nights.get(eventId)!.takings.push({ placeId, ownership });
        if (ownership.state === "sold") nights.get(eventId)!.paidTicketIds.push(id);
      }
    }
    options.onProgress?.(Math.floor(10 + 85 * (done += batch.length) / plan.orders.length));
  }
  return () => handOver(tx, services, [...nights].sort(([a], [b]) => a - b));
}

function* batchesOf(orders: Arrival[][]): Generator<Arrival[][]> {
  for (let end = 0, start = 0; start < orders.length; start = end) {
    for (let tickets = 0; end < orders.length && tickets < TICKETS_AT_ONCE;) tickets += orders[end++].length;
    yield orders.slice(start, end);
  }
}

/** Gives the tickets of earlier imports the barcodes that the file now has for them. Returns the nights' salts. */
async function reviseBarcodes(tx: Tx, { nights }: ImportPlan): Promise<Map<number, string>> {
  const salts = new Map<number, string>();
  for (const { event, arrivals, known } of nights) {
    const reissued = known.filter(({ booked, earlier }) =>
      booked.barcode && booked.barcode !== earlier!.barcode
    );
    if (reissued.length === 0 && !arrivals.some(({ booked }) => booked.barcode)) continue;
    const salt = await reviseBarcodeList(tx, event.id);
    salts.set(event.id, salt);
    for (let at = 0; at < reissued.length; at += TICKETS_AT_ONCE) {
      const origins = reissued.slice(at, at + TICKETS_AT_ONCE).map(({ earlier, booked: { barcode } }) => {
        const { ticketId, orderId, party, seat } = earlier!;
        return { ticketId, orderId, party, seat, barcode };
      });
      const ids = arrayLiteral(origins.map(({ ticketId }) => ticketId));
      await tx`delete from imported_tickets where ticket_id = any(${ids}::text::uuid[])`;
      await saveOrigins(tx, origins, () => salt);
    }
  }
  return salts;
}

async function saveOrders(tx: Tx, orders: ImportedOrder[]): Promise<void> {
  await Promise.all([
    insertRows(tx, "orders", orders.map(({ row }) => row)),
    insertRows(tx, "order_parts", orders.flatMap(({ parts }) => parts)),
    openAccounts(
      tx,
      orders.map(({ row: { id, status, method, total }, lines }) => (
        {
          account: { id, lines, entries: [] },
          money: status === "paid" ? { method, amount: total } : undefined,
        }
      )),
    ),
    insertTickets(tx, orders.flatMap(({ tickets }) => tickets)),
  ]);
}

async function saveOrigins(
  tx: Tx,
  origins: ImportedTicket[],
  saltOf: (index: number) => string,
): Promise<void> {
  const hashes = await hashBarcodes(origins.map(({ barcode }, index) => ({ barcode, salt: saltOf(index) })));
  await insertRows(
    tx,
    "imported_tickets",
    origins.map((origin, index) => ({ ...origin, barcodeHash: hashes[index] })),
  );
}

/** "order.resent" makes a mail and no webhook, and what is marked `imported` a webhook and no mail. */
function newsOf({ row, parts }: ImportedOrder, { mail, webhooks }: ImportOptions): TopicJob[] {
  if (row.status !== "paid") return [];
  const nights = (data: TopicData): TopicPart[] => parts.map(({ eventId }) => ({ eventId, data }));
  return [
    ...mail && row.email ? orderTopic("order.resent", row.id, nights({ movedIn: true })) : [],
    ...webhooks ? orderTopic("order.paid", row.id, nights({ imported: true })) : [],
  ];
}

/**
 * The tickets become valid before their places are locked, which halves the time that they are. A buyer can then
 * wait for us only over a place that we have lost anyway, and the first look makes that rare.
 */
async function handOver(tx: Tx, { inventory }: OrderServices, nights: [number, Staged][]): Promise<void> {
  for (const [eventId, { takings }] of nights) {
    if (await isAnyOwned(tx, eventId, takings.map(({ placeId }) => placeId))) throw new Overtaken();
  }
  const ids = arrayLiteral(nights.flatMap(([, night]) => night.paidTicketIds));
  await tx`update tickets set status = 'valid' where id = any(${ids}::text::uuid[])`.catch((error) => {
    throw errorCode(error) === UNIQUE_VIOLATION ? new Overtaken() : error;
  });
  for (const [eventId, { takings }] of nights) {
    if (!await takePlaces(tx, inventory, eventId, takings)) throw new Overtaken();
  }
}
