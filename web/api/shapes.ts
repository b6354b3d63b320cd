// What the API answers with. The OpenAPI document is made from these, and the types keep the answers true to it.
import { z } from "zod";
import { eventSchema } from "@/lib/events/event_schema.ts";
import { LINE_KINDS } from "@/lib/ledger/line.ts";

const fees = z.array(z.object({ name: z.string(), amount: z.int() }));

export const eventShape = eventSchema.extend({
  id: z.int(),
  showId: z.string().describe("The same for every performance of a show"),
  status: z.enum(["draft", "on_sale", "paused", "cancelled"]),
  venueName: z.string(),
  imageUrl: z.string().nullable(),
  version: z.int(),
});

export const seatShape = z.object({
  id: z.int(),
  section: z.string(),
  row: z.string(),
  number: z.string(),
  category: z.string(),
  x: z.number(),
  y: z.number(),
  accessible: z.boolean(),
  note: z.string().optional().describe("In a list of seats, the venue's note, such as Restricted view"),
  companionOf: z.array(z.int()).optional()
    .describe("In a list of seats: a buyer can hold this one only with one of these wheelchair places"),
  standing: z.boolean().describe("A standing place has an empty row and number"),
  price: z.int().nullable().describe("The standard price, without the booking fee"),
  status: z.enum(["available", "held", "sold", "blocked"]),
});

export const holdShape = z.object({
  id: z.string(),
  eventId: z.int(),
  expiresAt: z.iso.datetime(),
  currency: z.string(),
  total: z.int(),
  fees,
  seats: z.array(seatShape),
  season: z.object({ slug: z.string(), eventIds: z.array(z.int()) }).optional().describe(
    "For a season's hold, which has these seats at each of these events",
  ),
  split: z.boolean().optional().describe(
    "Best available found no block big enough, so the seats are not together",
  ),
});

export const ticketShape = z.object({
  id: z.string(),
  eventId: z.int(),
  seatId: z.int(),
  section: z.string(),
  row: z.string(),
  number: z.string(),
  priceName: z.string().describe("A concession's name, or empty"),
  price: z.int().describe("After any discount, without the booking fee"),
  status: z.enum(["pending", "valid", "void"]),
  code: z.string().nullable().describe("Null until the order is paid"),
  shortCode: z.string().nullable().describe("18 digits that check-in takes as well. Null whenever `code` is"),
  checkedInAt: z.iso.datetime().nullable(),
});

const passShape = ticketShape.pick({ id: true, section: true, row: true, number: true, priceName: true })
  .extend({
    seasonId: z.int(),
    title: z.string(),
    price: z.int().describe("For all its nights"),
    code: z.string().nullable().describe("Null while it admits to no night"),
    ticketIds: z.array(z.string()).describe("The tickets that it stands for at the door"),
    shortCode: z.string().nullable().describe("Null whenever `code` is"),
  });

export const lineShape = z.object({
  id: z.string(),
  kind: z.enum(LINE_KINDS),
  eventId: z.int().nullable().describe("Null for a donation or a gift card"),
  addOnId: z.int().optional(),
  name: z.string().optional().describe("An add-on's, as it was sold"),
  void: z.boolean().optional().describe(
    "On a line without a ticket: whether it has been refunded or has ended",
  ),
  amount: z.int().describe("As sold: after any discount, and with its tax"),
  taxPercent: z.number(),
  tax: z.int(),
});

export const orderShape = z.object({
  id: z.string(),
  reference: z.string(),
  eventId: z.int().nullable().describe("That of its first hold. Null for an order of gift cards alone"),
  status: z.enum(["pending", "paid", "cancelled", "refunded"]),
  name: z.string(),
  email: z.string(),
  phone: z.string(),
  billing: z.object({ organisation: z.string(), address: z.string(), taxNumber: z.string() }).optional(),
  dueOn: z.iso.date().optional().describe("A booking's last day to pay"),
  payment: z.string().describe(
    "The way of paying that was chosen, and once it is paid, the one that paid last",
  ),
  testMode: z.boolean(),
  currency: z.string(),
  total: z.int(),
  fees,
  tax: z.int().describe("Included in the total"),
  refunded: z.int(),
  createdAt: z.iso.datetime(),
  payBy: z.iso.datetime().optional(),
  paymentUrl: z.string().optional(),
  due: z.int().optional().describe("What a pending order still lacks"),
  language: z.string(),
  lines: z.array(lineShape).describe("Their amounts add up to the total"),
  payments: z.array(z.object({
    method: z.string().describe("As `payment`, or exchange for the credit of exchanged tickets"),
    amount: z.int(),
  })),
  tickets: z.array(ticketShape),
  passes: z.array(passShape).optional().describe("One for each seat of a season"),
});

export type EventJson = z.output<typeof eventShape>;
export type SeatJson = z.output<typeof seatShape>;
export type HoldJson = z.output<typeof holdShape>;
export type TicketJson = z.output<typeof ticketShape>;
export type OrderJson = z.output<typeof orderShape>;
