import { foldName } from "./vocabulary.ts";

export type DateOrder = "dmy" | "mdy" | "ymd";

/** One thing that a cell could mean. */
export interface Spelt {
  /** Set where another order of its numbers would give another date. */
  order?: DateOrder;
  /** Such as 2031-03-14, or -03-14 if it has no year. */
  date: string;
  /** Such as 19:30, or empty. */
  time: string;
  /** From UTC, if it says so. */
  offsetMinutes?: number;
}

const DAY_MS = 86_400_000;
const SERIAL_OF_1970 = 25_569;
const LANGUAGES =
  "en de fr es it pt nl sv da nb fi is pl cs sk hu ro hr sl et lv lt el ru uk bg tr id he ar ca";
const CLOCK =
  /(?<![\d.:/])(\d\d?)(?:(?::| ?h ?|時|时|시 ?)(\d\d)?(?::\d\d(?:[.,]\d+)?)?(?![\d\p{L}](?<![apz分분ug]))|\.(\d\d)(?:\.\d\d)?(?= ?(?:[ap]\.? ?m|uhr|uur|h\b))|(?= ?(?:[ap]\.? ?m\b|uhr|uur)))[分분]? ?(?:([ap])\.? ?m?\b\.?)?(?: ?(z\b|utc|gmt)? ?(?:([+-])(\d\d)(?::?(\d\d))?(?![:.\d]))?)/u;
/** After a whole date, "19.30" can only be a time. */
const DOTTED_CLOCK =
  /(?<=(?:\d{4}\.?|\d\/\d\d|\d\.? \p{L}{3,}\.?),? (?:\p{L}+\.? |- )?|\p{L}{3},? (?:at|um|om|kl\.?|klo|ore) |^(?:klo?\.? )?)(\d\d?)\.(\d\d)(?:\.00)?$/u;

let monthsByName: Map<string, Set<number>> | undefined;

/** A spreadsheet's number for a date, a time or both, as ISO text. */
export function serialAsText(serial: number): string | undefined {
  if (!(serial >= 0 && serial < 2_958_465)) return undefined;
  const minutes = Math.round((serial - SERIAL_OF_1970) * 1_440);
  const [date, time] = new Date(minutes * DAY_MS / 1_440).toISOString().slice(0, 16).split("T");
  return serial < 1 ? time : Number.isInteger(serial) ? date : `${date} ${time}`;
}

/** A cell that holds a time of day and nothing else, as 19:30. */
export function readClock(cell: string): string | undefined {
  if (/^0[.,]\d+$/.test(cell)) return serialAsText(Number(cell.replace(",", ".")));
  const text = plain(cell).replace(/^(\d\d?)(\d\d)$/, "$1:$2").replace(/^(\d\d\.\d)$/, "$10");
  const { time, rest } = takeClock(text);
  return time && !/\d/.test(rest.replace(/^\s*[-–] ?\d\d?[:.]\d\d/, "")) ? time : undefined;
}

/** Every date that a cell could mean. None if it is no date. */
export function spellingsOf(cell: string): Spelt[] {
  if (cell.length > 120) return [];
  const text = plain(fromNumber(cell) ?? cell).replace(/(?<=\d)t(?=\d)/, " ");
  const { rest, ...clock } = takeClock(text);
  if (clock.time === undefined) return [];
  return datesIn(rest).filter(({ month, day, year = 2000 }) =>
    month >= 1 && month <= 12 && new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day &&
    year >= 1900 && year < 2200
  ).map(({ order, year, month, day }) => ({
    ...clock,
    time: clock.time!,
    order,
    date: `${year ?? ""}-${twoDigits(month)}-${twoDigits(day)}`,
  }));
}

function plain(cell: string): string {
  return foldName(cell).replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16)).replace(/\s+/g, " ")
    .normalize();
}

function fromNumber(cell: string): string | undefined {
  if (/^[3-7]\d{4}([.,]\d+)?$/.test(cell)) return serialAsText(Number(cell.replace(",", ".")));
  if (/^[1-3]\d{9}(\d{3})?$/.test(cell)) return new Date(Number(cell.padEnd(13, "0"))).toISOString();
  const [, year, month, day, hour, minute, zone = ""] =
    /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[T ]?(\d\d):?(\d\d)(?::?\d\d)?(Z)?)?$/.exec(cell) ?? [];
  return year && `${year}-${month}-${day}${hour ? ` ${hour}:${minute}${zone}` : ""}`;
}

