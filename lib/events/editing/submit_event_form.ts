import type { ImageChange } from "@/lib/brand/image.ts";
import { type Event, eventFields } from "@/lib/events/event.ts";
import type { EventInput } from "@/lib/events/event_schema.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { integerIdSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, staleVersion } from "@/lib/platform/refusal.ts";
import { fromLocalText, toLocalText } from "@/lib/platform/time.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { changedRow } from "./changed_row.ts";
import { createEvent, currentHall } from "./create_event.ts";
import { differences, readTypedEvent, type TypedEvent, typedEventOf } from "./event_form.ts";
import { toEventRow } from "./event_row.ts";
import { followStart, TIMES_THAT_FOLLOW } from "./follow_start.ts";
import { freeSlug } from "./slugs.ts";
import { askAboutMove, askAboutNewStarts } from "./start_question.ts";
import { hallAfter, updateEvent } from "./update_event.ts";
import { requireMayMove } from "./may_move.ts";

export interface EventSubmission extends TypedEvent {
  /** From the button that was pressed. Without one, the status stays. */
  status?: EventInput["status"];
  goLive: boolean;
  newestPlan: boolean;
  /** The plan whose categories the form showed. */
  pricedPlanId: number;
  version: number;
  /** The start that the event had at `version`, as an instant. */
  savedStart: string;
  /** The answer to a StartQuestion, or empty. */
  confirmedStarts: string;
}

export async function submitNewEvent(
  platform: Platform,
  staff: Staff,
  form: EventSubmission,
  image: ImageChange,
): Promise<Event> {
  const { title, startsAt, slug } = form.fields;
  const fields = { ...form.fields, slug: slug.trim() || await freeSlug(platform.db.sql, title, startsAt) };
  const hall = await hallOfForm(platform, form);
  const input = { ...readSubmission({ ...form, fields }, hall), status: form.status ?? "draft" };
  if (!slug.trim()) await refuseTwin(platform, input);
  askAboutNewStarts([toEventRow(input, hall)], form.confirmedStarts);
  return await createEvent(platform, staff, input, image);
}

export async function submitEventEdit(
  services: InventoryServices,
  staff: Staff,
  event: Event,
  form: EventSubmission,
  image: ImageChange,
): Promise<Event> {
  const { version, newestPlan, status } = form;
  if (version !== event.version) throw staleVersion();
  const fields = { ...form.fields, slug: form.fields.slug.trim() || event.slug };
  requireMayMove(staff, event, Number(form.fields.venueId));
  const hall = await hallOfForm(services, form, event);
  const { status: _, ...input } = readSubmission({ ...form, fields }, hall);
  const changes = { ...input, ...status && { status }, testMode: input.testMode && !form.goLive };
  await askAboutMove(services.db.sql, event, changedRow(event, changes, hall), form.confirmedStarts);
  return await updateEvent(services, staff, event.id, { ...changes, version, newestPlan }, image);
}

/**
 * A stale form whose move of the start is already saved, with the times that followed it. Otherwise the
 * second half of a double click would ask to put them back.
 */
export function withFollowedTimes(event: Event, form: EventSubmission): EventSubmission {
  const { timeZone } = event;
  const from = fromLocalText(form.savedStart, timeZone);
  if (!(from instanceof Date) || form.fields.startsAt !== toLocalText(event.startsAt, timeZone)) return form;
  const typed = TIMES_THAT_FOLLOW.flatMap((name) => {
    const at = fromLocalText(form.fields[name], timeZone);
    return at instanceof Date ? [{ name, at }] : [];
  });
  const moved = followStart(typed.map(({ at }) => at), { startsAt: from, timeZone }, event);
  const fields = { ...form.fields };
  for (const [index, { name }] of typed.entries()) {
    if (moved[index].getTime() === event[name]?.getTime()) fields[name] = toLocalText(moved[index], timeZone);
  }
  return { ...form, fields };
}

/** Whether a stale form asks for nothing new, as the second half of a double click does. */
export function isAlreadySaved(event: Event, form: EventSubmission): boolean {
  const fields = { ...form.fields, ...form.goLive && { testMode: "" } };
  const sameStatus = (form.status ?? event.status) === event.status;
  return sameStatus && !form.newestPlan &&
    differences(typedEventOf(eventFields(event)), { ...form, fields }).length === 0;
}

/** The hall that the form's prices are for. */
export async function hallOfForm(
  platform: Platform,
  { fields, newestPlan }: Pick<EventSubmission, "fields" | "newestPlan">,
  event?: Event,
): Promise<Hall> {
  const venueId = integerIdSchema.safeParse(Number(fields.venueId)).data;
  if (!venueId) throw invalidField("venueId", msg("Choose a venue."));
  return await (event ? hallAfter(platform, event, { venueId, newestPlan }) : currentHall(platform, venueId));
}

export function readSubmission(form: EventSubmission, hall: Hall): EventInput {
  const { standard, concessions } = form.prices;
  const unseen = hall.categories.length > 1 && hall.categories.some((category) => !standard.has(category));
  if (unseen && form.pricedPlanId !== hall.planId) {
    const message = msg("That seating plan has other price categories. Check their prices, then save again.");
    throw invalidField("prices", message, "new_categories");
  }
  const known = new Set(["*", ...hall.categories]);
  const kept = new Map([...standard].filter(([category]) => known.has(category)));
  return readTypedEvent({ fields: form.fields, prices: { standard: kept, concessions } });
}

/** With a suggested address, nothing else would stop a form that is sent twice from making two events. */
async function refuseTwin(
  { db }: Platform,
  { title, venueId, startsAt, timeZone }: EventInput,
): Promise<void> {
  const start = fromLocalText(startsAt, timeZone);
  if (!(start instanceof Date)) return;
  const twins = await db.sql`
    select from events
    where venue_id = ${venueId} and starts_at = ${start}::timestamptz and title = ${title} and status <> 'cancelled'`;
  if (twins.length === 0) return;
  const message = msg(
    "This event exists already: find it under Events. To make a second one, give it a web address.",
  );
  throw invalidField("slug", message, "event_exists");
}
