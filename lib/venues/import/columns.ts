import { msg } from "@/lib/i18n/message.ts";

/** What a column of a plan may hold, by the name that the command and the API use. */
export const COLUMN_NAMES = {
  section: msg("Section"),
  level: msg("Floor or stand"),
  row: msg("Row"),
  seat: msg("Seat numbers"),
  start: msg("First seat"),
  end: msg("Last seat"),
  step: msg("Step, or odd and even"),
  count: msg("How many seats"),
  except: msg("Seats to leave out"),
  block_seats: msg("Seats of the section in its heading"),
  first_row: msg("First row"),
  last_row: msg("Last row"),
  row_count: msg("How many rows"),
  category: msg("Price category"),
  accessible: msg("Wheelchair place"),
  capacity: msg("Standing places"),
  x: msg("Position across (x)"),
  y: msg("Position down (y)"),
};

export type Column = keyof typeof COLUMN_NAMES;
