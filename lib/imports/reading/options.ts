import { TABLE_OPTIONS } from "@/lib/tables/options.ts";

export { readOptions } from "@/lib/tables/options.ts";

const LIST_OPTIONS = {
  ...TABLE_OPTIONS,
  sheet: "The name of a workbook's sheet",
  dates: "dmy, mdy or ymd: the order of day, month and year",
};

/** The answers that the commands take as options and the API as parameters, as their help describes them. */
export const BOOKINGS_OPTIONS = {
  columns: "What each column holds, from the left, such as order,name,-,row,seat",
  ...LIST_OPTIONS,
  decimal: "point or comma",
  amounts: "ticket, line or order: what an amount is for",
  step: "2 if ranges of seats take every other number, or else 1",
  status: "WORD=paid, WORD=unpaid or WORD=cancelled. May be repeated",
};

export const CUSTOMERS_OPTIONS = {
  columns: "What each column holds, from the left, such as name,email,-,consent",
  ...LIST_OPTIONS,
  consent: "WORD=agreed, WORD=declined or WORD=withdrawn. May be repeated",
};
