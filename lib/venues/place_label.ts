import { type Message, msg } from "@/lib/i18n/message.ts";

export interface Labelled {
  section: string;
  row: string;
  number: string;
}

/** "Stalls, row C, seat 12", or "Floor, standing". */
export function placeName({ section, row, number }: Labelled): Message {
  if (!number) return msg("{section}, standing", { section });
  return row
    ? msg("{section}, row {row}, seat {number}", { section, row, number })
    : msg("{section}, seat {number}", { section, number });
}

/** "Stalls C 12", for a sentence or a narrow column. */
export function shortPlaceLabel({ section, row, number }: Labelled): string {
  return `${section}${row && ` ${row}`}${number && ` ${number}`}`;
}
