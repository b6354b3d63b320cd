// Shared with the browser.

export type Direction = "ltr" | "rtl";

/** Older browsers' Intl cannot tell. */
const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(-|$)|-(Arab|Hebr)(-|$)/;

export function directionOf(language: string): Direction {
  return RIGHT_TO_LEFT.test(language) ? "rtl" : "ltr";
}

/**
 * Keeps a name or a title in its own direction, amid text that runs the other way. Paragraphs find theirs
 * by themselves, and a mark after a web address would become part of the link.
 */
export function isolate(text: string): string {
  return text === "" || /\n|:\/\//.test(text) ? text : `\u2068${text}\u2069`;
}
