import type { Guest } from "@/lib/door/guests.ts";
import type { Objection } from "@/lib/door/rules.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";
import type { Outcome } from "./door.ts";

/** What the large panel says. */
export interface Answer {
  tone: "success" | "danger" | "warning" | "neutral";
  headline: string;
  lines: string[];
}

const HEADLINES: Record<Objection["reason"], string> = {
  not_a_ticket: "Not a ticket",
  other_event: "Wrong event",
  other_mode: "Not valid",
  unknown: "Not valid",
  cancelled: "Cancelled",
  unpaid: "Not paid",
  void: "Void",
  already_checked_in: "Already in",
  too_early: "Too early",
  too_late: "Too late",
};

export function neutral(headline: string, ...lines: string[]): Answer {
  return { tone: "neutral", headline, lines };
}

export function answerFor(outcome: Outcome): Answer {
  if (outcome.kind === "unchecked") {
    const advice = "The server did not answer, and this device cannot check tickets alone. Try again.";
    return { tone: "warning", headline: "Not checked", lines: [advice] };
  }
  const note = outcome.offline ? ["Checked on this device, offline."] : [];
  if (outcome.kind === "admitted") {
    return { tone: "success", headline: "Admit", lines: [...describe(outcome.admission.guest), ...note] };
  }
  const { objection: { reason, message }, guest } = outcome;
  return { tone: "danger", headline: HEADLINES[reason], lines: [message, ...describe(guest), ...note] };
}

export function describe(guest: Guest | null): string[] {
  return guest ? [guest.name, placeLabel(guest), guest.priceName].filter(Boolean) : [];
}
