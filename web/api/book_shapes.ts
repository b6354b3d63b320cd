import { z } from "zod";
import { ACCOUNT_KEYS } from "@/lib/books/accounts.ts";
import type { BookEntry } from "@/lib/books/entries.ts";
import { type Age, AGES } from "@/lib/books/owed.ts";
import { MOVEMENTS } from "@/lib/books/selection.ts";
import { eventIdOrNull } from "@/lib/ledger/line.ts";
import { addOnsSoldShape } from "./extra_shapes.ts";

export const takingShape = z.object({
  date: z.iso.date().describe("The day that the money moved, on the seller's clock"),
  currency: z.string(),
  method: z.string().describe(
    "cash, terminal, offline, stripe or test; or exchange or internal, where money only moved between tickets; " +
      "or gift_card, which is no money received",
  ),
  movement: z.enum(MOVEMENTS),
  kind: z.string().describe(
    "ticket, fee, add_on, donation, gift_card, or unallocated for money that pays for nothing",
  ),
  taxPercent: z.number(),
  amount: z.int().describe("With its tax. Money out is negative"),
  tax: z.int(),
});

export const entryShape = takingShape.extend({
  id: z.int(),
  createdAt: z.iso.datetime(),
  reference: z.string().describe("The order's"),
  eventId: z.int().nullable().describe("Null for a donation or a gift card"),
  actor: z.string().describe("Empty unless staff made it"),
});

export const journalLineShape = z.object({
  date: z.iso.date(),
  currency: z.string(),
  account: z.enum(ACCOUNT_KEYS),
  code: z.string(),
  taxPercent: z.number().nullable().describe("Null on an account that is not kept by rate"),
  debit: z.int(),
  credit: z.int(),
});

const ofOrder = z.object({ reference: z.string(), name: z.string(), currency: z.string(), amount: z.int() });
const night = z.object({
  eventId: z.int(),
  slug: z.string(),
  startsAt: z.iso.datetime(),
  timeZone: z.string(),
});

export const owedShape = z.object({
  on: z.iso.date(),
  advance: z.array(night.extend({
    title: z.string(),
    currency: z.string(),
    amount: z.int(),
    tax: z.int().describe("Included in `amount`"),
    taxRates: z.array(z.object({ taxPercent: z.number(), amount: z.int(), tax: z.int() })),
    elsewhere: z.int().describe("Paid in another system and imported; not in `amount`"),
  })).describe("What had been paid for each performance still to come"),
  invoices: z.array(ofOrder.extend({
    number: z.int().nullable(),
    issuedOn: z.iso.date(),
    dueOn: z.iso.date(),
    daysOverdue: z.int(),
    age: z.enum(Object.keys(AGES) as Age[]),
  })).describe("What was left to pay of each invoiced order"),
  refunds: z.array(ofOrder.extend({ since: z.iso.date() })).describe(
    "What each order's buyer had yet to get back",
  ),
  giftCards: z.array(z.object({ id: z.int(), currency: z.string(), amount: z.int(), since: z.iso.date() }))
    .describe("What was unspent on each gift card"),
});

const figures = z.object({
  tickets: z.int().describe("Valid tickets"),
  complimentary: z.int().describe("Those of them that cost nothing"),
  admitted: z.int(),
  returned: z.int().describe("Tickets that were refunded"),
  discount: z.int(),
  sold: z.int().describe("The money that was paid, without exchange credit"),
  refunded: z.int().describe("Negative, like `disputed`"),
  disputed: z.int(),
  exchanged: z.int().describe("Exchange credit that came, less that which left"),
  amount: z.int().describe("The sum of those four. It includes `fees`, `tax` and `elsewhere`"),
  fees: z.int(),
  feesRefunded: z.int().describe("The part of `refunded` that was fees"),
  tax: z.int(),
  feeTax: z.int().describe("The part of `tax` that is in the fees"),
  elsewhere: z.int().describe("Paid in another system and imported"),
  due: z.int().describe("What bookings have yet to pay"),
  deposits: z.int().describe("The part of `amount` that is for tickets not yet issued, and their fees"),
  kept: z.int().describe("The part of `amount` that is for tickets that are gone"),
});

export const settlementShape = z.object({
  testMode: z.boolean(),
  currency: z.string(),
  asOf: z.iso.datetime(),
  total: figures.extend({ capacity: z.int() }),
  nights: z.array(figures.extend({ ...night.shape, status: z.string(), capacity: z.int() })),
  prices: z.array(
    figures.extend({
      category: z.string(),
      priceName: z.string(),
      unitPrice: z.int().describe("Of one ticket, after any discount"),
      free: z.boolean(),
      unpaid: z.boolean().describe("Issued, and not yet paid in full"),
    }),
  )
    .describe("Tickets without their fees. The standard price has an empty name"),
  codes: z.array(figures.extend({ code: z.string() })).describe("The orders that used each code or batch"),
  taxRates: z.array(figures.extend({ taxPercent: z.number() })),
  addOns: addOnsSoldShape,
});

export function entryJson(
  { title: _title, startsAt: _startsAt, timeZone: _timeZone, createdAt, ...entry }: BookEntry,
): z.output<typeof entryShape> {
  return { ...entry, eventId: eventIdOrNull(entry.eventId), createdAt: createdAt.toISOString() };
}
