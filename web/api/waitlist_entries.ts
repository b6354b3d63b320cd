import { z } from "zod";
import type { Entry } from "@/lib/waitlist/entries.ts";

export const entryShape = z.object({
  id: z.string(),
  email: z.string(),
  count: z.int(),
  status: z.enum(["unconfirmed", "waiting", "offered", "done"]),
  outcome: z.enum(["ordered", "lapsed", "left", "removed", "closed"]).nullable().describe("Set once done"),
  createdAt: z.iso.datetime(),
});

/** Without the id of an offer's hold, which would let the reader take the offer. */
export function entryJson(entry: Entry): z.output<typeof entryShape> {
  const { id, email, partySize, status, outcome, createdAt } = entry;
  return { id, email, count: partySize, status, outcome, createdAt: createdAt.toISOString() };
}
