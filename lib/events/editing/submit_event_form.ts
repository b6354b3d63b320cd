import type { ImageChange } from "@/lib/brand/images.ts";
import type { Event } from "@/lib/events/event.ts";
import type { EventInput } from "@/lib/events/event_schema.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { integerIdSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, staleVersion } from "@/lib/platform/refusal.ts";
import { fromLocalText } from "@/lib/platform/time.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { createEvent, currentHall } from "./create_event.ts";
import { differences, readTypedEvent, type TypedEvent } from "./event_form.ts";
import { freeSlug } from "./slugs.ts";
import { hallAfter, updateEvent } from "./update_event.ts";

export interface EventSubmission extends TypedEvent {
  /** From the button that was pressed. Without one, the status stays. */
  status?: EventInput["status"];
  goLive: boolean;
  newestPlan: boolean;
  /** The plan whose categories the form showed. */
  pricedPlanId: number;
  version: number;
}

export async function submitNewEvent(
  platform: Platform,
  staff: Staff,
  form: EventSubmission,
  image: ImageChange,
): Promise<Event> {
  const { title, startsAt, slug } = form.fields;
  const fields = { ...form.fields, slug: slug.trim() || await freeSlug(platform.db.sql, title, startsAt) };
  const input = readSubmission({ ...form, fields }, await hallOfForm(platform, form));
  if (!slug.trim()) await refuseTwin(platform, input);
  return await createEvent(platform, staff, { ...input, status: form.status ?? "draft" }, image);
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
  const { status: _, ...input } = readSubmission(
    { ...form, fields },
    await hallOfForm(services, form, event),
  );
  const testMode = input.testMode && !form.goLive;
  const change = { ...input, ...status && { status }, testMode, version, newestPlan };
  return await updateEvent(services, staff, event.id, change, image);
}

/** Whether a stale form asks for nothing new, as the second half of a double click does. */
export function isAlreadySaved(event: Event, form: EventSubmission): boolean {
  const fields = { ...form.fields, ...form.goLive && { testMode: "" } };
  const sameStatus = (form.status ?? event.status) === event.status;
  return sameStatus && !form.newestPlan && differences(event, { ...form, fields }).length === 0;
}

/** The hall that the form's prices are for. */
export async function hallOfForm(
  platform: Platform,
  { fields, newestPlan }: Pick<EventSubmission, "fields" | "newestPlan">,
  event?: Event,
): Promise<Hall> {
  const venueId = integerIdSchema.safeParse(Number(fields.venueId)).data;
  if (!venueId) throw invalidField("venueId", "Choose a venue.");
  return await (event ? hallAfter(platform, event, { venueId, newestPlan }) : currentHall(platform, venueId));
}

function readSubmission(form: EventSubmission, hall: Hall): EventInput {
  const { standard, concessions } = form.prices;
  const unseen = hall.categories.length > 1 && hall.categories.some((category) => !standard.has(category));
  if (unseen && form.pricedPlanId !== hall.planId) {
    const message = "That seating plan has other price categories. Check their prices, then save again.";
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
  const message =
    "This event exists already: find it under Events. To make a second one, give it a web address.";
  throw invalidField("slug", message, "event_exists");
}
