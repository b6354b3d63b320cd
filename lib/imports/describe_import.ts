import { type Message, msg } from "@/lib/i18n/message.ts";
import { sum } from "@/lib/platform/money.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { BookedTicket } from "./booked.ts";
import type { Findings } from "./findings.ts";
import { inSlices } from "./in_slices.ts";
import type { ImportOutcome, NightTotal } from "./outcome.ts";
import type { ImportPlan, NightPlan } from "./plan_import.ts";

const CANCELLED = msg("Cancelled lines are skipped");
const TEST_MODE = msg(
  "This goes into test mode. Going live deletes an event's test orders, and these with them. " +
    "Go live first, or import the file again afterwards.",
);
/** A message names so many, and the outcome lists all. */
const NAMED = 20;

export async function describeImport(
  tickets: BookedTicket[],
  plan: ImportPlan,
  findings: Findings,
): Promise<ImportOutcome> {
  const cancelled = tickets.filter(({ status }) => status === "cancelled");
  const listed = new Set(findings.cancelledSince.map(({ line }) => line));
  await inSlices(cancelled, (ticket) => listed.has(ticket.line) || findings.warnOfLine(CANCELLED, ticket));
  const nights = plan.nights.map(totalOf);
  const { cancelledSince, paidSince } = findings;
  const halls = new Set(plan.nights.map(({ stock }) => stock.hall));
  return {
    orders: plan.orders.length,
    tickets: sum(nights.map((night) => night.tickets)),
    skipped: sum(nights.map((night) => night.skipped)),
    cancelled: cancelled.length,
    nights,
    warnings: [
      ...nights.some((night) => night.testMode) ? [TEST_MODE] : [],
      ...findings.warnings(),
    ],
    problems: findings.problems.sort((a, b) => a.line - b.line),
    cancelledSince,
    paidSince,
    unknownSections: [...findings.unknownSections].slice(0, 200),
    planSections: [...new Set([...halls].flatMap((hall) => hall.sections.map(({ name }) => name)))],
  };
}

function totalOf({ event, arrivals, known }: NightPlan): NightTotal {
  const { id: eventId, slug, title, timeZone, currency, testMode } = event;
  return {
    ...{ eventId, slug, title, timeZone, currency, testMode },
    startsAt: event.startsAt.toISOString(),
    tickets: arrivals.length,
    skipped: known.length,
    amount: sum(arrivals.map(({ booked }) => booked.price ?? 0)),
  };
}

function joined(
  named: Message[],
  total: number,
  join: (earlier: Message, next: Message) => Message,
): Message {
  const some = named.reduce((earlier, next) => join(earlier, next));
  return total > named.length
    ? msg("{some} (and {more, number} more)", { some, more: total - named.length })
    : some;
}

/** Null if the import may go ahead. The refusal's `outcome` has every problem. */
export function refusalOf(outcome: ImportOutcome, leaveOut = false): Refusal | null {
  const { problems } = outcome;
  if (problems.length === 0 || leaveOut) return null;
  const named = joined(
    problems.slice(0, NAMED).map(({ text }) => text),
    problems.length,
    (earlier, next) => msg("{earlier} {next}", { earlier, next }),
  );
  return new BookingsRefusal(msg("Nothing was imported. {problems}", { problems: named }), outcome);
}

export class BookingsRefusal extends Refusal {
  constructor(text: Message, readonly outcome: ImportOutcome) {
    super("invalid", "invalid_bookings", text);
  }
}
