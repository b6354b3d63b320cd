/**
 * Sets of place ids as short text, for the live map. Shared with the browser.
 *
 * The text lists (gap, length) pairs of consecutive ids. Each number is written five bits to a character,
 * low bits first, and the sixth bit says that more follow.
 */
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/** `ids` must be positive and ascending, with no repeats. */
export function encodeRuns(ids: ArrayLike<number>): string {
  let text = "";
  let next = 1;
  for (let start = 0; start < ids.length;) {
    let end = start + 1;
    while (end < ids.length && ids[end] === ids[end - 1] + 1) end++;
    text += encodeNumber(ids[start] - next) + encodeNumber(end - start);
    next = ids[end - 1] + 1;
    start = end;
  }
  return text;
}

export function decodeRuns(text: string): number[] {
  const ids: number[] = [];
  let next = 1;
  let isGap = true;
  let value = 0;
  let shift = 0;
  for (const character of text) {
    const digit = DIGITS.indexOf(character);
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit & 32) continue;
    if (isGap) next += value;
    else while (value-- > 0) ids.push(next++);
    isGap = !isGap;
    value = shift = 0;
  }
  return ids;
}

function encodeNumber(value: number): string {
  return value < 32 ? DIGITS[value] : DIGITS[32 | (value & 31)] + encodeNumber(value >>> 5);
}
