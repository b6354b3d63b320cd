import { z } from "zod";
import { english } from "@/lib/i18n/english.ts";
import { rule } from "@/lib/i18n/message.ts";
import type { ImportOutcome } from "@/lib/imports/outcome.ts";
import { BOOKINGS_OPTIONS } from "@/lib/imports/reading/options.ts";

/** An answer lists so many lines or tickets. */
const MOST_LISTED = 1_000;

const flag = z.enum(["true", "false"], rule("Give true or false.")).optional();

export const bookingsImportQuery = z.object({
  event: z.string().optional().describe("The slug of the one night to import. Give this or show"),
  show: z.string().optional().describe("A show's id. Each line goes to its night by its date"),
  dryRun: flag.describe("Answers as the import would, and changes nothing"),
  leaveOut: flag.describe("Imports the rest although some lines have problems"),
  mail: flag.describe("Sends each buyer their tickets"),
  webhooks: flag.describe("Sends order.paid for each order, with imported set"),
  section: z.string().optional().describe("NAME IN THE FILE=NAME IN THE PLAN. May be repeated"),
  ...Object.fromEntries(
    Object.entries(BOOKINGS_OPTIONS).map(([name, help]) => [name, z.string().optional().describe(help)]),
  ) as Record<keyof typeof BOOKINGS_OPTIONS, z.ZodOptional<z.ZodString>>,
});

const changeShape = z.object({
  ticketId: z.string(),
  line: z.int().nullable().describe("Null if the file no longer lists it"),
  eventId: z.int(),
  reference: z.string(),
  place: z.string(),
});

export const bookingsImportShape = z.object({
  orders: z.int(),
  tickets: z.int(),
  skipped: z.int().describe("Tickets that were imported before"),
  cancelled: z.int().describe("Tickets that the file calls cancelled"),
  warnings: z.array(z.string()),
  problems: z.array(z.object({ line: z.int(), code: z.string(), message: z.string() }))
    .describe("The first 1,000 lines that were left out. A refusal has them too"),
  cancelledSince: z.array(changeShape).describe(
    "The first 1,000 tickets that were imported before, are cancelled in the file, and stand in Usher",
  ),
  paidSince: z.array(changeShape).describe(
    "The first 1,000 that are paid in the file and unpaid in Usher. Record their payments with the method elsewhere",
  ),
});

export function bookingsImportJson(outcome: ImportOutcome): z.output<typeof bookingsImportShape> {
  const { orders, tickets, skipped, cancelled, warnings, problems, cancelledSince, paidSince } = outcome;
  return {
    ...{ orders, tickets, skipped, cancelled },
    warnings: warnings.map((text) => english(text)),
    problems: problems.slice(0, MOST_LISTED).map(({ line, code, text }) => ({
      line,
      code,
      message: english(text),
    })),
    cancelledSince: cancelledSince.slice(0, MOST_LISTED),
    paidSince: paidSince.slice(0, MOST_LISTED),
  };
}
