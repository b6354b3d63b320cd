import { z } from "zod";
import type { Verdict } from "@/lib/door/check_in.ts";
import type { GroupVerdict } from "@/lib/door/group.ts";
import type { Guest, Match } from "@/lib/door/guests.ts";
import { type Objection, objectionText, type WordedObjection } from "@/lib/door/objection.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { nameSchema } from "@/lib/platform/input.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { addOnCountsShape } from "./extra_shapes.ts";
import { cursorQuery } from "./openapi/call.ts";

export const checkInShape = z.object({
  ticketId: z.string(),
  name: z.string().describe("The holder's: the buyer's, or that of the friend it was given to"),
  section: z.string(),
  row: z.string(),
  number: z.string(),
  priceName: z.string().describe("A concession's name, or empty"),
  addOns: addOnCountsShape.optional().describe("Those of its whole party, if it has any"),
  checkedInAt: z.iso.datetime().nullable().describe("Null if this repeats a scan that has been undone"),
});

export const exitShape = checkInShape.extend({
  leftAt: z.iso.datetime().nullable().describe("Null if this repeats a scan after which the guest came back"),
});

export const guestQuery = cursorQuery.extend({
  q: nameSchema.describe("Words of a name, or an order's reference"),
});

export const guestShape = checkInShape.extend({
  checkedInAt: z.iso.datetime().nullable(),
  leftAt: z.iso.datetime().nullable().describe("When the guest went out, while they are out"),
  reference: z.string(),
  due: z.int().describe("What the order has yet to pay for this event"),
  objection: z.object({ reason: z.string(), message: z.string() }).nullable()
    .describe("Why a check-in would be refused now"),
});

export const groupShape = z.object({
  scanId: z.string().describe("Undoes the whole press"),
  passed: z.array(guestShape.omit({ objection: true })),
  refused: z.array(
    guestShape.extend({ objection: guestShape.shape.objection.describe("Why it was refused") }),
  ),
});

export const attendanceShape = z.object({
  tickets: z.int().describe("Valid tickets"),
  checkedIn: z.int(),
  inside: z.int(),
  outside: z.int().describe("Checked in, and scanned out since"),
});

export function objectionJson(t: Translator, objection: Objection | null): WordedObjection | null {
  return objection && { reason: objection.reason, message: t(objectionText(objection)) };
}

export function guestJson(
  t: Translator,
  guest: Guest,
  objection: Objection | null,
): z.output<typeof guestShape> {
  // The shape drops whatever it does not name.
  return guestShape.parse(withTimes(guest, { objection: objectionJson(t, objection) }));
}

/** The admission, or else the refusal is thrown. */
export function checkInJson(verdict: Verdict): z.output<typeof checkInShape> {
  return checkInShape.parse(withTimes(passedGuest(verdict)));
}

export function exitJson(verdict: Verdict): z.output<typeof exitShape> {
  return exitShape.parse(withTimes(passedGuest(verdict)));
}

/** If nobody passed, the first one's refusal is thrown. */
export function groupJson(
  t: Translator,
  { scanId, passed, refused }: GroupVerdict,
): z.output<typeof groupShape> {
  if (passed.length === 0) throw refusalOf(refused[0].objection, refused[0].guest);
  return groupShape.parse({
    scanId,
    passed: passed.map((guest) => withTimes(guest)),
    refused: refused.map(({ guest, objection }) => guestJson(t, guest!, objection)),
  });
}

/** For the door's page, which is sent its words translated. */
export function wordMatches(t: Translator, matches: Match[]): Match[] {
  return matches.map((match) => ({ ...match, objection: objectionJson(t, match.objection) }));
}

function passedGuest({ objection, guest }: Omit<Verdict, "repeated">): Guest {
  if (objection) throw refusalOf(objection, guest);
  return guest!;
}

function refusalOf(objection: Objection, guest: Guest | null): Refusal {
  const [{ reason }, message] = [objection, objectionText(objection)];
  switch (reason) {
    case "already_checked_in":
      return new Refusal("conflict", reason, message, { checkedInAt: isoTime(guest?.admittedAtMs) });
    case "too_early":
    case "too_late":
      return new Refusal("conflict", "checkin_closed", message, { reason });
    case "already_out":
      return new Refusal("conflict", reason, message, { leftAt: isoTime(guest?.leftAtMs) });
    case "not_in":
      return new Refusal("conflict", "not_checked_in", message);
    case "no_reentry":
      return new Refusal("conflict", "reentry_not_allowed", message);
    default:
      return new Refusal("invalid", "invalid_ticket", message, {
        reason,
        voidReason: guest?.voidReason ?? undefined,
      });
  }
}

function withTimes(guest: Guest, more?: object): object {
  return {
    ...guest,
    addOns: guest.addOns ?? undefined,
    checkedInAt: isoTime(guest.admittedAtMs),
    leftAt: isoTime(guest.leftAtMs),
    ...more,
  };
}

function isoTime(ms?: number | null): string | null {
  return ms ? new Date(ms).toISOString() : null;
}
