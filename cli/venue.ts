import { basename } from "node:path";
import { parseArgs } from "node:util";
import { english } from "@/lib/i18n/english.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { acceptPlanFile, nameFromFile } from "@/lib/venues/accept_plan.ts";
import { MAX_PLAN_BYTES } from "@/lib/venues/plan.ts";
import { PLAN_OPTIONS, type PlanOption, readPlanOptions } from "@/lib/venues/plan_options.ts";
import { createVenue, venueSchema } from "@/lib/venues/venues.ts";
import { dryRunLines } from "./venue_dry_run.ts";

const ANSWER = { type: "string", multiple: true } as const;
const ANSWERS = Object.fromEntries(Object.keys(PLAN_OPTIONS).map((name) => [name, ANSWER])) as Record<
  PlanOption,
  typeof ANSWER
>;

export async function run(args: string[]): Promise<void> {
  const { values, positionals: [action, path, ...extra] } = parseArgs({
    args,
    allowPositionals: true,
    options: { name: { type: "string" }, "dry-run": { type: "boolean" }, ...ANSWERS },
  });
  if (action !== "import" || !path || extra.length > 0) {
    throw new Error(
      "Usage: usher venue import FILE [--name NAME] [--dry-run] [--columns LIST] [other answers]",
    );
  }
  const { plan, warnings } = await acceptPlanFile(await readFile(path), {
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

/** As a shell takes it. A value that starts with a dash must be joined to its option. */
function spell(name: string, value: string): string {
  const word = /^[\w,.=-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
  return `--${name}${value.startsWith("-") ? "=" : " "}${word}`;
}

function showProgress(text: string): void {
  if (Deno.stderr.isTerminal()) Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${text}`));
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
