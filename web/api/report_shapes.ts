import { z } from "zod";
import type { Attendance } from "@/lib/door/attendance.ts";
import { type Step, STEPS } from "@/lib/reports/periods.ts";
import type { Report } from "@/lib/reports/report.ts";
import type { ListedTicket } from "@/lib/reports/ticket_list.ts";
import type { TicketCodes } from "@/lib/tickets/codes.ts";
import { attendanceShape } from "./door_shapes.ts";
import { addOnsSoldShape } from "./extra_shapes.ts";
import { ticketJson } from "./json.ts";
import { ticketShape } from "./shapes.ts";

export const listedTicketShape = ticketShape.extend({
  orderId: z.string().describe("For a confined token, an id that opens only its events' part of the order"),
  reference: z.string(),
  name: z.string().describe("The holder's: the buyer's, or that of the friend it was given to"),
  email: z.string(),
  category: z.string(),
  fee: z.int(),
  voidReason: z.string().nullable(),
});

const sold = z.object({
  tickets: z.int().describe("Valid tickets"),
  checkedIn: z.int(),
  revenue: z.int().describe("Net of refunds; it includes the fees and the tax"),
  fees: z.int(),
  tax: z.int(),
});

const timeline = z.object({
  step: z.enum(Object.keys(STEPS) as Step[]),
  periods: z.array(z.object({
    start: z.string().describe("On the venue's clock"),
    tickets: z.int(),
    amount: z.int().describe("Their revenue; 0 for arrivals"),
  })),
});

export const reportShape = z.object({
  asOf: z.iso.datetime().describe("The moment that the figures describe"),
  testMode: z.boolean(),
  currency: z.string(),
  total: sold,
  categories: z.array(sold.extend({ category: z.string(), taxPercent: z.number() })).describe(
    "Booking fees with a rate of their own have an item at that rate, which counts no tickets",
  ),
  taxRates: z.array(sold.extend({ taxPercent: z.number() })),
  addOns: addOnsSoldShape,
  ledger: z.array(z.object({ kind: z.string(), amount: z.int() })).describe(
    "Adds up to total.revenue plus the add-ons' and owed, less overpaid",
  ),
  owed: z.int().describe("Should have gone back to buyers, and has not"),
  overpaid: z.int().describe("What buyers have had back beyond what they paid"),
  sales: timeline,
  arrivals: timeline,
  attendance: attendanceShape.describe("As of now, and not of `asOf`"),
});

export function listedTicketJson(
  codes: TicketCodes,
  ticket: ListedTicket,
): z.output<typeof listedTicketShape> {
  const { orderId, reference, name, email, category, fee, voidReason } = ticket;
  return {
    ...ticketJson(codes, ticket, ticket.testMode),
    orderId,
    reference,
    name,
    email,
    category,
    fee,
    voidReason,
  };
}

export function reportJson(
  { freshness, ...figures }: Report,
  attendance: Attendance,
): z.output<typeof reportShape> {
  return { asOf: freshness.asOf.toISOString(), ...figures, attendance };
}
