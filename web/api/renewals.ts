import { z } from "zod";
import type { Config } from "@/lib/platform/config.ts";
import { renewalUrl } from "@/lib/renewals/mails.ts";
import { type Renewal, RENEWAL_STATUSES, UNPLACED_REASONS } from "@/lib/renewals/renewal.ts";

export const renewalShape = z.object({
  id: z.string().describe("The subscriber's permission: keep it secret"),
  url: z.string(),
  status: z.enum(RENEWAL_STATUSES),
  name: z.string(),
  email: z.string(),
  until: z.string(),
  reference: z.string().describe("Of last season's order"),
  orderId: z.string().nullable().describe("The order that renews it"),
  holdId: z.string().nullable(),
  otherHoldId: z.string().nullable(),
  seats: z.array(z.object({
    section: z.string(),
    row: z.string(),
    number: z.string(),
    priceName: z.string(),
    id: z.int().nullable().describe("In the new season, if it is offered"),
    reason: z.enum(UNPLACED_REASONS).nullable().describe("Why it is not"),
    eventId: z.int().nullable().describe("The night that the reason is about"),
  })),
});

export function renewalJson(config: Config, renewal: Renewal): z.output<typeof renewalShape> {
  const { id, status, name, email, reference, holdId, otherHoldId } = renewal;
  return {
    ...{ id, status, name, email, reference, holdId, otherHoldId },
    url: renewalUrl(config, renewal),
    until: renewal.until.toISOString(),
    orderId: renewal.newOrderId,
    seats: renewal.seats.map((
      { section, row, number, priceName, heldId = null, reason = null, nightId = null },
    ) => (
      { section, row, number, priceName, id: heldId, reason, eventId: nightId }
    )),
  };
}
