import { msg } from "@/lib/i18n/message.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Database, Reader, Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import type { TicketCodes } from "@/lib/tickets/codes.ts";
import { lockTicketsOf, type Ticket, ticketsOf } from "@/lib/tickets/ticket.ts";

export interface OrderServices extends InventoryServices {
  codes: TicketCodes;
}

/** A row of `orders`, which migrations/001_selling.sql explains. */
export interface OrderRow {
  id: string;
  eventId: number;
  number: number;
  reference: string;
  holdId: string;
  status: "pending" | "paid" | "cancelled" | "refunded";
  channel: "web" | "box_office";
  provider: string;
  testMode: boolean;
  name: string;
  email: string;
  currency: string;
  taxPercent: number;
  total: number;
  refunded: number;
  owed: number;
  promoId: number | null;
  promoTickets: number;
  unpaidClient: string | null;
  payBy: Date | null;
  paymentUrl: string | null;
  /** The database gives it on payment, so only an order read back from there has one. */
  receiptNumber: number | null;
  flag: string | null;
  createdAt: Date;
  paidAt: Date | null;
  version: number;
}

export interface Order extends OrderRow {
  tickets: Ticket[];
}

/** The order and its tickets as of one moment. */
export function getOrder(db: Database, id: string): Promise<Order> {
  return db.transaction({ snapshot: true, idempotent: true }, (tx) => readOrder(tx, id));
}

export async function readOrder(sql: Reader, id: string): Promise<Order> {
  if (!isUuid(id)) throw notFound(msg("There is no such order."));
  const [[row], tickets] = await Promise.all([
    sql<OrderRow[]>`select * from orders where id = ${id}`,
    ticketsOf(sql, id),
  ]);
  if (!row) throw notFound(msg("There is no such order."));
  return { ...row, tickets: [...tickets] };
}

/** Every change to an order starts here. Locks are taken in the order event, hold, order, tickets, places. */
export async function lockOrder(tx: Tx, id: string): Promise<Order> {
  const [row] = isUuid(id) ? await tx<OrderRow[]>`select * from orders where id = ${id} for update` : [];
  if (!row) throw notFound(msg("There is no such order."));
  return { ...row, tickets: [...await lockTicketsOf(tx, id)] };
}

/** The tickets that the order's buyer may see and act on: not those given to a friend. */
export function buyersTickets(order: Order): Ticket[] {
  return order.tickets.filter((ticket) => ticket.holderKey === null);
}

/** The tickets as they were bought, whose prices and fees add up to the total. Later stand-ins are left out. */
export function soldTickets(order: Order): Ticket[] {
  return order.tickets.filter((ticket) => ticket.replaces === null);
}
