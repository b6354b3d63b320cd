import { parseArgs } from "node:util";
import { english } from "@/lib/i18n/english.ts";
import { BookingsRefusal } from "@/lib/imports/describe_import.ts";
import { importBookingsFile, readSections } from "@/lib/imports/import_file.ts";
import type { ImportOutcome } from "@/lib/imports/outcome.ts";
import { BOOKINGS_OPTIONS, readOptions } from "@/lib/imports/reading/options.ts";
import { findOnlyShow, findTarget } from "@/lib/imports/target.ts";
import { answerOptions, readInputFile, showProgress, spell } from "./file_input.ts";
import { COMMAND_LINE, withServices } from "./installation.ts";

const USAGE =
  "Usage: usher bookings import FILE [--event SLUG | --show ID] [--dry-run] [--leave-out] [--mail] " +
  "[--webhooks] [other answers]";
const [TEXT, FLAG] = [{ type: "string" }, { type: "boolean" }] as const;

export async function run(args: string[]): Promise<void> {
  const { values, positionals: [action, path, ...extra] } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...answerOptions({ ...BOOKINGS_OPTIONS, section: "" }),
      ...{ event: TEXT, show: TEXT, "dry-run": FLAG, "leave-out": FLAG, mail: FLAG, webhooks: FLAG },
    },
  });
  if (action !== "import" || !path || extra.length > 0) throw new Error(USAGE);
  const { event, show, "dry-run": dryRun, "leave-out": leaveOut, mail, webhooks } = values;
  const answers = readOptions(BOOKINGS_OPTIONS, (option) => values[option] ?? []);
  const file = { bytes: await readInputFile(path), answers, spell };
  const options = { dryRun, leaveOut, mail, webhooks, sections: readSections(values.section ?? []) };
  const onProgress = (percent: number): void => showProgress(`Importing: ${percent}%`);

  const outcome = await withServices(async (services) => {
    const found = await findTarget(services, {
      event,
      show: event ? show : show ?? await findOnlyShow(services.db.sql),
    });
    return await importBookingsFile(services, COMMAND_LINE, found, file, { ...options, onProgress });
  }).finally(() => showProgress("")).catch((error) => {
    if (error instanceof BookingsRefusal) tellFindings(error.outcome, "problem");
    throw error;
  });
  tellFindings(outcome, "left out");
  const { orders, tickets, skipped } = outcome;
  console.log(
    `${dryRun ? "Would import" : "Imported"} ${counted(tickets, "ticket")} in ${counted(orders, "order")}. ` +
      `Skipped ${skipped} already imported.`,
  );
}

function tellFindings(
  { warnings, cancelledSince, paidSince, problems }: ImportOutcome,
  problem: string,
): void {
  for (const warning of warnings) console.error(`warning: ${english(warning)}`);
  for (const { place, reference, line } of cancelledSince) {
    console.error(
      `${line === null ? "not in this file" : "cancelled since"}: ${place} of order ${reference}`,
    );
  }
  for (const { place, reference } of paidSince) console.error(`paid since: ${place} of order ${reference}`);
  for (const { text } of problems) console.error(`${problem}: ${english(text)}`);
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
