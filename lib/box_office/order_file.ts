import type { Document } from "@/lib/documents/document.ts";
import { documentsOf } from "@/lib/documents/read_documents.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import type { EntryKind } from "@/lib/ledger/entry.ts";
import type { Order } from "@/lib/orders/order.ts";
import { noSuchOrder, readOrder } from "@/lib/orders/read_order.ts";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { listRefunds, type Refund } from "@/lib/refunds/return_money.ts";
import { readReference } from "./order_query.ts";

/** The entries that one act made for one event and one payment, added up. */
export interface MoneyEvent {
  eventId: number;
  kind: EntryKind;
  /** For a refund by hand that is only accepted, what is to be handed back. */
  amount: number;
  method: string;
  actor: string;
  createdAt: Date;
}

/** All that staff see of an order, or of their part of it, as of one moment. */
export interface OrderFile {
  order: Order;
  history: MoneyEvent[];
  refunds: Refund[];
  documents: Document[];
  promoCodes: string[];
  /** From the buyer's customer record. */
  accessNeeds: string;
  /** The orders on the other side of its exchanges. */
  exchanges: { reference: string; earlier: boolean }[];
}

export async function orderIdOf(sql: Reader, reference: string): Promise<string> {
  const [order] = await sql<{ id: string }[]>`select id from orders where reference = ${
    readReference(reference)
  }::text`;
  if (!order) throw noSuchOrder();
  return order.id;
}

export function getOrderFile(db: Database, id: string): Promise<OrderFile> {
  return db.transaction({ snapshot: true, idempotent: true }, async (tx) => {
    const order = await readOrder(tx, id);
    const promos = await tx<{ code: string }[]>`
      select distinct code from promos where id = any(${
      order.parts.flatMap((part) => part.promoId ?? [])
    }::int[])`;
    const [{ accessNeeds }] = await tx<
      { accessNeeds: string }[]
    >`select access_needs_of(${id}) as access_needs`;
    return {
      order,
      accessNeeds,
      history: historyOf(order),
      refunds: await listRefunds(tx, order),
      documents: await documentsOf(tx, order),
      promoCodes: promos.map(({ code }) => code),
      exchanges: await tx<OrderFile["exchanges"]>`
        select o.reference, o.id = x.from_order_id as earlier
        from orders own join exchanges x on own.id in (x.order_id, x.from_order_id)
        join orders o on o.id in (x.order_id, x.from_order_id) and o.id <> own.id
        where own.number = ${order.number} and (x.settled or o.paid_at is not null)
          and (own.id = x.order_id or x.ticket_ids && ${order.tickets.map(({ id }) => id)}::uuid[])
        order by o.number`,
    };
  });
}

function historyOf({ entries }: Order): MoneyEvent[] {
  const acts = Map.groupBy(
    entries,
    ({ eventId, paymentId, kind, source, createdAt }) =>
      [eventId, paymentId, kind, source, +createdAt].join(),
  );
  const shown = [...acts.values()].filter((own) =>
    own[0].kind !== "moved" || own.some(({ share }) => share < 0)
  );
  return shown.map((own) => {
    const { eventId, kind, method, actor, createdAt } = own[0];
    // These two come in pairs that add up to nothing.
    const amount = kind === "moved" || kind === "kept"
      ? totalOf(own.filter(({ share }) => share < 0))
      : totalOf(own) || totalOf(own.map(({ share }) => ({ amount: share })));
    return { eventId, kind, amount, method, actor, createdAt };
  });
}
