import { basename } from "node:path";
import { parseArgs } from "node:util";
import { english } from "@/lib/i18n/english.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { acceptPlanFile, nameFromFile } from "@/lib/venues/accept_plan.ts";
import { PLAN_OPTIONS, readPlanOptions } from "@/lib/venues/plan_options.ts";
import { createVenue, venueSchema } from "@/lib/venues/venues.ts";
import { answerOptions, readInputFile, showProgress, spell } from "./file_input.ts";
import { dryRunLines } from "./venue_dry_run.ts";

export async function run(args: string[]): Promise<void> {
  const { values, positionals: [action, path, ...extra] } = parseArgs({
    args,
    allowPositionals: true,
    options: { name: { type: "string" }, "dry-run": { type: "boolean" }, ...answerOptions(PLAN_OPTIONS) },
  });
  if (action !== "import" || !path || extra.length > 0) {
    throw new Error(
      "Usage: usher venue import FILE [--name NAME] [--dry-run] [--columns LIST] [other answers]",
    );
  }
  const { plan, warnings } = await acceptPlanFile(await readInputFile(path, "plan"), {
    answers: readPlanOptions((option) => values[option] ?? []),
    spell,
    onProgress: (percent) => showProgress(`Reading: ${percent}%`),
  }).finally(() => showProgress(""));
  for (const warning of warnings) console.error(`warning: ${english(warning)}`);
  if (values["dry-run"]) return await print(dryRunLines(JSON.parse(plan.json)));

  const { name } = parseInput(venueSchema, {
    name: values.name ?? plan.name ?? nameFromFile(basename(path)),
  });
  // Loaded only now, so that a dry run needs nothing of the database or the settings.
  const { COMMAND_LINE, withServices } = await import("./installation.ts");
  const { id } = await withServices(({ db }) => createVenue(db, COMMAND_LINE, { name, plan }));
  console.log(`Imported ${name} as venue ${id}, with ${plan.placeCount} places.`);
}

/** A reader such as `head` may stop early, which is no error. */
async function print(text: string): Promise<void> {
  try {
    await new Blob([text]).stream().pipeTo(Deno.stdout.writable, { preventClose: true });
  } catch (error) {
    if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
  }
}
