/** How a whole table means its ranges. Each of these looks at all the entries, and asks if they leave a doubt. */
import { msg } from "@/lib/i18n/message.ts";
import { quote } from "@/lib/tables/file_error.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { isRoman, lengthOf, mentionsParity, readSeries } from "../numbering.ts";
import type { Entry } from "./entries.ts";

const PAIR = /^(\w+)\s*[-–]\s*(\w+)$/;

/** Whether cells such as "1-4" and "A-C" are ranges. They may be names, as "2-1" and "2-2" are at table 2. */
export function readsAsRanges(entries: Entry[], column: "row" | "seat", reading: Reading): boolean {
  const ranged = entries.filter((entry) => readSeries(entry[column]));
  const option = column === "row" ? "row-ranges" : "seat-ranges";
  // What has a position is one seat.
  if (ranged.length === 0 || ranged.some(({ x, y }) => x || y)) {
    return ranged.length === 0 && reading.answerTo(option) !== "no";
  }
  const groups = Map.groupBy(
    ranged,
    (entry) => column === "row" ? entry.section : `${entry.section}\n${entry.row}`,
  );
  const siblings = [...groups.values()].flatMap((group) => {
    const pairs = [...new Set(group.map((entry) => entry[column]))].map((cell) => PAIR.exec(cell)).filter((
      pair,
    ) => !!pair);
    return [...Map.groupBy(pairs, ([, first]) => first).values()].filter((same) => same.length > 1);
  });
  const isSuffix = (same: RegExpExecArray[]): boolean =>
    same.every(([, , last]) => /^[LRCM]$/.test(last)) || same.some(([, , last]) => Number(last) === 1);
  const areNames = siblings.some(isSuffix);
  const unlikely = ranged.find((entry) => {
    const [, first, last] = PAIR.exec(entry[column]) ?? [];
    // Rows are listed from the front, and "101-1" is no row of 101 seats.
    const falls = first !== undefined && first.localeCompare(last, "en", { numeric: true }) > 0;
    return falls && (column === "row" || lengthOf(readSeries(entry[column])!) > 90);
  });
  const example = quote(siblings[0]?.[0][0] ?? (unlikely ?? ranged[0])[column]);
  return reading.decide({
    option,
    text: column === "row"
      ? msg("Does a cell such as {example} stand for several rows?", { example })
      : msg("Does a cell such as {example} stand for several seats?", { example }),
    choices: [{ value: "yes", label: msg("Yes, it is a range or a list") }, {
      value: "no",
      label: msg("No, it is one name"),
    }],
    value: areNames ? "no" : "yes",
    open: !areNames && (unlikely !== undefined || (column === "seat" && siblings.length > 0)),
  }) === "yes";
}

function endsOf(entry: Entry): [number, number] | undefined {
  const [first, last] = entry.start ? [entry.start, entry.end] : PAIR.exec(entry.seat)?.slice(1) ?? [];
  const ends = [Number(first), Number(last || NaN)].sort((a, b) => a - b) as [number, number];
  return ends.every(Number.isInteger) && !entry.step && !entry.count ? ends : undefined;
}

/** The ranges that take every other number. "1 to 7" beside "2 to 8" may be the odd and the even side of a row. */
export function alternatingRanges(entries: Entry[], reading: Reading): Set<Entry> {
  const ranges = entries.flatMap((entry) => {
    const ends = endsOf(entry);
    return ends && ends[1] > ends[0] ? [{ entry, low: ends[0], high: ends[1] }] : [];
  });
  const able = ranges.filter(({ low, high }) => (high - low) % 2 === 0);
  const paired = [...Map.groupBy(able, ({ entry }) => entry.row).values()].flatMap((row) => {
    const lows = new Set(row.map(({ low }) => low));
    return row.filter(({ low }) => lows.has(low % 2 === 1 ? low + 1 : low - 1));
  });
  const named = able.filter(({ entry }) => mentionsParity(entry.section) || mentionsParity(entry.row));
  const suspects = [...new Set([...paired.length >= ranges.length / 3 ? paired : [], ...named])];
  if (suspects.length === 0 && reading.answerTo("step") === undefined) return new Set();
  const [{ entry, low, high }] = [...suspects, ...able, ...ranges, { entry: entries[0], low: 1, high: 7 }];
  const text = msg("{where}: do the seats from {low} to {high} have every number, or every other one?", {
    where: entry.where,
    low,
    high,
  });
  const step = reading.ask("step", text, "2", [
    { value: "1", label: msg("Every number") },
    { value: "2", label: msg("Odd numbers on one side, and even on the other") },
  ]);
  if (step === "1") return new Set();
  // Where nearly every range could alternate, a row without a partner does too.
  return new Set(
    (suspects.length === 0 || able.length === ranges.length ? able : suspects).map(({ entry }) => entry),
  );
}

/** Where a number may be either, the rows whose one number says how many seats they have. */
export function countingEntries(entries: Entry[], reading: Reading): Set<Entry> {
  const lone = [...Map.groupBy(entries, ({ section, row }) => `${section}\n${row}`).values()]
    .flatMap((row) => row.length === 1 && /^\d+$/.test(row[0].seat) && Number(row[0].seat) > 1 ? row : []);
  if (lone.length === 0) return new Set();
  const text = msg("{where}: is {number} one seat, or how many seats the row has?", {
    where: lone[0].where,
    number: quote(lone[0].seat),
  });
  const answer = reading.ask("lone-numbers", text, "count", [
    { value: "count", label: msg("How many seats") },
    { value: "seat", label: msg("One seat") },
  ]);
  return new Set(answer === "count" ? lone : []);
}

/** The sections in which "I-V" is five rows. It is part of the alphabet where other rows have letters. */
export function sectionsWithRomanRows(entries: Entry[]): Set<string> {
  const sections = new Set(entries.map(({ section }) => section));
  for (const { section, row, first_row, last_row } of entries) {
    if (sections.has(section) && !isRoman(`${row} ${first_row} ${last_row}`)) sections.delete(section);
  }
  return sections;
}

/** Many halls have no row I or O, lest they be taken for 1 and 0. */
export function withoutSkippedLetters(rows: string[], entry: Entry, reading: Reading): string[] {
  const inner = rows.slice(1, -1).filter((row) => /^(I+|O+)$/.test(row));
  if (inner.length === 0 || !rows.some((row) => /^[HJNP]+$/.test(row))) return rows;
  const skipped = reading.offer("skip-rows", msg("Do ranges of rows leave out any letters?"), "none", [
    { value: "none", label: msg("No, every letter is a row") },
    { value: "I", label: msg("There is no row I") },
    { value: "O", label: msg("There is no row O") },
    { value: "I,O", label: msg("There is no row I or O") },
  ]);
  if (reading.answerTo("skip-rows") === undefined) {
    reading.warnings.add(msg("These ranges include a row I or O, which some halls leave out"), entry.where);
  }
  return rows.filter((row) => !inner.includes(row) || !skipped.includes(row[0]));
}
