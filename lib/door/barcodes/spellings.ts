// What an old barcode may have been before a keyboard typed it. Shared with the browser.
import { CAPS_LOCKS, type Key } from "../keyboard/caps_lock.ts";
import { LAYOUTS } from "../keyboard/layouts.ts";
import { undoDeadKey } from "../keyboard/readings.ts";
import { foldBarcode } from "./barcode.ts";

const LONGEST = 300;
const MOST_WAYS = 16;
const PRINTABLE = /^[ -~]+$/;

const ALL = Object.values(LAYOUTS);
/** What each key sends from a scanner, without Shift and then with it. Most scanners are American, which is first. */
const SCANNERS = ALL.map((layout) => layout.join("")).filter((keys) => keys.includes("a"));

let computers: string[] | undefined;

/**
 * The text as it came, and then as it would read from each scanner on each computer that can have typed it, all
 * folded. Unlike a signed code, a barcode does not show which is right.
 */
export function barcodeSpellings(text: string): string[] {
  const typed = text.trim();
  if (!typed || typed.length > LONGEST) return typed ? [foldBarcode(typed)] : [];
  computers ??= [
    ...new Set(
      Object.values(CAPS_LOCKS).flatMap((capsLock) =>
        ALL.map(([plain, shifted]) => {
          const keys = Array.from(plain, (one, index): Key => [one, shifted[index]]);
          return [false, true].map((shift) => keys.map((key) => capsLock(key, shift, key[0])[0]).join(""))
            .join("");
        })
      ),
    ),
  ];
  const strokes = new Map<string, number[]>();
  for (const keys of computers) {
    const pressed = Array.from(typed, (one) => keys.includes(one) ? one : undoDeadKey(one)).join("");
    for (const places of waysToType(pressed, keys)) strokes.set(places.join(), places);
  }
  const spellings = SCANNERS.flatMap((keys) =>
    Array.from(strokes.values(), (places) => places.map((place) => keys[place]).join(""))
  );
  return [...new Set([typed, ...spellings.filter((one) => PRINTABLE.test(one))].map(foldBarcode))];
}

/** The places of the keys that type the text. A few layouts have a letter on two keys. */
function waysToType(text: string, keys: string): number[][] {
  const shifted = keys.length / 2;
  let ways: number[][] = [[]];
  for (const one of text) {
    const [first, last] = [keys.indexOf(one), keys.lastIndexOf(one)];
    if (first < 0) return [];
    const isTwice = one !== " " && first % shifted !== last % shifted && ways.length < MOST_WAYS;
    const others = isTwice ? ways.map((way) => [...way, last]) : [];
    for (const way of ways) way.push(first);
    ways = ways.concat(others);
  }
  return ways;
}
