import { z } from "zod";
import type { Verdict } from "@/lib/door/check_in.ts";
import type { Match } from "@/lib/door/guests.ts";
import { type Objection, objectionText, type WordedObjection } from "@/lib/door/objection.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { nameSchema } from "@/lib/platform/input.ts";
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

export const guestQuery = z.object({ q: nameSchema.describe("Words of a name, or an order's reference") });

export const guestShape = checkInShape.extend({
  checkedInAt: z.iso.datetime().nullable(),
  objection: z.object({ reason: z.string(), message: z.string() }).nullable()
    .describe("Why a check-in would be refused now"),
});

export function objectionJson(t: Translator, objection: Objection | null): WordedObjection | null {
  return objection && { reason: objection.reason, message: t(objectionText(objection)) };
}

export function guestJson(t: Translator, match: Match): z.output<typeof guestShape> {
  const checkedInAt = isoTime(match.admittedAtMs);
  // The shape drops whatever it does not name.
  return guestShape.parse({ ...match, checkedInAt, objection: objectionJson(t, match.objection) });
}

/** The admission, or else the refusal is thrown. */
export function checkInJson({ objection, guest }: Verdict): z.output<typeof checkInShape> {
  const checkedInAt = isoTime(guest?.admittedAtMs);
  if (guest && !objection) {
    const { ticketId, name, section, row, number, priceName } = guest;
    return { ticketId, name, section, row, number, priceName, checkedInAt };
  }
  const [{ reason }, message] = [objection!, objectionText(objection!)];
  if (reason === "already_checked_in") throw new Refusal("conflict", reason, message, { checkedInAt });
  if (reason === "too_early" || reason === "too_late") {
    throw new Refusal("conflict", "checkin_closed", message, { reason });
  }
  throw new Refusal("invalid", "invalid_ticket", message, {
    reason,
    voidReason: guest?.voidReason ?? undefined,
  });
}

function isoTime(ms?: number | null): string | null {
  return ms ? new Date(ms).toISOString() : null;
}
