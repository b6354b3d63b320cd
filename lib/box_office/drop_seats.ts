import { z } from "zod";
import { ticketIdsSchema } from "@/lib/changes/rules.ts";
import { MAX_ADD_ONS } from "@/lib/checkout/price_extras.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import { type Line, worthOf } from "@/lib/ledger/line.ts";
import { extrasRefunded, namedExtras } from "@/lib/orders/extra_lines.ts";
import { liveTickets, type Order, type OrderTicket } from "@/lib/orders/order.ts";
import { openOrder, readOrder } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor, Reader } from "@/lib/platform/database.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import { sum } from "@/lib/platform/money.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { giveUpSeats } from "@/lib/refunds/give_up_seats.ts";
import { discountLostBy } from "@/lib/refunds/lost_discount.ts";
import { tellOfAmendment } from "./booking_news.ts";
import { requireOpenBooking, unusedTickets } from "./open_booking.ts";

export const dropSchema = z.object({
  tickets: ticketIdsSchema.optional().describe("These become void, and their seats go back on sale"),
  lines: z.array(z.string().max(36)).min(1, rule("Choose at least one item.")).max(MAX_ADD_ONS + 1).optional()
    .describe("Add-ons and donations, by their lines' ids. A night's add-ons go with its last seat anyway"),
}).refine(({ tickets, lines }) => tickets ?? lines, {
  path: ["tickets"],
  error: rule("Choose at least one ticket."),
});

/** What dropping some seats would come to. */
export interface DropPlan {
  tickets: OrderTicket[];
  extras: Line[];
  /** What they were to cost, with the `extras`, less `discountLost`. */
  amount: number;
  /** What the seats that stay lose of an offer. */
  discountLost: number;
  /** What would then be left to pay. */
  due: number;
  /** What would go back to the buyer. */
  excess: number;
}

export async function planDrop(
  sql: Reader,
  order: Order,
  ticketIds: string[],
  lineIds: string[] = [],
): Promise<DropPlan> {
  requireOpenBooking(order);
  const tickets = ticketIds.length === 0 && lineIds.length > 0 ? [] : unusedTickets(order, ticketIds);
  const extras = extrasRefunded(order, tickets, namedExtras(order, lineIds));
  if (tickets.length === liveTickets(order).length) {
    throw invalidField("tickets", msg("That would leave no seat. Cancel the booking instead."));
  }
  const discountLost = await discountLostBy(sql, order, tickets);
  const amount = sum(tickets.map(({ worth }) => worth)) + worthOf(extras) -
    discountLost;
  return {
    tickets,
    extras,
    amount,
    discountLost,
    due: Math.max(0, order.due - amount),
    excess: Math.max(0, amount - order.due),
  };
}

/** A party has shrunk before its booking was paid. A repeat with the same key does nothing more. */
export function dropSeats(
  services: PaymentServices,
  actor: Actor,
  id: string,
  input: z.output<typeof dropSchema>,
  key?: string | null,
): Promise<Order> {
  return services.db.transaction({ actor }, async (tx) => {
    await idempotently(tx, { scope: `drop/${id}`, key, request: input }, async () => {
      const open = await openOrder(tx, id);
      const { tickets } = await planDrop(tx, open.part, input.tickets ?? [], input.lines);
      await giveUpSeats(tx, services, open, tickets, "dropped", namedExtras(open.order, input.lines ?? []));
      await tellOfAmendment(tx, services, open.order.id, tickets.length > 0 ? "dropped" : "extras_dropped");
    });
    return await readOrder(tx, id);
  });
}
