import { z } from "zod";
import type { Figures } from "@/lib/waiting_room/controls.ts";
import { QUEUE_STATUSES, type QueuePlace } from "@/lib/waiting_room/queue_place.ts";

export const queuePlaceShape = z.object({
  id: z.string(),
  status: z.enum(QUEUE_STATUSES),
  position: z.int().nullable().describe("1 is next, and 0 means the wait is over. Null until sales open"),
  estimateSeconds: z.int().nullable().describe("Null while the queue stands still"),
  pass: z.string().nullable().describe("Once admitted: the Queue-Pass header of a hold"),
  passExpiresAt: z.iso.datetime().nullable(),
  pollAfterSeconds: z.int().nullable().describe("When it is worth asking again"),
  soldOut: z.boolean().describe("While waiting: every place is sold"),
}) satisfies z.ZodType<QueuePlace>;

export const queueFiguresShape = z.object({
  waiting: z.int(),
  inDraw: z.int().describe("Those of the waiting who get their position when sales open"),
  admitted: z.int(),
  admitPerMinute: z.int(),
  clearsInSeconds: z.int().nullable().describe("Null while the queue stands still"),
}) satisfies z.ZodType<Figures>;
