import type { Event } from "@/lib/events/event.ts";
import { EVENTS_CACHE, lockEvent, shareEvent } from "@/lib/events/find_event.ts";
import { lockShow } from "@/lib/events/find_show.ts";
import type { Show } from "@/lib/events/show.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { endHold } from "@/lib/inventory/hold_changes.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { lockPlaces } from "@/lib/inventory/locked_places.ts";
import { isInUse, replacePlaces, worthOf } from "@/lib/inventory/replace_places.ts";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { type CarriedIds, carryIds, idsAtRisk } from "@/lib/venues/carry_ids.ts";
import { getHall, type Hall, PLAN_CHANGED } from "@/lib/venues/hall.ts";
import { deletePlanIfUnused, storeNumbering } from "@/lib/venues/venues.ts";
import { carryBlocks, showFollows } from "./carry_blocks.ts";
import { missingPrices, type NewPrice, pricesAfter } from "./plan_prices.ts";
import type { PlanStep } from "./plan_step.ts";
import { idsRenamed } from "./preview_plan.ts";
import { mailRenamed, renameInBlocks, renameTickets } from "./rename_places.ts";

export const SEATS_IN_USE = new Refusal(
  "conflict",
  "seats_in_use",
  msg("Somebody has a place that is not in the new plan, so nothing was changed. Look at the list of them."),
);

interface Choices {
  prices: NewPrice[];
  endHolds: boolean;
  resend: boolean;
}

/** Puts one event on the step's plan, whatever it has sold. Checkouts wait for it; holds on other seats do not. */
export async function replanEvent(
  services: InventoryServices,
  actor: Actor,
  seen: Event,
  step: PlanStep,
  choices: Choices,
): Promise<Event> {
  const { id } = seen;
  const hall = await getHall(services, seen.planId);
  const renamedIds = await idsRenamed(hall, step);
  return await services.db.transaction({ actor, statementTimeoutMs: 60_000 }, async (tx) => {
    const show = await lockShow(tx, seen.showId);
    const event = await lockEvent(tx, id);
    const isSourceKept = await tx`select from plans where id = ${step.to.planId} for key share`;
    const isAsSeen = event.planId === hall.planId && event.venueId === seen.venueId &&
      isSourceKept.length > 0 && missingPrices(event, step, choices.prices).length === 0;
    if (!isAsSeen) throw PLAN_CHANGED;

    const atRisk = idsAtRisk(hall, step.to, step.origins);
    const holds = choices.endHolds ? await lockHoldsOn(tx, id, atRisk) : [];
    const tickets = await renameTickets(tx, id, hall, renamedIds, step.newNames);
    const carried = await clearPlaces(tx, services, id, hall, step, atRisk, holds);
    await replacePlaces(tx, services.inventory, id, carried);
    const planId = await storeNumbering(tx, carried, step.to.size);
    const prices = pricesAfter(event, step, choices.prices);
    await tx`
      update events set plan_id = ${planId}, prices = ${
      tx.json(prices)
    }, version = version + 1 where id = ${id}`;
    await carryBlocks(tx, services.inventory, { event, from: hall, to: step.to }, step.origins, carried);
    if (await showFollows(tx, event)) await followInShow(tx, show, step, choices.prices);
    await deletePlanIfUnused(tx, event.planId);

    if (choices.resend) await mailRenamed(tx, services, event, tickets);
    await recordAct(tx, {
      action: "corrected",
      kind: "seating plan",
      subject: event.venueName,
      eventId: id,
      details: {
        places_added: carried.addedIds.length,
        places_renamed: renamedIds.length,
        places_removed: carried.removedIds.length,
      },
    });
    await services.cache.drop(tx, EVENTS_CACHE);
    return await shareEvent(tx, id);
  });
}

async function lockHoldsOn(tx: Tx, eventId: number, placeIds: number[]): Promise<Hold[]> {
  return await tx<Hold[]>`
    select * from holds where order_id is null and id in (
      select owner from places
      where event_id = ${eventId} and id = any(${
    arrayLiteral(placeIds)
  }::int[]) and held_until > clock_timestamp())
    order by id for update`;
}

/** Locks the places that go, and ends those of `holds` that have one. Anybody else who has one stops the change. */
async function clearPlaces(
  tx: Tx,
  { inventory }: InventoryServices,
  eventId: number,
  hall: Hall,
  { to, origins }: PlanStep,
  atRisk: number[],
  holds: Hold[],
): Promise<CarriedIds> {
  const { found, nowMs } = await lockPlaces(
    tx,
    eventId,
    atRisk.concat(holds.flatMap((hold) => hold.placeIds)),
  );
  const carried = carryIds(hall, to, origins, worthOf(found, nowMs));
  const removed = new Set(carried.removedIds);
  const owners = new Set(
    found.filter((place) => removed.has(place.id) && isInUse(place, nowMs)).map(({ owner }) => owner),
  );
  const ending = holds.filter((hold) => owners.has(hold.id));
  if (ending.length < owners.size) throw SEATS_IN_USE;
  for (const hold of ending) await endHold(tx, inventory, hold);
  return carried;
}

async function followInShow(tx: Tx, show: Show, step: PlanStep, given: NewPrice[]): Promise<void> {
  await renameInBlocks(tx, { showId: show.id }, step.newNames);
  const prices = tx.json(pricesAfter(show, step, given));
  await tx`update shows set prices = ${prices}, version = version + 1 where id = ${show.id} and prices <> ${prices}`;
}
