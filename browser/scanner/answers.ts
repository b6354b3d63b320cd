import type { Guest } from "@/lib/door/guests.ts";
import { type Objection, objectionText } from "@/lib/door/objection.ts";
import { type Message, msg, type Value } from "@/lib/i18n/message.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import type { Outcome } from "./door.ts";

/** What the large panel says. */
export interface Answer {
  tone: "success" | "danger" | "warning" | "neutral";
  headline: Message;
  lines: Value[];
}

const HEADLINES: Record<Objection["reason"], Message> = {
  not_a_ticket: msg("Not a ticket"),
  other_event: msg("Wrong event"),
  other_mode: msg("Not valid"),
  unknown: msg("Not valid"),
  cancelled: msg("Cancelled"),
  unpaid: msg("Not paid"),
  void: msg("Void"),
  already_checked_in: msg("Already in"),
  too_early: msg("Too early"),
  too_late: msg("Too late"),
};

export function neutral(headline: Message, ...lines: Value[]): Answer {
  return { tone: "neutral", headline, lines };
}

export function answerFor(outcome: Outcome): Answer {
  if (outcome.kind === "unchecked") {
    const advice = msg("The server did not answer, and this device cannot check tickets alone. Try again.");
    return { tone: "warning", headline: msg("Not checked"), lines: [advice] };
  }
  const note = outcome.offline ? [msg("Checked on this device, offline.")] : [];
  if (outcome.kind === "admitted") {
    return {
      tone: "success",
      headline: msg("Admit"),
      lines: [...describe(outcome.admission.guest), ...note],
    };
  }
  const { objection, guest } = outcome;
  return {
    tone: "danger",
    headline: HEADLINES[objection.reason],
    lines: [objectionText(objection), ...describe(guest), ...note],
  };
}

export function describe(guest: Guest | null): Value[] {
  return guest ? [guest.name, placeName(guest), guest.priceName].filter(Boolean) : [];
}
