export type Key = [plain: string, shifted: string];

/** What the computer's `key` types when a scanner presses it to send `meant`. */
export type CapsLock = (key: Key, shift: boolean, meant: string) => string;

const level = (key: Key, shift: boolean): string => key[Number(shift)];
const isLetter = (character: string): boolean => /[a-z]/i.test(character);
const isLetterKey = ([plain, shifted]: Key): boolean => /\p{Ll}/u.test(plain) && /\p{Lu}/u.test(shifted);

function capital(character: string): string {
  return character === "ß" ? character : character.toUpperCase();
}

function otherCase(character: string): string {
  return /\p{Lu}/u.test(character) ? character.toLowerCase() : capital(character);
}

/** What systems, and scanners' own settings, do to the case. The last four lose it. */
export const CAPS_LOCKS: Record<string, CapsLock> = {
  off: level,
  swapsLetters: (key, shift) => level(key, shift !== isLetterKey(key)),
  swapsAccentedLettersToo: (key, shift) =>
    isLetterKey(key) ? level(key, !shift) : otherCase(level(key, shift)),
  // Windows does so with French and Belgian layouts, and the next with German ones.
  swapsEveryKey: (key, shift) => level(key, !shift),
  swapsAllButHyphen: (key, shift) => level(key, shift === (key[0] === "-")),
  scannerSwapsLetters: (key, shift, meant) => level(key, shift !== isLetter(meant)),
  // macOS does so.
  allCapitals: (key, shift) => level(key, shift || isLetterKey(key)),
  accentedCapitalsToo: (key, shift) => capital(level(key, shift || isLetterKey(key))),
  scannerSendsCapitals: (key, shift, meant) => level(key, shift || isLetter(meant)),
  scannerSendsSmall: (key, shift, meant) => level(key, shift && !isLetter(meant)),
};
