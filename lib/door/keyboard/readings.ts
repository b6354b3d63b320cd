// A handheld scanner presses the keys that would type a code on its own layout, and the computer makes text of
// them by another. This works back from the text. Shared with the browser.
import { CAPS_LOCKS, type Key } from "./caps_lock.ts";
import { LAYOUTS } from "./layouts.ts";

/** For each character of a code, all that it may have been. Only a signature can tell which is right. */
export type Reading = string[];

/** What `ALPHABET` and `START` become with one scanner on one computer. */
interface Keyboard {
  typed: string;
  start: string;
}

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.";
/** `{"alg":"EdDSA","kid":"`, with which every code starts. How it was typed tells the keyboards apart. */
const START = "eyJhbGciOiJFZERTQSIsImtpZCI6I";
const SHORTEST = 200;
const LONGEST = 260;
const DEAD_KEYS: Record<string, string> = {
  "\u0300": "`",
  "\u0301": "´",
  "\u0302": "^",
  "\u0303": "~",
  "\u0308": "¨",
  "\u0308\u0301": "΅",
  "\u030a": "°",
  "\u030c": "ˇ",
};

/** For each layout that can type a code, the place in it of each character of `ALPHABET`. */
const SCANNERS = [
  ...new Map(
    Object.values(LAYOUTS).map((layout) => Array.from(ALPHABET, (one) => layout.join("").indexOf(one)))
      .filter((strokes) => !strokes.includes(-1)).map((strokes) => [strokes.join(), strokes]),
  ).values(),
];

let computers: { characters: string; keyboards: Keyboard[] }[] | undefined;

/** Each way to read the end of `text` as a code, the plainest first. None for a name or another barcode. */
export function readingsOf(text: string): Reading[] {
  const end = text.trim().slice(-2 * LONGEST).replaceAll("ẞ", "ß").replaceAll("΄", "´");
  if (end.length < SHORTEST / 2) return [];
  computers ??= Object.values(LAYOUTS).map((layout) => ({
    characters: layout.join("") + layout.join("").toUpperCase(),
    keyboards: keyboardsOf(layout),
  }));
  const readings = new Map<string, Reading>();
  for (const { characters, keyboards } of computers) {
    const pressed = Array.from(end, (one) => characters.includes(one) ? one : undoDeadKey(one)).join("");
    for (const keyboard of keyboards) {
      const reading = read(pressed, keyboard);
      if (reading) readings.set(reading.join(" "), reading);
    }
  }
  return [...readings.values()].sort((a, b) => a.join("").length - b.join("").length);
}

/** Whether the reading leaves no doubt about any character. */
export function isExact(reading: Reading): boolean {
  return reading.every((options) => options.length === 1);
}

function read(pressed: string, { typed, start }: Keyboard): Reading | null {
  const at = pressed.lastIndexOf(start);
  if (at < 0 || pressed.length - at < SHORTEST || pressed.length - at > LONGEST) return null;
  const meanings = new Map<string, string>();
  [...typed].forEach((one, index) => meanings.set(one, (meanings.get(one) ?? "") + ALPHABET[index]));
  const rest = Array.from(pressed.slice(at + start.length), (one) => meanings.get(one) ?? "");
  return rest.includes("") ? null : [...START, ...rest];
}

/** "é" was typed as "´" and "e". */
export function undoDeadKey(character: string): string {
  const parts = character.normalize("NFD");
  const accent = DEAD_KEYS[parts.slice(1)];
  return accent ? accent + parts[0] : character;
}

/** Every scanner on this computer, with each kind of Caps Lock. */
function keyboardsOf([plain, shifted]: [string, string]): Keyboard[] {
  const keys = Array.from(plain, (one, index): Key => [one, shifted[index]]);
  const all = new Set(
    Object.values(CAPS_LOCKS).flatMap((capsLock) =>
      SCANNERS.map((strokes) =>
        strokes.map((stroke, index) =>
          capsLock(keys[stroke % keys.length], stroke >= keys.length, ALPHABET[index])
        ).join("")
      )
    ),
  );
  return Array.from(all, (typed) => ({
    typed,
    start: Array.from(START, (one) => typed[ALPHABET.indexOf(one)]).join(""),
  }));
}
