import { z } from "zod";
import type { Offer } from "@/lib/pricing/offer_steps.ts";
import { stepSchema } from "@/lib/pricing/offers.ts";

export const offerShape = z.object({
  id: z.int(),
  name: z.string(),
  shows: z.array(z.string()).describe("Their ids"),
  steps: z.array(stepSchema),
  active: z.boolean(),
  version: z.int(),
});

export function offerJson({ id, name, showIds, steps, active, version }: Offer): z.output<typeof offerShape> {
  return { id, name, shows: showIds, steps, active, version };
}
