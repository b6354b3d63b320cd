/** Ranges and lists of rows and seats, as people write them in one cell. */
import { keyOf, keysOf } from "@/lib/tables/vocabulary.ts";
import { dropZeroFraction, westernDigits } from "./cell_values.ts";
import { PLAN_VOCABULARY } from "./headings.ts";

/** Names in a series. It is counted out only on demand, since a typing mistake can make it endless. */
export interface Run {
  length: number;
  at(index: number): string;
}

export type Parity = "odd" | "even";

const ODD = keysOf(
  "odd odds ungerade impair impairs impar impares dispari oneven udda ulige oddetall pariton parittomat " +
    "nieparzyste liché páratlan нечётные нечет tek ganjil فردي 单号 單號 单 單 奇数 홀수",
);
const EVEN = keysOf(
  "even evens gerade pair pairs par pares pari jämna lige partall parillinen parilliset parzyste sudé páros " +
    "чётные чет çift genap زوجي 双号 雙號 双 雙 偶数 짝수",
);
const THROUGH =
  /\s*(?:\.{2,3}|[-‐‑‒–—−~〜])\s*|\s+(?:to|thru|through|bis|à|au|a|al|t\/m|tot|till|til|até|do|до|по|sampai|s\/d|إلى)\s+|\s*(?:至|到|から)\s*/iu;
/** The first word of "from 1 to 8". In "DA 1-8" it is a row's name. */
const FROM =
  /^(?:[Ff]rom|[Vv]on|[Vv]an|[Dd](?:u|e|el|a|al|o|esde|ari)|[Oo]d|[Ff]r(?:a|ån)|с|[Оо]т|[Вв]ід|з|من) (?=\S+ \S+ \S)/u;
const AND = /\s*[,;、،&+]\s*|\s+(?:and|und|et|y|e|en|och|og|ja|i|и|ve|dan)\s+|\s*\n\s*/u;
const STEP = /^(.*\d)\s*\(?\s*(?:step|by|every)\s*(\d{1,3})\)?$/i;

export function parityOf(word: string): Parity | undefined {
  const key = keyOf(word.replace(/\b(only|nur|seats|numbers)\b/gi, ""));
  return ODD.has(key) ? "odd" : EVEN.has(key) ? "even" : undefined;
}

/** Whether a name such as "Stalls odd" speaks of odd or even numbers. */
export function mentionsParity(name: string): boolean {
  return name.split(/[^\p{L}]+/u).some((word) =>
    word.length > 3 || /odd/i.test(word) ? parityOf(word) : false
  );
}

export function single(name: string): Run {
  return { length: 1, at: () => name };
}

export function namesOf(runs: Run[]): string[] {
  return runs.flatMap(({ length, at }) => Array.from({ length }, (_, index) => at(index)));
}

export function lengthOf(runs: Run[]): number {
  return runs.reduce((sum, { length }) => sum + length, 0);
}

/** Rising or falling, with both ends. */
export function numbers(
  first: number,
  last: number,
  step: number | Parity = 1,
  name: (n: number) => string = String,
): Run {
  const direction = last < first ? -1 : 1;
  const isByParity = typeof step === "string";
  const start = isByParity && first % 2 !== Number(step === "odd") ? first + direction : first;
  const stride = isByParity ? 2 : step;
  const length = Math.max(0, Math.floor((last - start) * direction / stride) + 1);
  return { length, at: (index) => name(start + index * stride * direction) };
}

/** From "1" to "12", "A1" to "A12", "A" to "F" or "AA" to "DD". Undefined for ends of different kinds. */
export function between(first: string, last: string, step: number | Parity = 1): Run | undefined {
  const [from, to] = [first, last].map((end) => /^(\D*?)(\d{1,15})(\D*)$/.exec(end));
  if (from && to) {
    const [, prefix, digits, suffix] = from;
    // "about 1" and "7" are no range.
    if (prefix.length > 3 && !to[1] && /\s$/.test(prefix)) return undefined;
    const ending = suffix || to[3];
    if ((to[1] && to[1] !== prefix) || (suffix && to[3] !== suffix) || /^[a-z]$/i.test(suffix ? "" : to[3])) {
      return undefined;
    }
    const width = [digits, to[2]].find((end) => /^0\d/.test(end))?.length ?? 0;
    return numbers(
      Number(digits),
      Number(to[2]),
      step,
      (n) => prefix + String(n).padStart(width, "0") + ending,
    );
  }
  return letters(first, last) ?? roman(first, last);
}

const ALPHABETS = [
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
  "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЭЮЯ",
  "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
  "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわ",
  "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワ",
  "가나다라마바사아자차카타파하",
].flatMap((alphabet) => [alphabet, alphabet.toLowerCase()]);

function letters(first: string, last: string): Run | undefined {
  if (first.length !== last.length || first.length > 3 || first === "") return undefined;
  const [from, to] = [first.at(-1)!, last.at(-1)!];
  const alphabet = ALPHABETS.find((alphabet) => alphabet.includes(from) && alphabet.includes(to));
  if (!alphabet) return undefined;
  const isDoubled = first === from.repeat(first.length) && last === to.repeat(last.length);
  const prefix = first.slice(0, -1);
  if (!isDoubled && prefix !== last.slice(0, -1)) return undefined;
  const name = (index: number): string =>
    isDoubled ? alphabet[index].repeat(first.length) : prefix + alphabet[index];
  return numbers(alphabet.indexOf(from), alphabet.indexOf(to), 1, name);
}

