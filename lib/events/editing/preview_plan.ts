import { hash } from "node:crypto";
import type { Event } from "@/lib/events/event.ts";
import type { PlaceState } from "@/lib/inventory/place_state.ts";
import { isInUse, worthOf } from "@/lib/inventory/replace_places.ts";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { carryIds, idsAtRisk } from "@/lib/venues/carry_ids.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import { inTurns, labelKey } from "@/lib/venues/match_plans.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";
import { labelOf } from "@/lib/venues/plan_differences.ts";
import { missingPrices } from "./plan_prices.ts";
import { type PlanScope, type PlanStep, planSteps } from "./plan_step.ts";

/** A place that somebody has, and that the corrected plan has not. */
export interface Vanishing extends Labelled {
  seatId: number;
  /** A reserved place belongs to an order that is not paid yet. */
  state: "sold" | "reserved" | "held";
  heldUntil: Date | null;
  /** Null for a hold. Never the id of an order or a hold, which would open it. */
  order: { reference: string; name: string; ticketId: string; mayReseat: boolean } | null;
}

export interface EventPreview {
  event: Event;
  vanishing: Vanishing[];
  /** Tickets that will show another name. */
  renamedTickets: number;
  missingPrices: string[];
}

export interface PlanPreview {
  /** Changes when the plans or the events to be changed do. */
  review: string;
  steps: PlanStep[];
  /** Soonest first. */
  events: EventPreview[];
}

/** What taking the venue's newest plan would do. It locks nothing, so sales may overtake it. */
export async function previewPlan(platform: Platform, scope: PlanScope): Promise<PlanPreview> {
  return await previewSteps(platform, await planSteps(platform, scope));
}

export async function previewSteps(platform: Platform, steps: PlanStep[]): Promise<PlanPreview> {
  const { sql } = platform.db;
  const events: EventPreview[] = [];
  for (const step of steps) {
    for (const event of step.events) {
      const hall = await getHall(platform, event.planId);
      const renamedIds = await idsRenamed(hall, step);
      const [{ count }] = renamedIds.length === 0 ? [{ count: 0 }] : await sql<{ count: number }[]>`
        select count(*) from tickets
        where event_id = ${event.id} and status = 'valid' and place_id = any(${
        arrayLiteral(renamedIds)
      }::int[])`;
      events.push({
        event,
        vanishing: await findVanishing(sql, event.id, hall, step),
        renamedTickets: count,
        missingPrices: missingPrices(event, step),
      });
    }
  }
  events.sort(({ event: a }, { event: b }) => a.startsAt.getTime() - b.startsAt.getTime() || a.id - b.id);
  return { review: reviewOf(steps), steps, events };
}

export function reviewOf(steps: PlanStep[]): string {
  const all = steps.flatMap(({ events, to }) =>
    events.map(({ id, planId }) => `${id} ${planId} ${to.planId}`)
  );
  return hash("sha256", all.sort().join(), "base64url").slice(0, 16);
}

/** The places of an event's own hall that the step gives another name. */
export async function idsRenamed(hall: Hall, { newNames }: PlanStep): Promise<number[]> {
  const ids: number[] = [];
  if (newNames.size === 0) return ids;
  await inTurns(hall.size, (index) => {
    if (newNames.has(labelKey(hall.place(hall.ids[index])))) ids.push(hall.ids[index]);
  });
  return ids;
}

async function findVanishing(sql: Reader, eventId: number, hall: Hall, step: PlanStep): Promise<Vanishing[]> {
  const atRisk = idsAtRisk(hall, step.to, step.origins);
  if (atRisk.length === 0) return [];
  const places = await sql<(PlaceState & { nowMs: number })[]>`
    select id, state, owner, block_id, date_part('epoch', held_until) * 1000 as held_until_ms,
      date_part('epoch', now()) * 1000 as now_ms
    from places where event_id = ${eventId} and state <> 'free' and id = any(${arrayLiteral(atRisk)}::int[])`;
  if (places.length === 0) return [];
  const [{ nowMs }] = places;
  const removed = new Set(carryIds(hall, step.to, step.origins, worthOf(places, nowMs)).removedIds);
  const lost = places.filter((place) => removed.has(place.id) && isInUse(place, nowMs))
    .sort((a, b) => hall.indexOf(a.id) - hall.indexOf(b.id));
  const tickets = await sql<(NonNullable<Vanishing["order"]> & { placeId: number })[]>`
    select t.place_id, t.id as ticket_id, o.reference, o.name,
      t.status = 'valid' or o.due_on is not null as may_reseat
    from unnest(${arrayLiteral(lost.map(({ id }) => id))}::int[],
      ${arrayLiteral(lost.map(({ owner }) => owner))}::uuid[]) as lost (place_id, order_id)
    join tickets t using (place_id, order_id) join orders o on o.id = t.order_id
    where t.event_id = ${eventId} and t.status <> 'void'`;
  const orders = new Map(tickets.map(({ placeId, ...order }) => [placeId, order]));
  return lost.map(({ id, state, heldUntilMs }) => ({
    seatId: id,
    ...labelOf(hall.place(id)),
    state: state === "sold" ? "sold" : orders.has(id) ? "reserved" : "held",
    heldUntil: heldUntilMs === null ? null : new Date(heldUntilMs),
    order: orders.get(id) ?? null,
  }));
}
