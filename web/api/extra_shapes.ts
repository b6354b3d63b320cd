import { z } from "zod";

export const addOnShape = z.object({
  id: z.int(),
  eventId: z.int().nullable().describe("Null for one that every date of a show offers"),
  showId: z.string().nullable(),
  name: z.string(),
  description: z.string(),
  amount: z.int(),
  currency: z.string(),
  taxPercent: z.number().nullable().describe("Null for the rate of the event's tickets"),
  stock: z.int().nullable().describe("For each date. Null for no limit"),
  onSale: z.boolean(),
  version: z.int(),
});

export const addOnCountsShape = z.array(z.object({ name: z.string(), count: z.int() }));

export const addOnsSoldShape = z.array(
  z.object({ name: z.string(), taxPercent: z.number(), count: z.int(), revenue: z.int(), tax: z.int() }),
).describe("Apart from the tickets' figures. `revenue` is net of refunds, and includes the tax");

export const appealShape = z.object({
  asking: z.boolean(),
  heading: z.string(),
  message: z.string(),
  amounts: z.array(z.int()),
  currency: z.string(),
  version: z.int(),
});