const ROMAN = ["", "X", "XX", "XXX"].flatMap((tens) =>
  ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"].map((units) => tens + units)
);

/** Whether every letter in a cell belongs to a Roman numeral. */
export function isRoman(cell: string): boolean {
  return (cell.match(/\p{Lu}+(?!\p{L})/gu) ?? []).every((word) => ROMAN.includes(word));
}

/** "I" to "V" as five numerals, where the alphabet has fourteen letters. */
export function asRoman(run: Run): Run {
  return roman(run.at(0), run.at(run.length - 1)) ?? run;
}

function roman(first: string, last: string): Run | undefined {
  const [from, to] = [first, last].map((end) => ROMAN.indexOf(end));
  return from > 0 && to > 0 ? numbers(from, to, 1, (n) => ROMAN[n]) : undefined;
}

/** What a cell lists, or undefined if it is one name. `step` applies to ranges that give none of their own. */
export function readSeries(cell: string, step: number | Parity = 1): Run[] | undefined {
  if (/^[\dA-Za-z]*$/.test(cell) || cell.length > 4_000) return undefined;
  const text = withoutHeading(westernDigits(cell.normalize("NFKC"))).replace(/^\[(.*)\]$/s, "$1").replace(
    /[,;\s]+$/,
    "",
  );
  // "1,250" is one number.
  if (dropZeroFraction(text) !== text || /^\d,\d{3}$/.test(text)) return undefined;
  const parts = text.split(/^\d+( ?[/|] ?\d+){2,}$/.test(text) ? / ?[/|] ?/ : AND).flatMap((part) =>
    /^\d+(-\d+)?( +\d+(-\d+)?)+$/.test(part) ? part.split(/ +/) : [part]
  );
  const runs: Run[] = [];
  for (let index = 0; index < parts.length; index++) {
    if (parts[index] === "...") {
      // As in "1, 3, ..., 15".
      const [before, previous, last] = [-2, -1, 1].map((offset) => Number(parts[index + offset]));
      const stride = Math.abs(previous - before) || 1;
      if (!Number.isSafeInteger(previous + last + stride) || last === previous) return undefined;
      runs.push(numbers(previous + Math.sign(last - previous) * stride, last, stride));
      index++;
      continue;
    }
    const run = readRange(parts[index].replace(FROM, ""), step) ??
      (parts.length > 1 && isShortName(parts[index]) && single(parts[index]));
    if (!run) return undefined;
    runs.push(run);
  }
  return runs;
}

/** "Rows A-C" is "A-C". */
function withoutHeading(text: string): string {
  const [, word, rest] = /^(\p{L}{3,})[.:]? (.+)$/u.exec(text) ?? [];
  const column = word && PLAN_VOCABULARY.meaningsOf(word)[0]?.column;
  return column && ["row", "row_count", "seat", "count"].includes(column) ? rest : text;
}

export function isShortName(text: string): boolean {
  return /^(\p{L}{0,2}\d{1,6}([a-z]| ?bis| ?ter)?|\p{Lu}{1,2}|[\u3040-\u30ff\uac00-\ud7af])$/u.test(text);
}

function readRange(part: string, step: number | Parity): Run | undefined {
  const [, stepped, stride] = STEP.exec(part) ?? [];
  if (stepped && Number(stride) > 0) return readRange(stepped, Number(stride));
  const [, before = "", range = part, after = ""] = /^(\D*?)[\s:]*(\d.*\d)\s*(\D*)$/.exec(part) ?? [];
  const parity = parityOf(before) ?? parityOf(after);
  const ends = (parity ? range : part).split(THROUGH);
  return ends.length === 2 ? between(ends[0], ends[1], parity ?? step) : undefined;
}

export interface SeatLabel {
  section?: string;
  row: string;
  number: string;
}

/** A seat's name with its row in it: "A1", "A-12", "12C", "Row 3 Seat 4", "3排4座" or "Stalls-A-1". */
export function splitLabel(label: string): SeatLabel | undefined {
  const text = label.normalize("NFKC");
  const [, row, number] = /^(\p{L}{1,2}|[A-Z]{3})[-_ ./:]?(\d{1,4}[a-z]?)$/u.exec(text) ??
    /^(\d{1,3})[- ]?([A-Z])$/.exec(text) ??
    /^(\w{1,3}) ?[排列열] ?(\d{1,4}) ?[座号號番번]?$/.exec(text) ??
    /^(?:row|reihe|rang|fila|rij|rad|rivi|ряд) (\w{1,3}),? \p{L}+ (\d{1,4})$/iu.exec(text) ??
    /^R(\d{1,3})[-_ ]?[SC](\d{1,4})$/.exec(text) ?? [];
  if (row) return { row, number };
  const parts = /^(.+)[-_/ ](\p{Lu}{1,2}|\d{1,3})[-_/ ](\d{1,4})$/u.exec(text);
  // Looked for in the pattern itself, the letter would make it backtrack from each one.
  if (!parts || !/\p{L}/u.test(parts[1])) return undefined;
  return { section: parts[1], row: parts[2], number: parts[3] };
}
