import { z } from "zod";
import type { Verdict } from "@/lib/door/check_in.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

export const checkInShape = z.object({
  ticketId: z.string(),
  name: z.string().describe("The holder's: the buyer's, or that of the friend it was given to"),
  section: z.string(),
  row: z.string(),
  number: z.string(),
  priceName: z.string().describe("A concession's name, or empty"),
  checkedInAt: z.iso.datetime().nullable().describe("Null if this repeats a scan that has been undone"),
});

/** The admission, or else the refusal is thrown. */
export function checkInJson({ objection, guest }: Verdict): z.output<typeof checkInShape> {
  const checkedInAt = guest?.admittedAtMs ? new Date(guest.admittedAtMs).toISOString() : null;
  if (guest && !objection) {
    const { ticketId, name, section, row, number, priceName } = guest;
    return { ticketId, name, section, row, number, priceName, checkedInAt };
  }
  const { reason, message } = objection!;
  if (reason === "already_checked_in") throw new Refusal("conflict", reason, message, { checkedInAt });
  if (reason === "too_early" || reason === "too_late") {
    throw new Refusal("conflict", "checkin_closed", message, { reason });
  }
  throw new Refusal("invalid", "invalid_ticket", message, {
    reason,
    voidReason: guest?.voidReason ?? undefined,
  });
}
