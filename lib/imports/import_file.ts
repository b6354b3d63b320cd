import { msg } from "@/lib/i18n/message.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Spell } from "@/lib/tables/doubts.ts";
import type { Answers } from "@/lib/tables/question.ts";
import { refusalOf } from "./describe_import.ts";
import { importBookings } from "./import_bookings.ts";
import type { ImportOptions, ImportOutcome } from "./outcome.ts";
import { acceptBookingsFile } from "./reading/read_files.ts";
import type { FoundTarget } from "./target.ts";

export interface AnsweredFile {
  bytes: Uint8Array;
  answers: Answers;
  spell?: Spell;
}

/** For a command or a program, which gives its answers beforehand. A dry run is refused if the import would be. */
export async function importBookingsFile(
  services: OrderServices,
  actor: Actor,
  { target, setting }: FoundTarget,
  { bytes, answers, spell }: AnsweredFile,
  options: ImportOptions,
): Promise<ImportOutcome> {
  const { tickets, warnings } = await acceptBookingsFile({ ...setting, bytes, answers }, { spell });
  const outcome = await importBookings(services, actor, target, tickets, options);
  const refusal = refusalOf(outcome, options.leaveOut);
  if (refusal) throw refusal;
  const count = new Set(outcome.problems.map(({ line }) => line)).size;
  const leftOut = msg(
    "{count, plural, one {# line has a problem, and is} other {# lines have problems, and are}} left out.",
    { count },
  );
  return { ...outcome, warnings: [...warnings, ...outcome.warnings, ...count > 0 ? [leftOut] : []] };
}

/** Each is the file's name for a section, "=", and the plan's. */
export function readSections(given: string[]): Record<string, string> {
  return Object.fromEntries(given.map((pair) => {
    const [, written, own] = /^(.+?)=(.+)$/s.exec(pair) ?? [];
    if (own) return [written.trim(), own.trim()];
    throw invalidField(
      "section",
      msg("Give a section's name in the file, then =, then its name in the plan."),
    );
  }));
}
