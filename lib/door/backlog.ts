import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import type { Actor } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { admit, undoCheckIn } from "./check_in.ts";
import type { Guest } from "./guests.ts";

const deedSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("entry"), scanId: z.guid(), ticketId: z.guid(), atMs: z.int().min(0) }),
  z.object({ kind: z.literal("undo"), scanId: z.guid().nullable(), ticketId: z.guid() }),
]);

export const backlogSchema = z.object({ deeds: z.array(deedSchema).max(100) });

/** Something that a door has done, and the server is yet to hear of. */
export type Deed = z.output<typeof deedSchema>;

/** Somebody whom a door let in while it was offline, and the server would have refused. */
export interface LateRefusal {
  scanId: string;
  atMs: number;
  message: string;
  guest: Guest | null;
}

/** Records the deeds in order. A door that misses the answer sends them again, and gets the same one. */
export async function recordBacklog(
  platform: Platform,
  actor: Actor,
  event: Event,
  deeds: Deed[],
): Promise<LateRefusal[]> {
  const refusals: LateRefusal[] = [];
  for (const deed of deeds) {
    if (deed.kind === "undo") {
      await undoCheckIn(platform, actor, event, deed);
      continue;
    }
    const { scanId, ticketId, atMs } = deed;
    const { objection, guest } = await admit(platform, actor, event, { scanId, ticketId, letInAtMs: atMs });
    if (objection) refusals.push({ scanId, atMs, message: objection.message, guest });
  }
  return refusals;
}
