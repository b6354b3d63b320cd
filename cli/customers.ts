import { parseArgs } from "node:util";
import { english } from "@/lib/i18n/english.ts";
import { describeCustomers } from "@/lib/imports/customer_counts.ts";
import { importCustomersFile } from "@/lib/imports/import_customers_file.ts";
import { CUSTOMERS_OPTIONS, readOptions } from "@/lib/imports/reading/options.ts";
import { answerOptions, readInputFile, showProgress, spell } from "./file_input.ts";
import { COMMAND_LINE, withServices } from "./installation.ts";

export async function run(args: string[]): Promise<void> {
  const { values, positionals: [action, path, ...extra] } = parseArgs({
    args,
    allowPositionals: true,
    options: { "dry-run": { type: "boolean" }, ...answerOptions(CUSTOMERS_OPTIONS) },
  });
  if (action !== "import" || !path || extra.length > 0) {
    throw new Error("Usage: usher customers import FILE [--dry-run] [--columns LIST] [other answers]");
  }
  const dryRun = values["dry-run"];
  const answers = readOptions(CUSTOMERS_OPTIONS, (option) => values[option] ?? []);
  const bytes = await readInputFile(path);
  const onProgress = (percent: number): void => showProgress(`Reading: ${percent}%`);
  const imported = await withServices(({ db }) =>
    importCustomersFile(db, COMMAND_LINE, bytes, { answers, dryRun, spell, onProgress })
  )
    .finally(() => showProgress(""));
  for (const warning of imported.warnings) console.error(`warning: ${english(warning)}`);
  console.log(
    `${dryRun ? "Dry run, nothing was imported" : "Imported"}: ${english(describeCustomers(imported))}`,
  );
}
