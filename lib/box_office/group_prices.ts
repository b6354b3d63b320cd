// What staff, but not buyers, may ask of a sale's prices.
import { z } from "zod";
import { MAX_HOLDS } from "@/lib/checkout/basket.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import { STAFF_ORDER_LIMIT } from "@/lib/inventory/hold_places.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { integerIdSchema, lineSchema, nameSchema } from "@/lib/platform/input.ts";
import { sum } from "@/lib/platform/money.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";

const MAX_TICKETS = STAFF_ORDER_LIMIT * MAX_HOLDS;
const MAX_COUNTS = 500;
const NOT_A_COUNT = rule("Give a whole number of tickets.");

const price = {
  name: lineSchema.default("").describe("A price's name. By default, the standard price"),
  free: z.boolean().optional().describe("Costs nothing, and needs a waiverReason"),
};

export const groupPricesSchema = z.object({
  concessions: z.array(z.object({ holdId: z.string().max(36).optional(), seatId: integerIdSchema, ...price }))
    .max(MAX_TICKETS).optional(),
  counts: z.array(z.object({
    ...price,
    count: z.int(NOT_A_COUNT).min(0, NOT_A_COUNT),
    categories: z.array(nameSchema).optional().describe("Takes only seats of these categories"),
    eventId: integerIdSchema.optional().describe("Takes only seats of this event"),
  })).max(MAX_COUNTS).optional()
    .describe("So many tickets at a price, among the seats that have no concession. The rest are standard"),
  waiveFee: z.boolean().optional().describe("Charges no booking fee, and needs a waiverReason"),
  waiverReason: lineSchema.optional().describe("Kept on the order and in the audit log"),
});

export type GroupPrices = z.output<typeof groupPricesSchema>;

/** What staff let off one event's part of an order. */
export interface Waiver {
  eventId: number;
  reason: string;
  freeTickets: number;
  /** What the free tickets would have cost, without their fees. */
  prices: number;
  fees: number;
}

export function requireWaiverReason(
  { concessions = [], counts = [], waiveFee, waiverReason }: GroupPrices,
): void {
  const waives = waiveFee || concessions.some(({ free }) => free) ||
    counts.some(({ free, count }) => free && count > 0);
  if (!waives || waiverReason) return;
  throw invalidField("waiverReason", msg("Say why the fee is waived or tickets are free."));
}

/** A complimentary sale needs no reason, and without one is no waiver. */
export function waiversOf({ lines }: Pick<Order, "lines">): Waiver[] {
  const waived = lines.flatMap(({ eventId, waiver }) => waiver?.reason ? [{ eventId, ...waiver }] : []);
  return [...Map.groupBy(waived, ({ eventId }) => eventId)].map(([eventId, own]) => ({
    eventId,
    reason: own[0].reason,
    freeTickets: own.filter(({ price }) => price > 0).length,
    prices: sum(own.map(({ price }) => price)),
    fees: sum(own.map(({ fee }) => fee)),
  }));
}

export async function recordWaivers(tx: Tx, order: Order): Promise<void> {
  for (const { eventId, reason, freeTickets, prices, fees } of waiversOf(order)) {
    await recordAct(tx, {
      action: "waived",
      kind: "order",
      subject: order.reference,
      eventId,
      details: {
        waiver_reason: reason,
        ...freeTickets > 0 && { free_tickets: freeTickets, waived_prices: prices },
        ...fees > 0 && { waived_fees: fees },
      },
    });
  }
}
