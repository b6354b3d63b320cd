// `deno task words` brings locales/ up to date. docs/contributing.md has its options.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { z } from "zod";
import { extract } from "./extract.ts";
import { SHIPPED_LANGUAGES } from "./translating.ts";

const ROOT = join(import.meta.dirname!, "..", "..");

const { values: { check, missing, staff, merge }, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    check: { type: "boolean" },
    missing: { type: "string" },
    staff: { type: "boolean" },
    merge: { type: "string" },
  },
});

function readTranslations(path: string): [string, string][] {
  return Object.entries(z.record(z.string(), z.string()).parse(JSON.parse(readFileSync(path, "utf8"))));
}

const added = merge
  ? { language: merge, translations: new Map(positionals.flatMap(readTranslations)) }
  : undefined;
const { stale, faults, lacks } = extract(ROOT, added);

if (missing) {
  const byPlace = lacks(missing, staff).sort((a, b) => a.paths[0].localeCompare(b.paths[0], "en"));
  for (const lack of byPlace) console.log(JSON.stringify(lack));
} else if (check) {
  for (const path of stale.keys()) faults.push(`${path} is out of date. Run \`deno task words\`.`);
  for (const language of SHIPPED_LANGUAGES) {
    const count = lacks(language).length;
    if (count > 0) faults.push(`${language} lacks ${count}. See \`deno task words --missing ${language}\`.`);
  }
} else {
  for (const [path, text] of stale) {
    if (!merge || path === `locales/${merge}.po`) writeFileSync(join(ROOT, path), text);
  }
}
if (!missing) { for (const fault of faults) console.log(fault); }
if ((check || merge) && faults.length > 0) Deno.exit(1);
