import { z } from "zod";
import type { PlanPreview } from "@/lib/events/editing/preview_plan.ts";
import type { PlanTaken } from "@/lib/events/editing/take_plan.ts";
import { rule } from "@/lib/i18n/message.ts";
import { MAX_LISTED } from "@/lib/venues/plan_differences.ts";
import { eventJson } from "./json.ts";
import { importedVenueShape } from "./programme.ts";
import { eventShape } from "./shapes.ts";

export const venueVersionQuery = z.object({
  version: z.string(rule("Give the version of the venue that you are changing."))
    .regex(/^\d{1,9}$/, rule("Give the version of the venue that you are changing.")).describe("The venue's"),
});

export const replacedPlanShape = importedVenueShape.extend({ version: z.int() });

const box = z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() });
const label = z.object({ section: z.string(), row: z.string(), number: z.string() });
const key = z.int().optional()
  .describe("Send it back, and the place is known under a new name. It is not the seat's id in an event");

export const drawingShape = z.object({
  name: z.string().optional(),
  stage: box,
  noStage: z.literal(true).optional(),
  shapes: z.array(z.object({ points: z.array(z.number()), label: z.string().optional() })).optional(),
  seats: z.array(
    label.extend({ category: z.string(), x: z.number(), y: z.number(), accessible: z.boolean(), key }),
  ),
  standing: z.array(box.extend({ section: z.string(), category: z.string(), capacity: z.int(), key })),
});

function sample<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ count: z.ZodInt; items: z.ZodArray<Item> }> {
  return z.object({ count: z.int(), items: z.array(item).describe(`The first ${MAX_LISTED}`) });
}

export const planPreviewShape = z.object({
  review: z.string().describe("Send it with the change, which is then refused if a plan has changed again"),
  changes: z.array(z.object({
    eventIds: z.array(z.int()),
    added: sample(label),
    renamed: sample(z.object({ from: label, to: label })),
    removed: sample(label),
    capacities: z.array(z.object({ section: z.string(), from: z.int(), to: z.int() }))
      .describe("Standing areas, with 0 for one that comes or goes"),
    categories: z.array(z.object({ from: z.string(), to: z.string(), count: z.int() })),
    wheelchairChanges: z.int(),
  })).describe("One for each plan that these events have now"),
  events: z.array(z.object({
    id: z.int(),
    slug: z.string(),
    vanishing: z.array(label.extend({
      seatId: z.int(),
      state: z.enum(["sold", "reserved", "held"]).describe("A reserved place is in an unpaid order"),
      heldUntil: z.iso.datetime().nullable(),
      reference: z.string().nullable().describe("Of its order"),
      ticketId: z.string().nullable(),
    })).describe("Every place that somebody has and the new plan has not"),
    renamedTickets: z.int(),
    missingPrices: z.array(z.string()).describe("Categories that need a price"),
  })).describe("Those that do not have their venue's newest plan"),
});

export const planTakenShape = z.object({
  items: z.array(eventShape).describe("The events that were changed"),
  left: z.array(eventShape).describe(
    "Those that keep their plan, since a place that somebody has would vanish",
  ),
});

export function planPreviewJson({ review, steps, events }: PlanPreview): z.output<typeof planPreviewShape> {
  return {
    review,
    changes: steps.map((step) => ({ eventIds: step.events.map(({ id }) => id), ...step.differences })),
    events: events.map(({ event: { id, slug }, vanishing, renamedTickets, missingPrices }) => ({
      id,
      slug,
      vanishing: vanishing.map(({ order, heldUntil, ...place }) => ({
        ...place,
        heldUntil: heldUntil?.toISOString() ?? null,
        reference: order?.reference ?? null,
        ticketId: order?.ticketId ?? null,
      })),
      renamedTickets,
      missingPrices,
    })),
  };
}

export function planTakenJson({ changed, left }: PlanTaken): z.output<typeof planTakenShape> {
  return { items: changed.map((event) => eventJson(event)), left: left.map((event) => eventJson(event)) };
}
