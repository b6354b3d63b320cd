import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { eventSchema } from "@/lib/events/event_schema.ts";
import { rule } from "@/lib/i18n/message.ts";

/** All of them are claimed and ordered in one transaction. */
export const MAX_NIGHTS = 40;

const { slug, title, description, status, prices } = eventSchema.shape;
const AT_LEAST_TWO = rule("Choose at least two performances.");

export const seasonSchema = z.object({
  slug,
  title,
  description,
  events: z.array(slug, AT_LEAST_TWO).min(2, AT_LEAST_TWO)
    .max(MAX_NIGHTS, rule("A season may have at most {limit} performances.", { limit: MAX_NIGHTS }))
    .describe("The slugs of its performances, which share a venue, a currency and a mode"),
  prices: prices.describe("Each is for one seat over the whole season. No booking fee is added"),
  status,
});

export type SeasonInput = z.output<typeof seasonSchema>;

/** A row of `seasons`, with its performances. Cached and shared, so never change one in place. */
export interface Season extends Omit<SeasonInput, "events"> {
  id: number;
  currency: string;
  demo: boolean;
  version: number;
  /** The soonest first, with those that are over or cancelled. */
  nights: Event[];
}
