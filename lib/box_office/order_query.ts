// The ways to read what a clerk typed into the search box. One text may be several of them at once.
import { digitsOf } from "@/lib/orders/phone.ts";
import { normalizeAddress } from "@/lib/platform/email_address.ts";

/** One way to read a text as a seat. All of it is in lower case. */
export interface SeatReading {
  sectionWords: string[];
  row: string;
  number: string;
}

const MAX_WORDS = 8;
const MIN_PHONE_DIGITS = 4;

/** "K7M-4QX" from "k7m4qx" or "K7M 4QX". References have no O, I or L, so those are the digits they resemble. */
export function readReference(typed: string): string | null {
  const digits = typed.toUpperCase().replace(/[\s\p{Pd}]/gu, "").replaceAll("O", "0").replace(/[IL]/g, "1");
  return /^[0-9A-Z]{6}$/.test(digits) ? `${digits.slice(0, 3)}-${digits.slice(3)}` : null;
}

/** An address, or the start of one. */
export function readEmail(typed: string): string | null {
  return typed.includes("@") || /^\S{3,}$/.test(typed) ? normalizeAddress(typed.replace(/\s/g, "")) : null;
}

/** The digits of a phone number or of a part of one, without the zeros that dialling puts first. */
export function readPhone(typed: string): string | null {
  const digits = digitsOf(typed).replace(/^0+/, "");
  return /^[\d\s\p{Pd}+().\/]+$/u.test(typed) && digits.length >= MIN_PHONE_DIGITS ? digits : null;
}

/** "C12", "Stalls C 12" or "Stalls, row C, seat 12". A row or a number may have two parts, as "12a" has. */
export function readSeats(typed: string): SeatReading[] {
  const parts = (typed.toLowerCase().match(/\p{L}+|\d+/gu) ?? []).filter((part) =>
    !/^(row|seat)$/.test(part)
  );
  if (typed.includes("@") || parts.length > MAX_WORDS || !/\d/.test(parts.slice(-2).join(""))) return [];
  return [1, 2].flatMap((numberParts) =>
    [0, 1, 2].flatMap((rowParts) => {
      const rowStart = parts.length - numberParts - rowParts;
      const [row, number] = [parts.slice(rowStart, -numberParts), parts.slice(-numberParts)];
      if (rowStart < 0 || isTwoNumbers(row) || isTwoNumbers(number)) return [];
      return [{ sectionWords: parts.slice(0, rowStart), row: row.join(""), number: number.join("") }];
    })
  );
}

/** "1 2" is row 1, seat 2, and never seat 12. */
function isTwoNumbers(parts: string[]): boolean {
  return /^\d+ \d+$/.test(parts.join(" "));
}
