// Changes that keep a file's outer form, so that they reach the code behind the first check.
import type { Random } from "../simulation/random.ts";

export type Grid = string[][];

const NUMBERS =
  ("0 -0 -1 1 2 007 0.5 1,5 1.000 1.000,50 1e3 1e21 1e999 5e-324 60 999 9999 65536 1048577 2958466 " +
    "2147483647 2147483648 9007199254740993 -1e308 NaN Infinity 0x10 ١٢ １２ ½ Ⅻ").split(" ");
const RANGES =
  "1-4 4-1 1-1 1-999999999 0-0 -1--4 1..9 1,3,5 1-3,7-9 1/2 A-C Z-A A-ZZZZZZ AA-C A1-A9 A1-B9 1a-4b I-X"
    .split(" ");
const DATES =
  ("2031-02-30|0000-00-00|0001-01-01|9999-12-31 23:59|275760-09-14|31/12/99|13/13/13|14 March|29 Feb|" +
    "2031-03-30 01:30|2031-03-14T24:00Z|2031-03-14T19:30+99:99|9999-12-31T23:59-12:00|0000-01-01T00:00+14:00|" +
    "25:61|12:00 AM|令和13年3月14日|20310314|1931536000|47921.8125").split("|");
const WORDS =
  ("__proto__|constructor|toString|hasOwnProperty|length|Total|Stage|Row|Seat|Section|Page 1|ditto|NULL|" +
    "yes|no|x|W|free|cancelled|standing|aisle|a@b|A <a@example.org>|=1+1|'=1|{0}|{n, plural,|$&|%s|£|(5)|#|---")
    .split("|");
const CHARACTERS = [
  ..."\0\t\n\r \"',;|\\/-.:()[]{}<>&*+?^\x1b\x7f\xa0\xad\u0301\u200b\u202e\ufeff\ufffdßİǆ王🎭ﷺ",
  "\ud800",
];
const VALUES = [null, true, false, 0, -1, 0.5, 1e9, -1e9, 1e308, 5e-324, 2 ** 53, "", [], {}, [[]], [null], [
  {},
]];

export function oddText(random: Random): string {
  return random.pick(random.pick([NUMBERS, RANGES, DATES, WORDS, CHARACTERS, [""]]));
}

/** Mostly once, since one refusal hides whatever comes after it. */
export function repeatedly<T>(random: Random, value: T, change: (random: Random, value: T) => T): T {
  for (let left = random.pick([1, 1, 1, 2, 2, 3, 6]); left > 0; left--) value = change(random, value);
  return value;
}

export function mutateText(random: Random, text: string): string {
  const at = random.between(0, text.length);
  const end = Math.min(text.length, at + random.between(1, 4));
  return random.pick([
    () => oddText(random),
    () => oddText(random),
    () => text.slice(0, at) + oddText(random) + text.slice(at),
    () => text.slice(0, at) + random.pick(CHARACTERS) + text.slice(end),
    () => text.slice(0, at) + text.slice(end),
    () => text.replace(/\d+/g, (digits) => random.percent(50) ? random.pick(NUMBERS) : digits),
    () => text.toUpperCase(),
    // Long runs are what make a pattern backtrack.
    () => text.slice(0, at) + text.slice(at, end).repeat(random.pick([2, 40, 300, 30_000])) + text.slice(at),
  ])();
}

export function mutateList<T>(random: Random, items: T[]): T[] {
  if (items.length === 0) return items;
  const at = random.between(0, items.length - 1);
  return random.pick([
    () => items.toSpliced(at, 1),
    () => items.toSpliced(random.between(0, items.length), 0, items[at]),
    () => items.toSpliced(at, 1).toSpliced(random.between(0, items.length), 0, items[at]),
    () => items.slice(0, at),
    () => items.toReversed(),
  ])();
}

