import { parseArgs } from "node:util";
import { audit } from "@/lib/audit/audit.ts";
import { withServices } from "./installation.ts";
import { withServed } from "./served.ts";

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const results = await withServed((_, about) => {
    console.log(about);
    return withServices(({ db }) => audit(db));
  });
  for (const { invariant, rule, findings } of results) {
    console.log(`${findings.length === 0 ? "ok    " : "FAILED"} invariant ${invariant}: ${rule}`);
    for (const finding of findings) console.log(`         ${finding}`);
  }
  const failed = results.filter((result) => result.findings.length > 0);
  if (failed.length > 0) throw new Error(`${failed.length} of ${results.length} checks failed.`);
}
