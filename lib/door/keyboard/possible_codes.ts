// Narrows a reading down by what is known of a code's shape. Shared with the browser.
import type { Reading } from "./readings.ts";

/** A code whose signed part is certain. */
export interface PossibleCode {
  /** The header and the claims, with the dot between them. */
  signed: string;
  signature: Reading;
}

const SIGNATURE_LENGTH = 86;
const MAX_SPELLINGS = 16;
const NIL_UUID = "00000000-0000-0000-0000-000000000000";

/** The claims of each length that there can be, as `shapeOf` gives them. */
const SHAPES = [true, false].flatMap((test) =>
  Array.from({ length: 10 }, (_, power) => shapeOf(JSON.stringify({ jti: NIL_UUID, evt: 10 ** power, test })))
);

/** What the reading may be among the codes of the key `kid`. None of them has been verified. */
export function possibleCodes(reading: Reading, kid: string): PossibleCode[] {
  const header = btoa(JSON.stringify({ alg: "EdDSA", kid })).replaceAll("=", "").replaceAll("+", "-")
    .replaceAll("/", "_");
  const [middle, signature] = [
    reading.slice(header.length + 1, -SIGNATURE_LENGTH - 1),
    reading.slice(-SIGNATURE_LENGTH),
  ];
  if (!fits(reading.slice(0, header.length + 1), `${header}.`)) return [];
  if (!reading[reading.length - SIGNATURE_LENGTH - 1].includes(".")) return [];
  return SHAPES.filter((shape) => Math.ceil(shape.length * 4 / 3) === middle.length)
    .flatMap((shape) => claimsOfShape(middle, shape))
    .map((claims) => ({ signed: `${header}.${claims}`, signature }));
}

/** It looks at every character, so that its time does not tell how much of a signature was right. */
export function fits(reading: Reading, text: string): boolean {
  const right = reading.reduce((count, options, index) => count + Number(options.includes(text[index])), 0);
  return right === reading.length && right === text.length;
}

/** Every way to take one option of each part. Null if there are more than `most`. */
export function spellings(parts: ArrayLike<string>[], most: number): string[] | null {
  if (parts.reduce((count, options) => count * options.length, 1) > most) return null;
  return parts.reduce<string[]>(
    (starts, options) => starts.flatMap((start) => Array.from(options, (option) => start + option)),
    [""],
  );
}

/** Each byte as one character. */
export function fromBase64url(text: string): string {
  return atob(text.replaceAll("-", "+").replaceAll("_", "/"));
}

/** Four characters make three bytes, and a wrong one all but always makes a byte that claims cannot have there. */
function claimsOfShape(reading: Reading, shape: string): string[] {
  const groups = Array.from({ length: Math.ceil(reading.length / 4) }, (_, index) => {
    const wanted = shape.slice(3 * index, 3 * index + 3);
    return (spellings(reading.slice(4 * index, 4 * index + 4), 4 ** 4) ?? [])
      .filter((group) => !group.includes(".") && shapeOf(fromBase64url(group)) === wanted);
  });
  return groups.some((group) => group.length === 0) ? [] : spellings(groups, MAX_SPELLINGS) ?? [];
}

function shapeOf(claims: string): string {
  return claims.replace(/[\da-f]/g, "0");
}
