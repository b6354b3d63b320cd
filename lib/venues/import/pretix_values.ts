import type { Point } from "../layout/geometry.ts";
import { PlanError, quote } from "./plan_error.ts";

// Real exports leave out what the schema requires, and write null or text for it. These readers take
// a missing value as empty, and refuse only one of the wrong kind.

export type Fields = Record<string, unknown>;

function wrongKind(value: unknown, what: string, kind: string, where: string): PlanError {
  const shown = typeof value !== "object"
    ? quote(String(value))
    : Array.isArray(value)
    ? "a list"
    : "an object";
  return new PlanError(
    `${where}: ${what} is ${shown}, but must be ${kind}. Correct it, or export the plan again.`,
  );
}

export function asFields(value: unknown, what: string, where: string): Fields {
  if (typeof (value ?? {}) !== "object" || Array.isArray(value)) {
    throw wrongKind(value, what, "an object", where);
  }
  return (value ?? {}) as Fields;
}

export function asList(value: unknown, what: string, where: string): unknown[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value;
  throw wrongKind(value, what, "a list", where);
}

export function asText(value: unknown, what: string, where: string): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "string" || typeof value === "number") return String(value).trim();
  throw wrongKind(value, what, "text", where);
}

export function asNumber(value: unknown, what: string, where: string): number {
  const number = typeof value === "string" ? Number(value) : value ?? 0;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  throw wrongKind(value, what, "a number", where);
}

/** A position, which pretix gives relative to that of its parent. */
export function offsetFrom(origin: Point, position: unknown, where: string): Point {
  const { x, y } = asFields(position, "position", where);
  return { x: origin.x + asNumber(x, "x", where), y: origin.y + asNumber(y, "y", where) };
}