export function mutateGrid(random: Random, grid: Grid): Grid {
  if (grid.length === 0) return [[oddText(random)]];
  const line = random.between(0, grid.length - 1);
  const column = random.between(0, grid[line].length);
  const put = (cells: string[], text: string) => cells.toSpliced(column, 1, text);
  const cell = () => grid.with(line, put(grid[line], mutateText(random, grid[line][column] ?? "")));
  return random.pick([
    cell,
    cell,
    cell,
    () => mutateList(random, grid),
    () => grid.with(line, mutateList(random, grid[line])),
    () => grid.toSpliced(line, 0, random.percent(50) ? [] : [oddText(random)]),
    () => grid.map((cells) => [...cells, "", ...cells]),
    () => grid[line].slice(0, 50).map((_, index) => grid.map((cells) => cells[index] ?? "")),
    () => {
      const order = mutateList(random, [...grid[line].keys()]);
      return grid.map((cells) => order.map((index) => cells[index] ?? ""));
    },
    () => {
      const text = oddText(random);
      return grid.map((cells, index) => index === 0 ? cells : put(cells, text));
    },
  ])();
}

export function mutateJson(random: Random, value: unknown): unknown {
  if (random.percent(4)) return random.pick(VALUES);
  if (typeof value === "string" && random.percent(80)) return mutateText(random, value);
  if (typeof value === "number" && random.percent(60)) {
    return value * random.pick([0, -1, 1e-9, 1.5, 1e3, 1e5]);
  }
  if (typeof value !== "object" || value === null) return random.pick([...VALUES, oddText(random)]);
  const entries = Object.entries(value);
  if (entries.length === 0) return random.pick(VALUES);
  // The larger a branch, the likelier it is to be chosen.
  const [key, child] = random.pick(
    entries.flatMap((entry) => Array(Math.ceil(Math.sqrt(JSON.stringify(entry).length))).fill(entry)),
  );
  if (Array.isArray(value)) {
    return random.percent(15)
      ? mutateList(random, value)
      : value.with(Number(key), mutateJson(random, child));
  }
  return random.percent(8)
    ? Object.fromEntries(entries.filter(([name]) => name !== key))
    : { ...value, [key]: mutateJson(random, child) };
}

const ATTRIBUTES = [
  't="s"',
  't="d"',
  't="e"',
  't="b"',
  's="1"',
  's="2"',
  'hidden="1"',
  'state="hidden"',
  'date1904="1"',
];
const ADDRESSES = ["A0", "1", "A1", "XFD1", "ZZZ9999999", "A1048576", "A1:A9999999", "B9:A1", "A2:A4"];

/** Mostly it stays well formed. */
export function mutateXml(random: Random, xml: string): string {
  const escaped = (text: string) =>
    text.replace(/[&<>"]/g, (one) => `&#${one.charCodeAt(0)};`)
      .replace(/[\p{Cc}\p{Cs}]/gu, (one) => `_x${one.charCodeAt(0).toString(16).padStart(4, "0")}_`);
  const one = (pattern: RegExp, change: (found: string) => string) => {
    const all = [...xml.matchAll(pattern)];
    if (all.length === 0) return xml;
    const { 0: found, index } = random.pick(all);
    return xml.slice(0, index) + change(found) + xml.slice(index + found.length);
  };
  return random.pick([
    () => one(/(?<=<[tv]>)[^<]+/g, (text) => escaped(mutateText(random, text))),
    () => one(/(?<==")[^"]*/g, (text) => escaped(mutateText(random, text))),
    () => one(/(?<= r=")[^"]*/g, () => random.pick(ADDRESSES)),
    () => one(/ \w+="[^"]*"/g, () => ""),
    () => one(/<(c|row|sheet|xf)(?= )/g, (start) => `${start} ${random.pick(ATTRIBUTES)}`),
    () =>
      one(/<(c|row|si)\b.*?<\/\1>|<\w+ [^<>]*\/>/g, (element) => element.repeat(random.pick([0, 2, 300]))),
    () =>
      one(/<c .*?<\/c>/g, () => `<c ${random.pick(ATTRIBUTES)}><v>${escaped(random.pick(NUMBERS))}</v></c>`),
    () => one(/<\/sheetData>/g, (end) => `${end}<mergeCell ref="${random.pick(ADDRESSES)}"/>`),
  ])();
}

export function mutateBytes(random: Random, bytes: Uint8Array): Uint8Array {
  if (bytes.length === 0) return bytes;
  const at = random.between(0, bytes.length - 1);
  return random.pick([
    () => bytes.with(at, bytes[at] ^ 1 << random.between(0, 7)),
    () => bytes.slice().fill(random.pick([0, 0xff]), at, at + 4),
    () => bytes.slice().copyWithin(at, random.between(0, at), at),
    () => bytes.subarray(0, at),
  ])();
}
