import { type Message, msg } from "@/lib/i18n/message.ts";
import { type DateOrder, spellingsOf, type Spelt } from "./date_spellings.ts";
import { FileError, quote } from "./file_error.ts";
import type { Reading } from "./reading.ts";

/** A date and perhaps a time, on the local clock. */
export interface LocalTime {
  date: string;
  time: string;
}

export interface Calendar {
  timeZone: string;
  /** The dates that the column is expected to hold, if any are. */
  nights: string[];
}

const ORDERS: Record<DateOrder, Message> = {
  dmy: msg("The day comes first"),
  mdy: msg("The month comes first"),
  ymd: msg("The year comes first"),
};

/** Reads the dates of one column, which all have their day and month in the same order. */
export class DateColumn {
  readonly #meanings = new Map<string, Spelt[]>();
  readonly #nights: Set<string>;
  readonly #order: DateOrder;

  constructor(cells: string[], private readonly calendar: Calendar, reading: Reading) {
    this.#nights = new Set(calendar.nights);
    for (const cell of new Set(cells)) this.#meanings.set(cell, datesOf(cell, calendar));
    this.#order = this.#chooseOrder(reading);
  }

  /** Throws FileError. */
  read(cell: string, where: Message): LocalTime {
    const all = this.#meanings.get(cell) ?? datesOf(cell, this.calendar);
    const fitting = all.filter(({ order }) => !order || order === this.#order);
    const meant = fitting.length > 1 ? fitting.filter(({ date }) => this.#nights.has(date)) : fitting;
    if (meant.length === 1) return meant[0];
    const values = { where, cell: quote(cell) };
    throw new FileError(
      all.length > 0 && fitting.length === 0
        ? msg(
          "{where}: {cell} has its day and month the other way round from the other dates. Write it as 2031-03-14.",
          values,
        )
        : msg("{where}: {cell} is not a date that Usher can be sure of. Write it as 2031-03-14.", values),
    );
  }

  #chooseOrder(reading: Reading): DateOrder {
    const doubtful = [...this.#meanings].filter(([, all]) => all.some(({ order }) => order));
    if (doubtful.length === 0) return "dmy";
    const under = (order: DateOrder): (string | undefined)[] =>
      doubtful.map(([, all]) => all.find((spelt) => spelt.order === order)?.date);
    const areNights = (order: DateOrder): boolean => under(order).every((date) => this.#nights.has(date!));
    const known = (Object.keys(ORDERS) as DateOrder[]).filter((order) =>
      order !== "ymd" || areNights(order) || reading.answerTo("dates") === order
    );
    const counts = known.map((order) => under(order).filter(Boolean).length);
    const possible = known.filter((_, index) => counts[index] === Math.max(...counts));
    const likely = possible.some(areNights) ? possible.filter(areNights) : possible;
    const first = under(likely[0]);
    const differing = likely.length > 1 ? under(likely[1]).findIndex((date, at) => date !== first[at]) : -1;
    return reading.decide({
      option: "dates",
      text: msg("In a date such as {cell}, which comes first?", {
        cell: quote(doubtful[Math.max(0, differing)][0]),
      }),
      choices: known.map((value) => ({ value, label: ORDERS[value] })),
      value: likely[0],
      open: differing >= 0,
    }) as DateOrder;
  }
}

/** What a cell could mean on the local clock. A date without a year can only be one of the nights. */
export function datesOf(cell: string, { timeZone, nights }: Calendar): Spelt[] {
  return spellingsOf(cell).flatMap((spelt) =>
    spelt.date.startsWith("-")
      ? [...new Set(nights.filter((night) => night.endsWith(spelt.date)))].map((date) => ({ ...spelt, date }))
      : [spelt]
  ).map(({ order, date, time, offsetMinutes }) => {
    const written = { order, date, time: time === "00:00" ? "" : time };
    if (offsetMinutes === undefined) return written;
    const local = Temporal.Instant.fromEpochMilliseconds(
      Date.parse(`${date}T${time}Z`) - offsetMinutes * 60_000,
    )
      .toZonedDateTimeISO(timeZone).toPlainDateTime().toString();
    // Programs give midnight, in any zone, to a date that has no time. But it may be an evening in New York.
    const isEveningBefore = local < date && nights.includes(local.slice(0, 10));
    if (time === "00:00" && !isEveningBefore) return written;
    return { order, date: local.slice(0, 10), time: local.slice(11, 16) };
  });
}
