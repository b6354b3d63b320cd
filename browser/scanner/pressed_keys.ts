import { LAYOUTS } from "@/lib/door/keyboard/layouts.ts";

/** The keys by `KeyboardEvent.code`, in the order of `LAYOUTS`. */
const PLACES = [
  ...Array.from("1234567890", (digit) => `Digit${digit}`),
  ...[
    "Minus",
    "Equal",
    ...letterKeys("QWERTYUIOP"),
    "BracketLeft",
    "BracketRight",
    ...letterKeys("ASDFGHJKL"),
  ],
  ...["Semicolon", "Quote", "Backslash", ...letterKeys("ZXCVBNM"), "Comma", "Period", "Slash"],
];
const AMERICAN = LAYOUTS.American.map((level) => level.replaceAll(" ", ""));

function letterKeys(letters: string): string[] {
  return Array.from(letters, (letter) => `Key${letter}`);
}

/**
 * What a key would have typed on an American layout without Caps Lock. It is the same on every computer, also
 * where the text is lost to dead keys, an input method or a layout that Usher does not know.
 */
export function americanCharacter({ code, key, shiftKey }: KeyboardEvent): string {
  if (code.startsWith("Numpad")) return key.length === 1 ? key : "";
  return AMERICAN[Number(shiftKey)][PLACES.indexOf(code)] ?? "";
}
