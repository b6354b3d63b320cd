import { z } from "zod";
import { ticketIdsSchema } from "@/lib/changes/rules.ts";
import { msg } from "@/lib/i18n/message.ts";
import { worthOf } from "@/lib/ledger/line.ts";
import { addOnsLeavingWith } from "@/lib/orders/extra_lines.ts";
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
  tickets: ticketIdsSchema.describe("These become void, and their seats go back on sale"),
});

/** What dropping some seats would come to. */
export interface DropPlan {
  tickets: OrderTicket[];
  /** What they were to cost, with the add-ons of any night that they leave empty, less `discountLost`. */
  amount: number;
  /** What the seats that stay lose of an offer. */
  discountLost: number;
  /** What would then be left to pay. */
  due: number;
  /** What would go back to the buyer. */
  excess: number;
}

export async function planDrop(sql: Reader, order: Order, ticketIds: string[]): Promise<DropPlan> {
  requireOpenBooking(order);
  const tickets = unusedTickets(order, ticketIds);
  if (tickets.length === liveTickets(order).length) {
    throw invalidField("tickets", msg("That would leave no seat. Cancel the booking instead."));
  }
  const discountLost = await discountLostBy(sql, order, tickets);
  const amount = sum(tickets.map(({ worth }) => worth)) + worthOf(addOnsLeavingWith(order, tickets)) -
    discountLost;
  return {
    tickets,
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
      await giveUpSeats(
        tx,
        services,
        open,
        (await planDrop(tx, open.part, input.tickets)).tickets,
        "dropped",
      );
      await tellOfAmendment(tx, services, open.order.id, "dropped");
    });
    return await readOrder(tx, id);
  });
}
