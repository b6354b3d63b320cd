import { english } from "@/lib/i18n/english.ts";
import { eventIdOrNull } from "@/lib/ledger/line.ts";
import { FLAGS } from "@/lib/orders/flags.ts";
import { z } from "zod";
import type { FoundOrder } from "@/lib/box_office/find_orders.ts";
import { waiversOf } from "@/lib/box_office/group_prices.ts";
import { isOpenBooking, isOverdue } from "@/lib/orders/booking.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { TicketCodes } from "@/lib/tickets/codes.ts";
import { orderJson } from "./json.ts";
import { orderShape, ticketShape } from "./shapes.ts";

export const staffOrderShape = orderShape.extend({
  version: z.int().describe("Send it with a correction"),
  note: z.string().describe("For staff alone"),
  booking: z.object({
    due: z.int(),
    overdue: z.boolean(),
    keep: z.boolean().describe("Its seats stay its own after dueOn"),
    keepDeposit: z.boolean(),
    ticketsIssued: z.boolean(),
  }).optional().describe("Set while a booking waits for its money"),
  waivers: z.array(z.object({
    eventId: z.int(),
    reason: z.string(),
    freeTickets: z.int(),
    prices: z.int().describe("What the free tickets would have cost"),
    fees: z.int(),
  })).describe("What staff let off"),
});

export const foundOrderShape = staffOrderShape.omit({
  fees: true,
  tax: true,
  payBy: true,
  paymentUrl: true,
  due: true,
  lines: true,
  payments: true,
  waivers: true,
})
  .extend({
    event: z.string().nullable().describe("The slug of its first event, if it has any"),
    events: z.array(z.string()).describe("The slugs of all its events"),
    channel: z.enum(["web", "box_office", "import"]),
    importedAs: z.string().nullable().describe(
      "Its number in the system that it was imported from, if it was",
    ),
    flag: z.string().nullable().describe("Why staff should look at it"),
    flagCode: z.string().nullable().describe("The same as a code, such as dispute or hand_back"),
    owed: z.int().describe("What should have gone back to the buyer and has not"),
    tickets: z.array(
      ticketShape.omit({ code: true, shortCode: true }).extend({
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
  return { ...orderJson(codes, order), ...staffFields(order), waivers: waiversOf(order) };
}

function staffFields(order: Order): Pick<z.output<typeof staffOrderShape>, "version" | "note" | "booking"> {
  const { version, note, due, keep, keepDeposit } = order;
  const booking = {
    due,
    overdue: isOverdue(order),
    keep,
    keepDeposit,
    ticketsIssued: order.issuedAt !== null,
  };
  return { version, note, booking: isOpenBooking(order) ? booking : undefined };
}

/** The shape drops whatever it does not name. */
export function foundOrderJson(order: FoundOrder): z.output<typeof foundOrderShape> {
  return foundOrderShape.parse({
    ...order,
    ...staffFields(order),
    billing: order.billing ?? undefined,
    dueOn: order.dueOn ?? undefined,
    eventId: eventIdOrNull(order.eventId),
    event: order.events[0]?.slug ?? null,
    events: order.events.map(({ slug }) => slug),
    flag: order.flag && english(FLAGS[order.flag]),
    flagCode: order.flag,
    owed: order.owed || -order.overpaid,
    payment: order.method,
    createdAt: order.createdAt.toISOString(),
    tickets: order.tickets.map((ticket) => ({
      ...ticket,
      seatId: ticket.placeId,
      checkedInAt: ticket.admittedAt?.toISOString() ?? null,
      holder: ticket.holderKey && { name: ticket.holderName ?? "", email: ticket.holderEmail ?? "" },
    })),
  });
}
