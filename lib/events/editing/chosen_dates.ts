// What staff can do to several dates of a show at once. Each is all or none.
import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import type { EventInput } from "@/lib/events/event_schema.ts";
import { lockEvent } from "@/lib/events/find_event.ts";
import { lockShow, readDates, readShow } from "@/lib/events/find_show.ts";
import { SHARED_FIELDS, type SharedField } from "@/lib/events/show.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { staleVersion } from "@/lib/platform/refusal.ts";
import { hallOfShow } from "./add_dates.ts";
import { changeDates, type Halls, loadHalls, lockDates, refuseDate } from "./change_dates.ts";
import { eraseEvent, refusalToDelete } from "./delete_event.ts";
import { countOrders } from "./sales_so_far.ts";
import { MONEY_FIELDS, ownFields, valuesFor } from "./show_values.ts";
import { startAfter } from "./update_show.ts";
import { type Mover, requireMayMove } from "./may_move.ts";

export interface ChosenDates {
  showId: string;
  ids: number[];
}

export const putBackSchema = z.object({
  fields: z.array(z.enum(SHARED_FIELDS)).max(100).optional().describe("By default, all in which it differs"),
});

const LONG = { statementTimeoutMs: 60_000 };

/** Gives the dates the show's values again, so that they follow it. Their start, label and status stay. */
export async function putBack(
  services: InventoryServices,
  actor: Mover,
  chosen: ChosenDates,
  fields: SharedField[] = SHARED_FIELDS,
): Promise<void> {
  const { showId, ids } = chosen;
  const seen = await readShow(services.db.sql, showId);
  const hall = await hallOfShow(services, seen.venueId, await readDates(services.db.sql, showId));
  const halls = await hallsOf(services, chosen);
  await services.db.transaction({ actor, ...LONG }, async (tx) => {
    const show = await lockShow(tx, showId);
    if (show.venueId !== seen.venueId) throw staleVersion();
    const dates = (await lockDates(tx, showId, ids)).map((event) => {
      const allMoney = event.currency !== show.currency && MONEY_FIELDS.some((name) => fields.includes(name));
      const names = ownFields(show, event)
        .filter((name) => fields.includes(name) || (allMoney && MONEY_FIELDS.includes(name)));
      if (names.includes("venueId")) requireMayMove(actor, event, show.venueId);
      return {
        event,
        changes: valuesFor(show, startAfter(event, names.includes("timeZone") ? show : event), names),
        hall: names.includes("venueId") && event.venueId !== show.venueId ? hall : undefined,
        ownFields: event.ownFields.filter((name) => !names.includes(name as SharedField)),
      };
    });
    await changeDates(tx, services, halls, dates);
  });
}

/** Passes over those that are cancelled. A draft has no sales to pause, and stays out of sight. */
export async function setOnDates(
  services: InventoryServices,
  actor: Actor,
  chosen: ChosenDates,
  changes: Partial<Pick<EventInput, "status" | "label">>,
): Promise<void> {
  const halls = await hallsOf(services, chosen);
  await services.db.transaction({ actor, ...LONG }, async (tx) => {
    await lockShow(tx, chosen.showId);
    const dates = (await lockDates(tx, chosen.showId, chosen.ids))
      .filter(({ status }) => status !== "cancelled" && !(status === "draft" && changes.status === "paused"));
    await changeDates(tx, services, halls, dates.map((event) => ({ event, changes })));
  });
}

/** Says whether the show has any date left. */
export function deleteDates(
  services: InventoryServices,
  actor: Actor,
  { showId, ids }: ChosenDates,
): Promise<boolean> {
  return services.db.transaction({ actor, ...LONG }, async (tx) => {
    const { dateCount } = await lockShow(tx, showId);
    // Deleting can take long, so each is locked alone and the show's other dates go on selling.
    const own = (await readDates(tx, showId)).filter(({ id }) => ids.includes(id));
    const dates: Event[] = [];
    for (const { id } of own.sort((a, b) => a.id - b.id)) dates.push(await lockEvent(tx, id));
    for (const event of dates) {
      const refusal = refusalToDelete(event, await countOrders(tx, event.id));
      if (refusal) refuseDate(event, refusal);
    }
    for (const event of dates) await eraseEvent(tx, services, event);
    return dates.length < dateCount;
  });
}

async function hallsOf(services: InventoryServices, { showId, ids }: ChosenDates): Promise<Halls> {
  const dates = await readDates(services.db.sql, showId);
  return await loadHalls(services, dates.filter(({ id }) => ids.includes(id)));
}
