import type { Message } from "@/lib/i18n/message.ts";
import { hash } from "node:crypto";
import { notFound } from "./refusal.ts";

const UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/**
 * An unguessable UUID (90 random bits) whose first four bytes are the event's id. Rows keyed by it
 * sort by event, and the id alone tells which event, or one day which shard, to ask.
 */
export function newId(eventId: number): string {
  return withEvent(eventId, crypto.randomUUID());
}

/** Like `newId`, but the same for the same seed. Hashed, so that nobody can choose an id, such as an order's. */
export function derivedId(eventId: number, ...seed: (string | number)[]): string {
  const digits = hash("sha256", JSON.stringify([eventId, ...seed]));
  return withEvent(eventId, digits.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5"));
}

/** The lowest and the highest id of an event, whose rows are therefore one range of a primary key. */
export function idRange(eventId: number): string[] {
  return ["00000000-0000-0000-0000-000000000000", "ffffffff-ffff-ffff-ffff-ffffffffffff"]
    .map((uuid) => withEvent(eventId, uuid));
}

function withEvent(eventId: number, uuid: string): string {
  return eventId.toString(16).padStart(8, "0") + uuid.slice(8);
}

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

/** The event of an id from `newId`. Anything else is refused with `unknown`. */
export function eventIdOf(id: string, unknown: Message): number {
  if (!isUuid(id) || id[0] > "7") throw notFound(unknown);
  return parseInt(id.slice(0, 8), 16);
}

/** A serial id from an address. Anything else is refused with `unknown`. */
export function serialId(text: string, unknown: Message): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw notFound(unknown);
  return Number(text);
}
