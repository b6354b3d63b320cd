import { z } from "zod";
import { eventSchema } from "@/lib/events/event_schema.ts";
import { MAX_INTEGER } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { type Season, seasonSchema } from "@/lib/seasons/season.ts";
import { findSeasonOffer } from "@/lib/seasons/season_offer.ts";

const { slug, title, description, status, prices } = eventSchema.shape;

export const seasonChangeSchema = z.object({
  slug,
  title,
  description: description.unwrap(),
  status: status.unwrap(),
  events: seasonSchema.shape.events,
  prices,
}).partial().extend({ version: z.int().min(0).max(MAX_INTEGER - 1).describe("The one that was read") });

export const seasonShape = seasonSchema.extend({
  id: z.int(),
  events: z.array(z.string()).describe("The slugs of its performances, the soonest first"),
  currency: z.string(),
  eventsLeft: z.array(z.string()).describe("Those that a hold takes now"),
  pricesLeft: prices.describe("What a seat costs for those"),
  version: z.int(),
});

export const subscriberShape = z.object({
  number: z.int(),
  reference: z.string().describe("The order's"),
  name: z.string(),
  email: z.string(),
  phone: z.string(),
  status: z.enum(["pending", "paid"]),
  testMode: z.boolean(),
  currency: z.string(),
  worth: z.int().describe("What its seats cost, less nights that were refunded or exchanged"),
  seats: z.array(
    z.object({ section: z.string(), row: z.string(), number: z.string(), priceName: z.string() }),
  ),
});

export async function seasonJson(platform: Platform, season: Season): Promise<z.output<typeof seasonShape>> {
  const { id, slug, title, description, status, currency, prices, version, nights } = season;
  const offer = await findSeasonOffer(platform, season);
  return {
    ...{ id, slug, title, description, status, currency, prices, version },
    events: nights.map((night) => night.slug),
    eventsLeft: offer?.season.nights.map((night) => night.slug) ?? [],
    pricesLeft: offer?.prices ?? [],
  };
}
