import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { list, msg } from "@/lib/i18n/message.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { amountSchema, lineSchema, nameSchema } from "@/lib/platform/input.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { PLAN_CHANGED } from "@/lib/venues/hall.ts";
import { labelKey } from "@/lib/venues/match_plans.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { missingPrices } from "./plan_prices.ts";
import { type PlanScope, type PlanStep, planSteps, type SameSeat } from "./plan_step.ts";
import { previewSteps, reviewOf } from "./preview_plan.ts";
import { replanEvent, SEATS_IN_USE } from "./replan_event.ts";

const seatName = z.object({ section: nameSchema, row: nameSchema, number: nameSchema });

export const takePlanSchema = z.object({
  review: lineSchema.optional().describe(
    "The preview's. With it, nothing is done unless that preview still holds",
  ),
  sameSeats: z.array(z.object({ from: seatName, to: seatName })).max(500).default([])
    .describe("Removed seats that are in truth added ones under a new name. They keep their ids and tickets"),
  prices: z.array(z.object({ category: nameSchema, amount: amountSchema, currency: lineSchema.optional() }))
    .max(1000).default([]).describe("Standard prices for the preview's `missingPrices`"),
  endHolds: z.boolean().default(false).describe("Ends the holds that have a place which would vanish"),
  partly: z.boolean().default(false)
    .describe("Changes the events that can be changed, even if others have places that would vanish"),
  resend: z.boolean().default(false).describe(
    "Mails the tickets whose seats are renamed to their holders again",
  ),
});

export type TakePlan = z.output<typeof takePlanSchema>;

export interface PlanTaken {
  changed: Event[];
  /** They keep their plan, since somebody has a place that would vanish. */
  left: Event[];
}

/**
 * Puts events on their venue's newest plan. All are checked first. Then each has a transaction of its own, so
 * that no sale waits for a whole season, and one that a buyer gets to in between is left as it was.
 */
export async function takePlan(
  services: InventoryServices,
  actor: Actor,
  scope: PlanScope,
  request: TakePlan,
): Promise<PlanTaken> {
  const steps = await planSteps(services, scope, request.sameSeats);
  const taken: PlanTaken = { changed: [], left: [] };
  if (steps.length === 0) return taken;
  if (request.review !== undefined && request.review !== reviewOf(steps)) throw PLAN_CHANGED;
  checkSameSeats(steps, request.sameSeats);
  checkPrices(steps, request);
  if (!request.partly) {
    const { events } = await previewSteps(services, steps);
    const vanishing = events.flatMap((each) => each.vanishing);
    if (vanishing.some(({ state }) => state !== "held" || !request.endHolds)) throw SEATS_IN_USE;
  }
  for (const step of steps) {
    for (const event of step.events) {
      const result = await orRefusal(() => replanEvent(services, actor, event, step, request));
      if (result === SEATS_IN_USE) taken.left.push(event);
      else if (result instanceof Refusal) throw result;
      else taken.changed.push(result);
    }
  }
  if (taken.changed.length === 0) throw SEATS_IN_USE;
  return taken;
}

function checkSameSeats(steps: PlanStep[], sameSeats: SameSeat[]): void {
  sameSeats.forEach(({ from, to }, index) => {
    const names = steps.flatMap(({ newNames }) => newNames.get(labelKey(from)) ?? []);
    if (names.some((name) => labelKey(name) === labelKey(to))) return;
    throw invalidField(
      `sameSeats.${index}`,
      msg("{from} cannot become {to}. Pair a removed seat with an added one, and use each only once.", {
        from: shortPlaceLabel(from),
        to: shortPlaceLabel(to),
      }),
    );
  });
}

function checkPrices(steps: PlanStep[], { prices }: TakePlan): void {
  const missing = new Set(
    steps.flatMap((step) => step.events.flatMap((event) => missingPrices(event, step, prices))),
  );
  if (missing.size === 0) return;
  const categories = list([...missing].slice(0, 20), "comma");
  throw invalidField("prices", msg("Give a price for {categories}.", { categories }), "price_needed");
}