/** The time is empty if there is none, and undefined if it is impossible. */
function takeClock(text: string): { rest: string; time?: string; offsetMinutes?: number } {
  const dotted = text.replace(DOTTED_CLOCK, "$1:$2");
  const found = CLOCK.exec(dotted);
  if (!found) return { rest: text, time: "" };
  const [whole, hours, minutes = found[3] ?? "00", , marked, utc, sign, zoneHours, zoneMinutes = "0"] = found;
  const half = marked ?? (/午後|下午|晚上|오후/.test(text) ? "p" : undefined);
  const hour = half && Number(hours) <= 12 ? Number(hours) % 12 + (half === "p" ? 12 : 0) : Number(hours);
  // In "19:30-22:00" the second is when it ends.
  const isOffset = sign && Number(zoneHours) <= 14 &&
    !(sign === "-" && !utc && !/:\d\d:\d\d|^\d{4}-/.test(dotted));
  const after = dotted.slice(found.index + whole.length).replace(
    /^ ?(-|–|to|bis) ?\d\d?([:.]\d\d)? ?([ap]m)?/,
    "",
  );
  return {
    rest: `${dotted.slice(0, found.index)} ${after}`,
    time: hour < 24 && Number(minutes) < 60 ? `${twoDigits(hour)}:${minutes}` : undefined,
    offsetMinutes: isOffset
      ? Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes))
      : utc
      ? 0
      : undefined,
  };
}

interface Parts {
  order?: DateOrder;
  year?: number;
  month: number;
  day: number;
}

function datesIn(text: string): Parts[] {
  const digits = text.match(/\d+/g) ?? [];
  const [a, b, c] = digits.map(Number);
  if (digits.length === 0 || digits.length > 3) return [];
  const isYearFirst = digits[0]!.length === 4;
  if (digits.length === 3) {
    if (isYearFirst || /[年년]/.test(text)) return [{ year: fullYear(a), month: b, day: c }];
    if (digits[2].length % 2 === 1 || !/\d[-/. ]+\d+[-/. ]+\d/.test(text)) return [];
    const dayFirst = { year: fullYear(c), month: b, day: a };
    // Nobody who writes dates with full stops puts the month first, unless it cannot be the day.
    if (/\d\. ?\d+\./.test(text) && b <= 12) return [dayFirst];
    return [
      { ...dayFirst, order: "dmy" },
      { year: fullYear(c), month: a, day: b, order: "mdy" },
      ...c < 32 ? [{ year: fullYear(a), month: b, day: c, order: "ymd" as const }] : [],
    ];
  }
  if (/\d ?[月월] ?\d/.test(text)) return [{ month: a, day: b }];
  if (digits.length === 2 && /\d\.\d+\.(?!\d)/.test(text)) return [{ month: b, day: a }];
  if (digits.length === 2 && /\d\/\d/.test(text)) {
    return [{ month: b, day: a, order: "dmy" }, { month: a, day: b, order: "mdy" }];
  }
  const [day, year] = isYearFirst ? [b, a] : [a, b === undefined ? undefined : fullYear(b)];
  return [...monthsIn(text)].map((month) => ({ year, month, day }));
}

/** The last name of a month, since a weekday comes first, and "mar" is also Tuesday. */
function monthsIn(text: string): Set<number> {
  monthsByName ??= nameMonths();
  const words = text.replace(/\(.*/, "").match(/\p{L}{3,}/gu) ?? [];
  return words.map((word) => monthsByName!.get(word)).findLast(Boolean) ?? new Set();
}

function nameMonths(): Map<string, Set<number>> {
  const months = new Map([["sept", new Set([9])], ["mrz", new Set([3])], ["maerz", new Set([3])]]);
  for (const language of LANGUAGES.split(" ")) {
    for (const style of [{ month: "long" }, { month: "long", day: "numeric" }, { month: "short" }] as const) {
      const format = new Intl.DateTimeFormat(language, { ...style, timeZone: "UTC", calendar: "gregory" });
      for (let month = 1; month <= 12; month++) {
        const name = format.formatToParts(Date.UTC(2001, month - 1, 15)).find(({ type }) => type === "month");
        const word = plain(name?.value ?? "").match(/\p{L}{3,}/u)?.[0];
        if (word) months.set(word, (months.get(word) ?? new Set<number>()).add(month));
      }
    }
  }
  return months;
}

function fullYear(year: number): number {
  return year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
}

function twoDigits(number: number): string {
  return String(number).padStart(2, "0");
}
