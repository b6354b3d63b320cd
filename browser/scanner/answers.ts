import type { AddOnCount } from "@/lib/door/add_ons.ts";
import type { Guest } from "@/lib/door/guests.ts";
import { type Objection, objectionText } from "@/lib/door/objection.ts";
import { list, type Message, money, msg, type Value } from "@/lib/i18n/message.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import type { Admission, Outcome, Passer } from "./outcome.ts";

/** What the large panel says. */
export interface Answer {
  tone: "success" | "info" | "danger" | "warning" | "neutral";
  headline: Message;
  lines: Value[];
  /** Somebody whom staff may let back in on their word. */
  doubtful?: Passer;
}

const HEADLINES: Record<Objection["reason"], Message> = {
  not_a_ticket: msg("Not a ticket"),
  other_event: msg("Wrong event"),
  not_in_season: msg("Wrong event"),
  other_mode: msg("Not valid"),
  unknown: msg("Not valid"),
  cancelled: msg("Cancelled"),
  unpaid: msg("Not paid"),
  void: msg("Void"),
  already_checked_in: msg("Already in"),
  already_out: msg("Already out"),
  not_in: msg("Not checked in"),
  no_reentry: msg("No re-entry"),
  too_early: msg("Too early"),
  too_late: msg("Too late"),
};

export function neutral(headline: Message, ...lines: Value[]): Answer {
  return { tone: "neutral", headline, lines };
}

export function answerFor(outcome: Outcome): Answer {
  if (outcome.kind === "unchecked") {
    const advice = outcome.mayBeBarcode
      ? msg("This code cannot be checked without a network.")
      : msg("The server did not answer, and this device cannot check tickets alone. Try again.");
    return { tone: "warning", headline: msg("Not checked"), lines: [advice] };
  }
  const note = outcome.offline ? [msg("Checked on this device, offline.")] : [];
  if (outcome.kind === "admitted") {
    const { admission, refused = [] } = outcome;
    const { direction, passers } = admission;
    const leftOut = refused.length === 0 ? [] : [
      msg("{count, plural, one {# ticket was} other {# tickets were}} refused: {why}", {
        count: refused.length,
        why: objectionText(refused[0].objection),
      }),
    ];
    const reminders = direction === "in"
      ? [...describeAddOns(passers[0].guest ?? passers[0]), ...describeDue(passers[0].guest)]
      : [];
    return {
      tone: refused.length > 0 ? "warning" : direction === "in" ? "success" : "info",
      headline: headlineOf(admission),
      lines: [...describePassers(passers), ...reminders, ...leftOut, ...note],
    };
  }
  const { objection, guest, doubtful } = outcome;
  const doubt = doubtful ? [msg("This device cannot see whether they went out by another door.")] : [];
  return {
    tone: doubtful || objection.reason === "not_in" || objection.reason === "already_out"
      ? "warning"
      : "danger",
    headline: HEADLINES[objection.reason],
    lines: [objectionText(objection), ...describe(guest), ...describeDue(guest), ...doubt, ...note],
    doubtful,
  };
}

function headlineOf({ direction, passers }: Admission): Message {
  const count = passers.length;
  if (direction === "out") {
    return count > 1 ? msg("{count} out", { count }) : msg("Out // the guest has been scanned out");
  }
  if (count > 1) return msg("Admit {count}", { count });
  return passers[0].before.admittedAtMs === null ? msg("Admit") : msg("Back in");
}

export function describePassers(passers: Passer[]): Value[] {
  const [{ guest }] = passers;
  if (passers.length === 1) return describe(guest);
  return [guest ? partyName(guest) : "", msg("Group of {count}", { count: passers.length })];
}

export function partyName({ organisation, name, reference }: Guest): string {
  return [organisation, name].filter(Boolean).join(", ") || reference;
}

export function describeAddOns({ addOns }: { addOns?: AddOnCount[] | null }): Message[] {
  const counted = addOns?.map(({ count, name }) => msg("{count, number} × {name}", { count, name }));
  return counted ? [msg("With this order: {addOns}", { addOns: list(counted) })] : [];
}

export function describeDue(guest: Guest | null): Message[] {
  if (!guest?.due || guest.status === "void") return [];
  return [msg("{amount} is still due on this booking.", { amount: money(guest.due, guest.currency) })];
}

export function describe(guest: Guest | null): Value[] {
  return guest ? [guest.name, placeName(guest), guest.priceName].filter(Boolean) : [];
}
