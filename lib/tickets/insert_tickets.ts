import type { Tx } from "@/lib/platform/database.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import type { Ticket } from "./ticket.ts";

/** Saves the tickets' own columns, whatever else the objects carry. */
export function insertTickets(tx: Tx, tickets: Ticket[]): Promise<void> {
  return insertRows(
    tx,
    "tickets",
    tickets.map((ticket) => ({
      id: ticket.id,
      eventId: ticket.eventId,
      orderId: ticket.orderId,
      line: ticket.line,
      placeId: ticket.placeId,
      section: ticket.section,
      row: ticket.row,
      number: ticket.number,
      category: ticket.category,
      priceName: ticket.priceName,
      status: ticket.status,
      replaces: ticket.replaces ?? undefined,
      holderKey: ticket.holderKey ?? undefined,
      holderName: ticket.holderName ?? undefined,
      holderEmail: ticket.holderEmail ?? undefined,
      transferId: ticket.transferId ?? undefined,
      admittedAt: ticket.admittedAt ?? undefined,
      leftAt: ticket.leftAt ?? undefined,
    })),
  );
}
