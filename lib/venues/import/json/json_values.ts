import { msg, type Value } from "@/lib/i18n/message.ts";
import type { Point } from "../../layout/geometry.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";

// Real exports leave out what the schema requires, and write null or text for it. These readers take
// a missing value as empty, and refuse only one of the wrong kind.

export type Fields = Record<string, unknown>;

const KINDS = { object: msg("an object"), list: msg("a list"), text: msg("text"), number: msg("a number") };

/** `what` is a key of the JSON, or a message that names an item of a list. */
function wrongKind(value: unknown, what: Value, kind: keyof typeof KINDS, where: Value): FileError {
  const found = typeof value !== "object"
    ? quote(String(value))
    : KINDS[Array.isArray(value) ? "list" : "object"];
  return new FileError(
    msg("{where}: {what} is {found}, but must be {wanted}. Correct it, or export the plan again.", {
      where,
      what,
      found,
      wanted: KINDS[kind],
    }),
  );
}

export function asFields(value: unknown, what: Value, where: Value): Fields {
  if (typeof (value ?? {}) !== "object" || Array.isArray(value)) {
    throw wrongKind(value, what, "object", where);
  }
  return (value ?? {}) as Fields;
}

export function asList(value: unknown, what: Value, where: Value): unknown[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value;
  throw wrongKind(value, what, "list", where);
}

export function asText(value: unknown, what: Value, where: Value): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "string" || typeof value === "number") return String(value).trim();
  throw wrongKind(value, what, "text", where);
}

export function asNumber(value: unknown, what: Value, where: Value): number {
  const number = typeof value === "string" ? Number(value) : value ?? 0;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  throw wrongKind(value, what, "number", where);
}

/** A position, given relative to that of its parent. */
export function offsetFrom(origin: Point, position: unknown, where: Value): Point {
  const { x, y } = asFields(position, "position", where);
  return { x: origin.x + asNumber(x, "x", where), y: origin.y + asNumber(y, "y", where) };
}
