import { z } from "zod";
import type { Mailing } from "@/lib/mailings/read_mailings.ts";

export const unreachedShape = z.object({
  reference: z.string(),
  name: z.string(),
  phone: z.string().describe("Empty if it is not known"),
  reason: z.enum(["no_address", "failed"]),
  places: z.array(z.object({ eventId: z.int(), section: z.string(), row: z.string(), number: z.string() })),
});

export const mailingShape = z.object({
  id: z.string(),
  kind: z.enum(["message", "change", "cancellation", "reminder"])
    .describe("A change or a cancellation goes with each order's mail, so it counts only `withoutEmail`"),
  eventIds: z.array(z.int()),
  testMode: z.boolean(),
  subject: z.string(),
  body: z.string(),
  sentBy: z.string(),
  createdAt: z.iso.datetime(),
  recipients: z.int().describe("Addresses: those waiting, sent and failed"),
  waiting: z.int(),
  sent: z.int(),
  failed: z.int(),
  withoutEmail: z.int(),
});

export const mailingPreviewShape = z.object({
  eventIds: z.array(z.int()),
  recipients: z.int(),
  subject: z.string(),
  text: z.string(),
  html: z.string(),
  unreached: z.array(unreachedShape),
});

export function mailingJson({ number: _, createdAt, ...rest }: Mailing): z.output<typeof mailingShape> {
  return { ...rest, createdAt: createdAt.toISOString() };
}
