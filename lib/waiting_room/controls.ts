// What staff see of a waiting room, and what they can change.
import type { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { eventSchema } from "@/lib/events/event_schema.ts";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { followOnlyDate } from "@/lib/events/only_date.ts";
import type { Actor } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { isMoving } from "./queue.ts";
import { readQueue } from "./queue_store.ts";

export const roomSettingsSchema = eventSchema.pick({ waitingRoom: true, admitPerMinute: true });
export type RoomSettings = z.output<typeof roomSettingsSchema>;

export interface Figures {
  waiting: number;
  /** Those of the waiting who have no place yet. */
  inDraw: number;
  admitted: number;
  admitPerMinute: number;
  /** Null while the queue stands still. */
  clearsInSeconds: number | null;
}

export async function readFigures({ db }: Platform, event: Event): Promise<Figures> {
  const { presale, general, draws } = await readQueue(db.sql, event.id);
  const admitted = presale.called + general.called;
  const waiting = presale.joined + general.joined - admitted;
  const draw = draws.find(({ open }) => open);
  const { admitPerMinute } = event;
  const clearsInSeconds = isMoving(event, "general", Date.now())
    ? Math.ceil(waiting * 60 / admitPerMinute)
    : null;
  return { waiting, inDraw: draw ? draw.to - draw.from : 0, admitted, admitPerMinute, clearsInSeconds };
}

/** Takes no lock that sales wait for, and no version: in a rush, the latest word on the rate is the one that counts. */
export function changeRoom(
  { db, cache }: Platform,
  actor: Actor,
  eventId: number,
  settings: Partial<RoomSettings>,
): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    await tx`update events set ${tx(settings)}, version = version + 1 where id = ${eventId}`;
    await followOnlyDate(tx, eventId, Object.keys(settings));
    await cache.drop(tx, EVENTS_CACHE);
  });
}
