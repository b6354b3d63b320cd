import { basename } from "node:path";
import { parseArgs } from "node:util";
import { english } from "@/lib/i18n/english.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { acceptPlanFile, suggestVenueName } from "@/lib/venues/accept_plan.ts";
import { countPlaces, MAX_PLAN_BYTES } from "@/lib/venues/plan.ts";
import { createVenue, venueSchema } from "@/lib/venues/venues.ts";
import { dryRunLines } from "./venue_dry_run.ts";

export async function run(args: string[]): Promise<void> {
  const { values, positionals: [action, path, ...extra] } = parseArgs({
    args,
    allowPositionals: true,
    options: { name: { type: "string" }, "dry-run": { type: "boolean" } },
  });
  if (action !== "import" || !path || extra.length > 0) {
    throw new Error("Usage: usher venue import FILE [--name NAME] [--dry-run]");
  }
  const { plan, warnings } = await acceptPlanFile(await readFile(path));
  for (const warning of warnings) console.error(`warning: ${english(warning)}`);
  if (values["dry-run"]) return await print(dryRunLines(plan));

  const { name } = parseInput(venueSchema, { name: values.name ?? suggestVenueName(plan, basename(path)) });
  // Loaded only now, so that a dry run needs nothing of the database or the settings.
  const { COMMAND_LINE, withServices } = await import("./installation.ts");
  const { id } = await withServices(({ db }) => createVenue(db, COMMAND_LINE, { name, plan }));
  console.log(`Imported ${name} as venue ${id}, with ${countPlaces(plan)} places.`);
}

async function readFile(path: string): Promise<Uint8Array> {
  const file = await Deno.stat(path).catch(() => null);
  if (!file) throw new Error(`There is no file ${path}.`);
  if (file.isDirectory) throw new Error(`${path} is a folder, not a plan file.`);
  if (file.size > MAX_PLAN_BYTES) throw new Error(`${path} is larger than 64 MB, the limit for a plan.`);
  return await Deno.readFile(path);
}

/** A reader such as `head` may stop early, which is no error. */
async function print(text: string): Promise<void> {
  try {
    await new Blob([text]).stream().pipeTo(Deno.stdout.writable, { preventClose: true });
  } catch (error) {
    if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
  }
}
