import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { Database } from "@/lib/platform/database.ts";
import { integerIdSchema, parseInput } from "@/lib/platform/input.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { type Rights, ROLES } from "./staff.ts";

const MAX_EVENTS = 1_000;

export const roleSchema = z.enum(ROLES, rule("Choose one of {choices}.", { choices: ROLES.join(", ") }));

const rightsSchema = z.object({
  role: roleSchema,
  scope: z.enum(["all", "chosen"]).default("all"),
  events: z.array(z.coerce.number().pipe(integerIdSchema)).max(MAX_EVENTS).default([]),
});

export interface EventChoice {
  id: number;
  title: string;
  startsAt: Date;
  timeZone: string;
}

/** Reads a role, and the events that it is confined to if `scope` is "chosen". */
export function parseRights(input: unknown): Rights {
  const { role, scope, events } = parseInput(rightsSchema, input);
  if (scope === "all") {
    if (events.length === 0) return { role, eventIds: null };
    // Guessing wrong here would hand out more than was meant.
    throw invalidField("scope", msg('Some events are ticked. Select "Only chosen events", or untick them.'));
  }
  if (role === "owner") throw invalidField("scope", msg("An owner always has all events."));
  if (events.length === 0) throw invalidField("scope", msg("Tick at least one event."));
  return { role, eventIds: [...new Set(events)].sort((a, b) => a - b) };
}

/** The events of the last month and those to come, and any that are chosen already. */
export function listEventChoices(db: Database, chosenIds: number[] | null): Promise<EventChoice[]> {
  return db.sql<EventChoice[]>`
    select id, title, starts_at, time_zone from events
    where id = any(${chosenIds ?? []}::int[]) or id in (
      select id from events where starts_at > now() - interval '1 month' order by starts_at limit ${MAX_EVENTS})
    order by starts_at, id`;
}
