import type { Event } from "@/lib/events/event.ts";
import { selectEvents } from "@/lib/events/find_event.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import { inTurns, labelKey, matchHalls, newNamesOf, type Origins } from "@/lib/venues/match_plans.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";
import { comparePlans, type PlanDifferences } from "@/lib/venues/plan_differences.ts";

/** One event, or every performance still to come of a show or in a venue. */
export type PlanScope = { eventId: number } | { showId: string } | { venueId: number };

export interface OutdatedEvent extends Event {
  /** The venue's plan that it has. */
  sourceId: number;
  newestPlanId: number;
}

/** The way from one plan of a venue to its newest, and the events that have it before them. */
export interface PlanStep {
  events: OutdatedEvent[];
  from: Hall;
  to: Hall;
  origins: Origins;
  differences: PlanDifferences;
  /** By `labelKey` of the old name. */
  newNames: Map<string, Labelled>;
}

/** Says that a seat which would be removed is one that would be added, under a new name. */
export interface SameSeat {
  from: Labelled;
  to: Labelled;
}

/** Soonest first. An event alone may still be corrected on the night, until it has ended. */
export async function listOutdated(sql: Reader, scope: PlanScope): Promise<OutdatedEvent[]> {
  const within = "eventId" in scope
    ? sql`e.id = ${scope.eventId} and e.starts_at + make_interval(mins => e.duration_minutes) > now()`
    : "showId" in scope
    ? sql`e.show_id = ${scope.showId} and e.starts_at > now()`
    : sql`e.venue_id = ${scope.venueId} and e.starts_at > now()`;
  const plans = await sql<Pick<OutdatedEvent, "id" | "planId" | "sourceId" | "newestPlanId">[]>`
    select e.id, e.plan_id, source_plan(e.plan_id) as source_id, v.plan_id as newest_plan_id
    from events e join venues v on v.id = e.venue_id
    where ${within} and e.status <> 'cancelled' and source_plan(e.plan_id) <> v.plan_id`;
  if (plans.length === 0) return [];
  const byId = new Map(plans.map((plan) => [plan.id, plan]));
  const events = await selectEvents(
    sql,
    sql`where e.id = any(${[...byId.keys()]}::int[]) order by e.starts_at, e.id`,
  );
  return events.filter(({ id, planId }) => planId === byId.get(id)!.planId)
    .map((event) => ({ ...event, ...byId.get(event.id) }) as OutdatedEvent);
}

/** It reads the cache, so call it before a transaction, not inside one. */
export async function planSteps(
  platform: Platform,
  scope: PlanScope,
  sameSeats: SameSeat[] = [],
): Promise<PlanStep[]> {
  const outdated = await listOutdated(platform.db.sql, scope);
  const steps: PlanStep[] = [];
  for (const events of Map.groupBy(outdated, (event) => `${event.sourceId} ${event.newestPlanId}`).values()) {
    const from = await getHall(platform, events[0].sourceId);
    const to = await getHall(platform, events[0].newestPlanId);
    const origins = await matchHalls(from, to);
    if (sameSeats.length > 0) await pairByHand(from, to, origins, sameSeats);
    steps.push({
      events,
      from,
      to,
      origins,
      newNames: await newNamesOf(from.plan, to.plan, origins),
      differences: await comparePlans(from.plan, to.plan, origins),
    });
  }
  return steps;
}

async function pairByHand(from: Hall, to: Hall, origins: Origins, sameSeats: SameSeat[]): Promise<void> {
  const kept = new Set(origins);
  const [removed, added] = [new Map<string, number>(), new Map<string, number>()];
  await inTurns(from.plan.seats.length, (origin) => {
    if (!kept.has(origin)) removed.set(labelKey(from.plan.seats[origin]), origin);
  });
  await inTurns(to.plan.seats.length, (index) => {
    if (origins[index] < 0) added.set(labelKey(to.plan.seats[index]), index);
  });
  for (const pair of sameSeats) {
    const [origin, index] = [removed.get(labelKey(pair.from)), added.get(labelKey(pair.to))];
    if (origin === undefined || index === undefined || origins[index] >= 0) continue;
    origins[index] = origin;
    removed.delete(labelKey(pair.from));
  }
}
