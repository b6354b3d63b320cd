import { msg } from "@/lib/i18n/message.ts";
import { FileError } from "./file_error.ts";

export const MAX_FILE_BYTES = 64 * 1024 * 1024;
const MAX_RECORDS = 200_000;

/** Refuses a table, before it is parsed, that has too many lines even if some are titles and notes. */
export function requireFewEnoughLines(filledLines: number): void {
  if (filledLines <= MAX_RECORDS * 1.1) return;
  throw new FileError(
    msg("The file has more lines than the {max, number} that a table may have. Split it.", {
      max: MAX_RECORDS,
    }),
  );
}
