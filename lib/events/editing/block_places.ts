import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import { shareEvent } from "@/lib/events/find_event.ts";
import { checkSeatRequest, noSuchSeat, seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { setBlocked } from "@/lib/inventory/ownership.ts";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { recordBlocking } from "@/lib/staff/audit_log.ts";
import { getHall, type Section } from "@/lib/venues/hall.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";

export const blockSchema = seatRequestSchema.pick({ seats: true, standing: true }).extend({
  blocked: z.boolean().default(true).describe("False puts blocked places back on sale"),
});

export interface BlockResult {
  changed: number[];
  /** How many of those asked for were sold, held, or already as wanted. */
  unchanged: number;
}

/** Takes free places off sale, or puts blocked ones back. Sold and held places are left alone. */
export async function blockPlaces(
  services: InventoryServices,
  actor: Actor,
  event: Event,
  { seats = [], standing = [], blocked }: z.output<typeof blockSchema>,
): Promise<BlockResult> {
  const hall = await getHall(services, event.planId);
  const named = [...new Set(seats)];
  const unknown = named.find((id) => !hall.has(id));
  if (unknown) throw noSuchSeat(hall, unknown);
  checkSeatRequest(hall, { seats: named.slice(0, 1), standing }, Infinity);

  return await services.db.transaction({ actor, statementTimeoutMs: 60_000 }, async (tx) => {
    if ((await shareEvent(tx, event.id)).planId !== hall.planId) throw planChanged();
    let ids = named;
    for (const { section, count } of standing) {
      const area = hall.standingSections.find(({ name }) => name === section)!;
      ids = ids.concat(await pickStanding(tx, event.id, area, count, blocked));
    }
    const changed = await setBlocked(tx, services.inventory, event.id, ids, blocked);
    await recordBlocking(tx, event.id, blocked, changed.map((id) => shortPlaceLabel(hall.place(id))));
    const asked = standing.reduce((total, { count }) => total + count, named.length);
    return { changed, unchanged: asked - changed.length };
  });
}

export function planChanged(): Refusal {
  const message = msg("This event has moved to another seating plan. Choose the places again.");
  return new Refusal("conflict", "plan_changed", message);
}

/** From the end of the area, away from where buyers' places are picked. */
async function pickStanding(
  tx: Tx,
  eventId: number,
  area: Section,
  count: number,
  free: boolean,
): Promise<number[]> {
  const rows = await tx<{ id: number }[]>`
    select id from places
    where event_id = ${eventId} and id = any(${arrayLiteral([...area.ids])}::int[])
      and ${free ? tx`(state = 'free' or held_until <= clock_timestamp())` : tx`state = 'blocked'`}
      and block_id is null
    order by id desc limit ${count}`;
  return rows.map((row) => row.id);
}
