// `deno task words` brings locales/ up to date. With --check it writes nothing, and fails on any fault.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { extract } from "./extract.ts";

const ROOT = join(import.meta.dirname!, "..", "..");

const checking = Deno.args.includes("--check");
const { stale, faults } = extract(ROOT);
for (const [path, text] of stale) {
  if (checking) faults.push(`${path} is out of date. Run \`deno task words\`.`);
  else writeFileSync(join(ROOT, path), text);
}
for (const fault of faults) console.log(fault);
if (checking && faults.length > 0) Deno.exit(1);
