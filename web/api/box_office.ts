import { z } from "zod";
import type { FoundOrder } from "@/lib/box_office/find_orders.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { TicketCodes } from "@/lib/tickets/codes.ts";
import { orderJson } from "./json.ts";
import { orderShape, ticketShape } from "./shapes.ts";

export const staffOrderShape = orderShape.extend({ version: z.int().describe("Send it with a correction") });

export const foundOrderShape = staffOrderShape.omit({ fees: true, tax: true, payBy: true, paymentUrl: true })
  .extend({
    event: z.string().describe("The event's slug"),
    channel: z.enum(["web", "box_office"]),
    flag: z.string().nullable().describe("Why staff should look at it"),
    owed: z.int().describe("What should have gone back to the buyer and has not"),
    tickets: z.array(
      ticketShape.omit({ code: true }).extend({
        holder: z.object({ name: z.string(), email: z.string() }).nullable().describe(
          "Set if it was transferred",
        ),
      }),
    ),
  });

export const erasedShape = z.object({
  orders: z.int(),
  transferredTickets: z.int(),
  waitlistEntries: z.int(),
});

export function staffOrderJson(codes: TicketCodes, order: Order): z.output<typeof staffOrderShape> {
  return { ...orderJson(codes, order), version: order.version };
}

/** The shape drops whatever it does not name. */
export function foundOrderJson(order: FoundOrder): z.output<typeof foundOrderShape> {
  return foundOrderShape.parse({
    ...order,
    event: order.eventSlug,
    payment: order.provider,
    createdAt: order.createdAt.toISOString(),
    tickets: order.tickets.map((ticket) => ({
      ...ticket,
      seatId: ticket.placeId,
      checkedInAt: ticket.admittedAt?.toISOString() ?? null,
      holder: ticket.holderKey && { name: ticket.holderName ?? "", email: ticket.holderEmail ?? "" },
    })),
  });
}
