import { parseArgs } from "node:util";
import { failing, ok, runCheck, type Verdict } from "@/lib/health/check.ts";
import { CHECKS } from "@/lib/health/checks.ts";
import { requireCurrentTables } from "@/lib/health/current_tables.ts";
import { english } from "@/lib/i18n/english.ts";
import { sentences, verbatim } from "@/lib/i18n/message.ts";
import { withServed } from "./served.ts";

const MARKS = { ok: "ok", unused: "unused", unknown: "unknown", failing: "FAILED" };

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const failed: string[] = [];
  const print = (title: string, { state, text, remedy }: Verdict): void => {
    if (state === "failing") failed.push(title);
    console.log(
      `${MARKS[state].padEnd(7)} ${title}: ${english(sentences(text, remedy)).replace(/\s+/g, " ")}`,
    );
  };

  await withServed(async (platform, about) => {
    await requireCurrentTables(platform.db.sql);
    await platform.savedSettings.load();
    print("Database", ok(verbatim(about)));
    // A scan would hold the one connection, so it begins when the others have ended.
    const begun = CHECKS.map((check) => check.effort === "scan" ? null : runCheck(platform, check));
    for (const [index, check] of CHECKS.entries()) {
      print(english(check.title), await (begun[index] ?? runCheck(platform, check)));
    }
  }).catch((error: Error) => {
    print("Database", failing(verbatim(error.message)));
    throw new Error("Needs attention: Database. The other checks could not be made without it.");
  });
  if (failed.length > 0) throw new Error(`Needs attention: ${failed.join(", ")}.`);
}
