import type { EventFormData } from "@/components/events_admin/EventField.tsx";
import type { Event } from "@/lib/events/event.ts";
import { keySuits } from "@/lib/payments/providers/stripe.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { FIELD_NAMES, type TypedEvent } from "@/lib/events/editing/event_form.ts";
import { countOrders } from "@/lib/events/editing/sales_so_far.ts";
import { type EventSubmission, hallOfForm } from "@/lib/events/editing/submit_event_form.ts";
import { venueChoices } from "@/lib/venues/find_venue.ts";
import type { Form } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { readVersion } from "@/web/http/uploads.ts";

/** As many as an event may have prices. */
const MAX_ROWS = 1000;
const STATUSES = new Map<string, EventSubmission["status"]>([
  ["publish", "on_sale"],
  ["resume", "on_sale"],
  ["pause", "paused"],
  ["draft", "draft"],
]);

export function readEventSubmission(form: Form): EventSubmission {
  const { values } = form;
  const rows = (name: string): string[] => form.all(name).slice(0, MAX_ROWS);
  const [prices, categories, amounts] = ["categoryPrice", "concessionCategory", "concessionPrice"].map(rows);
  const own = rows("category").map((category, index) => [category, prices[index] ?? ""] as const);
  const concessions = rows("concessionName")
    .map((name, index) => ({ name, category: categories[index] ?? "", amount: amounts[index] ?? "" }))
    .filter(({ name, amount }) => (name + amount).trim());
  return {
    fields: Object.fromEntries(FIELD_NAMES.map((name) => [name, values[name] ?? ""])) as TypedEvent["fields"],
    prices: { standard: new Map([["*", values.price ?? ""], ...own]), concessions },
    status: STATUSES.get(values.intent),
    goLive: values.intent === "live",
    newestPlan: values.newestPlan !== undefined,
    pricedPlanId: Number(values.pricedPlanId),
    version: readVersion(form),
    savedStart: values.savedStart ?? "",
    confirmedStarts: values.confirmedStarts ?? "",
  };
}

export async function eventFormData(
  ctx: Ctx,
  typed: TypedEvent & { newestPlan?: boolean },
  event?: Event,
  refused?: { form: Form; refusal: Refusal },
): Promise<EventFormData> {
  const { services } = ctx.state;
  const { newestPlan = false } = typed;
  // Confined staff learn nothing of other venues, not even the categories of one whose id they send.
  const ownVenue = ctx.state.staff?.eventIds ? event?.venueId : undefined;
  if (ownVenue) typed = { ...typed, fields: { ...typed.fields, venueId: String(ownVenue) } };
  const hall = await orRefusal(() => hallOfForm(services, { fields: typed.fields, newestPlan }, event));
  return {
    typed,
    posted: refused?.form.values ?? {},
    newestPlan,
    event,
    hall: hall instanceof Refusal ? undefined : hall,
    venues: await venueChoices(services.db.sql, ownVenue),
    orders: event ? await countOrders(services.db.sql, event.id) : { real: 0, test: 0 },
    takesCards: keySuits(services.config, false),
    refusal: refused?.refusal,
    errors: refused?.refusal.details.fields ?? {},
    imageWasSent: Boolean(refused?.form.file("image")),
  };
}
