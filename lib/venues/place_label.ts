import { type Message, msg, verbatim } from "@/lib/i18n/message.ts";

export interface Labelled {
  section: string;
  row: string;
  number: string;
}

/** "Stalls, row C, seat 12", or "Floor, standing". */
export function placeName({ section, row, number }: Labelled): Message {
  if (!number) return standingName(section);
  return row
    ? msg("{section}, row {row}, seat {number}", { section, row, number })
    : msg("{section}, seat {number}", { section, number });
}

/** The venue named its areas in its own language, which need not be the reader's. */
const STANDING = /\bstanding\b|\bsteh(pl|r|b)|\bdebout\b|\bstaan|\bde pie\b|\bin piedi\b|\bståpl|\bseisoma/i;

/** Whether an area's name already says that people stand there. */
export function saysStanding(section: string): boolean {
  return STANDING.test(section);
}

/** "Floor, standing", but only "Rear standing". */
export function standingName(section: string): Message {
  return saysStanding(section) ? verbatim(section) : msg("{section}, standing", { section });
}

/** "Stalls C 12", for a sentence or a narrow column. */
export function shortPlaceLabel({ section, row, number }: Labelled): string {
  return `${section}${row && ` ${row}`}${number && ` ${number}`}`;
}
