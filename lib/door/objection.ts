// Shared with the browser.
import { type Message, msg, time, verbatim } from "@/lib/i18n/message.ts";

/** Why a guest may not come in, or be scanned out. It is stored with a conflict, so it holds codes and values. */
type CodedObjection =
  | { reason: "not_a_ticket" | "other_event" | "unknown" | "cancelled" | "unpaid" | "no_reentry" | "not_in" }
  | { reason: "not_in_season" }
  | { reason: "other_mode"; testTicket: boolean }
  | { reason: "void"; voidReason: string | null }
  | {
    reason: "already_checked_in" | "already_out" | "too_early" | "too_late";
    atMs: number;
    timeZone: string;
  };

/** As the server answers with it, and as 0.1.0 stored it. */
export interface WordedObjection {
  reason: CodedObjection["reason"];
  message: string;
}

export type Objection = CodedObjection | WordedObjection;

const VOID_REASONS = new Map([
  ["unpaid", msg("This ticket was never paid for.")],
  ["refunded", msg("This ticket was refunded.")],
  ["exchanged", msg("This ticket was exchanged for another. Ask for the new one.")],
  ["reseated", msg("The guest was moved to another seat. Ask for the new ticket.")],
  ["transferred", msg("This ticket was given to someone else, who has a new code.")],
]);

export function objectionText(objection: Objection): Message {
  if ("message" in objection) return verbatim(objection.message);
  if ("atMs" in objection) {
    const when = time(new Date(objection.atMs), objection.timeZone, "short");
    return {
      already_checked_in: msg("This ticket was first scanned on {when}.", { when }),
      already_out: msg("This guest went out on {when}.", { when }),
      too_early: msg("Check-in opens on {when}.", { when }),
      too_late: msg("Check-in closed on {when}.", { when }),
    }[objection.reason];
  }
  switch (objection.reason) {
    case "not_a_ticket":
      return msg("This code is not one of our tickets.");
    case "other_event":
      return msg("This ticket is for another event or another date.");
    case "not_in_season":
      return msg("This season pass does not include this performance.");
    case "unknown":
      return msg("This event has no such ticket.");
    case "cancelled":
      return msg("This event is cancelled.");
    case "unpaid":
      return msg("This ticket is not paid for yet. Send the guest to the box office.");
    case "no_reentry":
      return msg("This event does not let guests go out and come back in.");
    case "not_in":
      return msg("This ticket has not been checked in. It will admit its guest as it is.");
    case "other_mode":
      return objection.testTicket
        ? msg("This is a TEST ticket, and the event is live.")
        : msg("This is a real ticket, and the event is in test mode.");
    case "void":
      return VOID_REASONS.get(objection.voidReason ?? "") ?? msg("This ticket was cancelled.");
  }
}
