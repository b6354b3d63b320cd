// A show's form is an event's, with minutes from the start in place of the times that move with it.
import type { ImageChange } from "@/lib/brand/image.ts";
import type { Event } from "@/lib/events/event.ts";
import { type Distance, DISTANCES, type FollowingTime, type Show, showFields } from "@/lib/events/show.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { Refusal, staleVersion } from "@/lib/platform/refusal.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { type TypedEvent, typedEventOf } from "./event_form.ts";
import { TIMES_THAT_FOLLOW } from "./follow_start.ts";
import { samePrices } from "./show_values.ts";
import { type EventSubmission, readSubmission } from "./submit_event_form.ts";
import { distancesSchema, updateShow } from "./update_show.ts";

/** Staff count the first two back from the start. */
const SIGNS: Record<FollowingTime, number> = { salesCloseAt: -1, checkinOpensAt: -1, checkinClosesAt: 1 };

export function typedShowOf(show: Show): TypedEvent {
  const minutes = TIMES_THAT_FOLLOW.map((name) => {
    const distance = show[DISTANCES[name]];
    return [name, distance === null ? "" : String(distance * SIGNS[name])];
  });
  return typedEventOf({ ...showFields(show), ...Object.fromEntries(minutes) });
}

export async function submitShowEdit(
  services: InventoryServices,
  actor: Actor,
  show: Show,
  form: EventSubmission & { hall: Hall; statusFrom?: Event["status"] },
  image: ImageChange,
): Promise<Show> {
  const { version, status, statusFrom } = form;
  if (version !== show.version) throw staleVersion();
  const fields = { ...form.fields, slug: form.fields.slug.trim() || show.slug, startsAt: "each date's own" };
  const input = readSubmission({ ...form, fields }, form.hall);
  return await updateShow(services, actor, show.id, {
    ...input,
    ...Object.fromEntries([...TIMES_THAT_FOLLOW, "startsAt", "label"].map((name) => [name, undefined])),
    ...readDistances(form.fields),
    prices: samePrices(input.prices, show.prices) ? undefined : input.prices,
    testMode: input.testMode && !form.goLive,
    status,
    statusFrom,
    version,
    image,
  });
}

function readDistances(fields: TypedEvent["fields"]): Record<Distance, number | null> {
  const errors: Record<string, Message> = {};
  const distances = TIMES_THAT_FOLLOW.map((name) => {
    const text = fields[name].trim();
    const { data, error } = distancesSchema.shape[DISTANCES[name]]
      .safeParse(text ? Number(text) * SIGNS[name] + 0 : null);
    if (error) errors[name] = msg("Give a whole number of minutes, within a year of the start.");
    return [DISTANCES[name], data];
  });
  if (Object.keys(errors).length === 0) return Object.fromEntries(distances);
  throw new Refusal("invalid", "invalid_input", msg("Some fields need another look."), { fields: errors });
}
