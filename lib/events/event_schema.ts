import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import {
  amountSchema,
  currencySchema,
  integerIdSchema,
  lineSchema,
  nameSchema,
  textSchema,
  timeZoneSchema,
} from "@/lib/platform/input.ts";

function between(min: number, max: number): z.ZodInt {
  const range = rule("Give a whole number from {min} to {max}.", { min, max });
  return z.int(range).min(min, range).max(max, range);
}

/** A time at the venue, such as 2031-02-14T19:30. Only the event's zone can tell whether it exists. */
const localTime = z.string(rule("Give a date and time.")).trim().max(40);

export const percentSchema = z.number(rule("Give a percentage, such as 25.5.")).min(0).max(100);

const slugSchema = z.string().max(100).regex(
  /^[a-z0-9]+(?:-[a-z0-9]+)*$/,
  rule("Use lower-case letters, digits and hyphens, such as winter-gala."),
);

const priceSchema = z.object({
  category: nameSchema.describe('A category of the plan, or "*" for every other category'),
  amount: amountSchema,
  name: nameSchema.optional().describe("Makes this a concession, such as Student"),
});

export const eventSchema = z.object({
  slug: slugSchema,
  title: nameSchema,
  label: lineSchema.max(60).default("").describe("What sets this date apart, such as Gala or Captioned"),
  artist: lineSchema.default(""),
  genre: lineSchema.default(""),
  description: textSchema(10_000).default(""),
  venueId: integerIdSchema,
  startsAt: localTime,
  timeZone: timeZoneSchema,
  durationMinutes: between(1, 10_080).default(120),
  showDuration: z.boolean().default(false).describe("Buyers are told `durationMinutes` as the running time"),
  intervals: between(0, 9).default(0).describe("How many the running time includes"),
  doorsMinutes: between(1, 720).nullable().default(null).describe("How long before the start the doors open"),
  ageGuidance: lineSchema.max(60).default("").describe("Such as 12+"),
  accessInfo: textSchema(600).default("").describe(
    "Such as step-free ways in, a hearing loop or strobe lights",
  ),
  status: z.enum(["draft", "on_sale", "paused"]).default("draft"),
  testMode: z.boolean().default(false),
  salesOpenAt: localTime.nullable().default(null),
  salesCloseAt: localTime.nullable().default(null).describe("By default, when the event starts"),
  currency: currencySchema,
  prices: z.array(priceSchema).max(1000),
  taxPercent: percentSchema.default(0),
  bookingFee: amountSchema.default(0).describe("Added to each ticket that is not free"),
  feeTaxPercent: percentSchema.nullable().default(null)
    .describe("The tax included in the booking fee. By default the same as the tickets'"),
  holdSeconds: between(1, 3600).default(600),
  maxPerOrder: between(1, 200).default(10),
  avoidSingleSeats: z.boolean().default(true),
  keepCompanionSeats: z.boolean().default(false)
    .describe("A seat next to a wheelchair place is sold online only with that place"),
  waitingRoom: z.boolean().default(false),
  admitPerMinute: between(0, 1_000_000).default(300),
  allowOffline: z.boolean().default(false),
  offlineSeatLimit: between(1, 200_000).default(50),
  offlineHours: between(1, 2160).default(72),
  offlineInstructions: textSchema(2000).default(""),
  allowExchanges: z.boolean().default(true),
  allowReturns: z.boolean().default(false),
  allowTransfers: z.boolean().default(true),
  changeDeadlineHours: between(0, 8760).default(0).describe("How long before the start changes end"),
  checkinOpensAt: localTime.nullable().default(null),
  checkinClosesAt: localTime.nullable().default(null),
  allowReentry: z.boolean().default(false).describe("Guests may be scanned out, and in again"),
});

export type EventInput = z.output<typeof eventSchema>;
export type Price = z.output<typeof priceSchema>;

export const OPTIONAL_TIMES = ["salesOpenAt", "salesCloseAt", "checkinOpensAt", "checkinClosesAt"] as const;
export type OptionalTime = typeof OPTIONAL_TIMES[number];
