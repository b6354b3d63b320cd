import type { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import { decodeRuns } from "@/lib/inventory/runs.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { blockSchema } from "@/lib/events/editing/block_places.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import type { Form } from "@/web/http/body.ts";
import { readSeatRequest } from "@/web/buying/seat_picking.ts";

/** A gap and a length, of at most twenty bits each. */
const RUN = /(?:[g-z\d_-]{0,3}[A-Za-f]){2}/gy;

/** What the seat map posted in its blocking mode. */
export function readBlocking(form: Form, hall: Hall): z.output<typeof blockSchema> {
  const { seats = [], standing } = readSeatRequest(form, hall);
  const blocked = form.values.intent !== "release";
  return { seats: seats.concat(readRuns(form.values.places ?? "", hall.lastId)), standing, blocked };
}

/** One run at a time, since a few characters can name billions of ids. */
function readRuns(text: string, lastId: number): number[] {
  const ids: number[] = [];
  let read = 0;
  for (const [run] of text.matchAll(RUN)) {
    const [before, offsets] = [ids.at(-1) ?? 0, decodeRuns(run)];
    if (!(before + offsets[offsets.length - 1] <= lastId)) break;
    for (const offset of offsets) ids.push(before + offset);
    read += run.length;
  }
  if (read < text.length) {
    throw invalidField("seats", msg("Those are not places of this event. Choose them again."));
  }
  return ids;
}
