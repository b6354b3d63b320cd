import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import type { Actor } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Guest } from "./guests.ts";
import { recordLateScan } from "./late_scan.ts";
import type { Objection } from "./objection.ts";
import { undoCheckIn } from "./undo_check_in.ts";

const scanOrUndoSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["entry", "exit"]), scanId: z.guid(), ticketId: z.guid(), atMs: z.int().min(0) }),
  z.object({ kind: z.literal("undo"), scanId: z.guid().nullable(), ticketId: z.guid() }),
]);

/** A door's page can stay open through an upgrade, so these names never change. */
export const backlogSchema = z.object({ deeds: z.array(scanOrUndoSchema).max(100) });

/** Something that a door has done, and the server is yet to hear of. */
export type ScanOrUndo = z.output<typeof scanOrUndoSchema>;

/** Somebody whom a door let in while it was offline, and the server would have refused. */
export interface LateRefusal {
  scanId: string;
  atMs: number;
  objection: Objection;
  guest: Guest | null;
}

/** As a door is told of it, and keeps it. */
export type WordedRefusal = Omit<LateRefusal, "objection"> & { message: string };

/** Records a backlog in order. A door that misses the answer sends it again, and gets the same one. */
export async function recordBacklog(
  platform: Platform,
  actor: Actor,
  event: Event,
  backlog: ScanOrUndo[],
): Promise<LateRefusal[]> {
  const refusals: LateRefusal[] = [];
  for (const item of backlog) {
    if (item.kind === "undo") {
      await undoCheckIn(platform, actor, event, item);
      continue;
    }
    const { scanId, ticketId, atMs } = item;
    const direction = item.kind === "exit" ? "out" : "in";
    const { objection, guest } = await recordLateScan(platform, actor, event, {
      scanId,
      ticketId,
      atMs,
      direction,
    });
    if (objection) refusals.push({ scanId, atMs, objection, guest });
  }
  if (refusals.length === 0 || !backlog.some(({ kind }) => kind === "exit")) return refusals;
  // An exit further on may have explained a second entry.
  const excused = await platform.db.sql<{ id: string; ticketId: string }[]>`
    select id, ticket_id from scans
    where ticket_id = any(${backlog.map((item) => item.ticketId)}::uuid[]) and conflict is null`;
  return refusals.filter(({ scanId, guest }) =>
    !excused.some(({ id, ticketId }) => id === scanId && ticketId === guest?.ticketId)
  );
}
