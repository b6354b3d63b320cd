import { importCustomers } from "@/lib/customers/import_customers.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { msg, verbatim } from "@/lib/i18n/message.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { readSeller } from "@/lib/seller/seller.ts";
import { quote } from "@/lib/tables/file_error.ts";
import type { Answers, Question } from "@/lib/tables/question.ts";
import type { FileReading } from "../booked.ts";
import { importBookings } from "../import_bookings.ts";
import type { ImportOptions, ImportOutcome, ImportTarget } from "../outcome.ts";
import { readBookingsFile, readCustomersFile } from "../reading/read_files.ts";
import { findTarget } from "../target.ts";
import type { UploadResult } from "./uploads.ts";

export interface Attempt {
  actor: Actor;
  /** Null for a file of customers. */
  target: ImportTarget | null;
  load(): Promise<Uint8Array>;
  answers: Answers;
  options: Pick<ImportOptions, "dryRun" | "mail" | "webhooks" | "leaveOut">;
  onProgress(percent: number): void;
}

const SHOWN = { records: 5, lines: 1_000, sections: 20 };
const READING_SHARE = 0.3;
const SECTION = "section:";
const NO_SECTION = "-";

/** Reads a file, and imports it or says what that would do. While a question is open, it only says. */
export async function tryFile(services: OrderServices, attempt: Attempt): Promise<UploadResult> {
  const { actor, target, load, answers, onProgress } = attempt;
  const onReading = (percent: number): void => onProgress(percent * READING_SHARE);
  const optionsFor = ({ questions }: FileReading): ImportOptions => ({
    ...attempt.options,
    dryRun: attempt.options.dryRun || questions.some(({ open }) => open),
  });
  if (!target) {
    const { timeZone } = await readSeller(services.db.sql);
    const { customers, ...reading } = await readCustomersFile(
      async () => ({ bytes: await load(), answers, timeZone }),
      onReading,
    );
    if (reading.problem) return reading;
    const counts = await importCustomers(services.db, actor, customers, optionsFor(reading));
    return {
      ...reading,
      customers: { ...counts, first: optionsFor(reading).dryRun ? customers.slice(0, SHOWN.records) : [] },
    };
  }

  const { setting } = await findTarget(
    services,
    "showId" in target
      ? { show: target.showId }
      : { event: (await getEventById(services, target.eventId)).slug },
  );
  const { tickets, ...reading } = await readBookingsFile(
    async () => ({ ...setting, bytes: await load(), answers }),
    onReading,
  );
  if (reading.problem) return reading;
  const sections = Object.fromEntries(
    Object.entries(answers).filter(([option, name]) => option.startsWith(SECTION) && name !== NO_SECTION)
      .map(([option, name]) => [option.slice(SECTION.length), name]),
  );
  const options = optionsFor(reading);
  const outcome = await importBookings(services, actor, target, tickets, {
    ...options,
    sections,
    onProgress: (percent) => onProgress(100 * READING_SHARE + percent * (1 - READING_SHARE)),
  });
  return {
    ...reading,
    warnings: [...reading.warnings, ...outcome.warnings],
    questions: [...reading.questions, ...sectionQuestions(outcome, sections)],
    bookings: {
      ...outcome,
      problems: outcome.problems.slice(0, SHOWN.lines),
      problemCount: outcome.problems.length,
      cancelledSince: outcome.cancelledSince.slice(0, SHOWN.lines),
      cancelledSinceCount: outcome.cancelledSince.length,
      paidSince: outcome.paidSince.slice(0, SHOWN.lines),
      paidSinceCount: outcome.paidSince.length,
      first: options.dryRun ? tickets.slice(0, SHOWN.records) : [],
      currency: setting.currency,
    },
  };
}

/** None is open, since a line whose section stays unknown is named as a problem. */
function sectionQuestions(
  { unknownSections, planSections }: ImportOutcome,
  answered: Record<string, string>,
): Question[] {
  const names = new Set([...Object.keys(answered), ...unknownSections.slice(0, SHOWN.sections)]);
  return [...names].map((name) => ({
    option: SECTION + name,
    text: msg("Which section of the plan is {name}?", { name: quote(name) }),
    choices: [
      { value: NO_SECTION, label: msg("None of them") },
      ...planSections.map((value) => ({ value, label: verbatim(value) })),
    ],
    value: Object.hasOwn(answered, name) ? answered[name] : NO_SECTION,
    open: false,
    matters: true,
  }));
}
