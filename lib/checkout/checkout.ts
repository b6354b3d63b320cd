import { msg } from "@/lib/i18n/message.ts";
import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import type { OrderRequest } from "./draft_order.ts";
import type { Placed } from "./place_orders.ts";
import { submitOrder } from "./submit_order.ts";
import { eventIdOf, newId } from "@/lib/platform/ids.ts";
import { emailSchema, integerIdSchema, lineSchema, nameSchema } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { PAY_LATER, termsFor } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { placeWithPayment } from "./place_with_payment.ts";
import { startPayment } from "./start_payment.ts";

export { type PaymentChoice, paymentChoices } from "@/lib/payments/choices.ts";

export const checkoutSchema = z.object({
  name: nameSchema,
  email: emailSchema,
  payment: lineSchema.optional().describe(
    "test, test_decline, stripe or offline; not needed for a free order",
  ),
  promoCode: lineSchema.optional(),
  concessions: z.array(z.object({ seatId: integerIdSchema, name: lineSchema })).max(200).optional(),
  expectedTotal: z.int().min(0).optional().describe("The total that the buyer saw"),
});

export type CheckoutInput = z.output<typeof checkoutSchema>;

/** Turns a hold into an order. A repeat gives the same order, and the same page to pay on. */
export async function checkOut(
  services: PaymentServices,
  holdId: string,
  input: CheckoutInput,
): Promise<Placed> {
  const event = await getEventById(services, eventIdOf(holdId, msg("There is no such hold.")));
  const { payment } = input;
  const request = { ...input, orderId: newId(event.id), holdId, channel: "web" } as const;
  const placed = payment === PAY_LATER || services.payments.providers.has(payment ?? "")
    ? await placeAlone(services, event, request)
    : await submitOrder(services, event, {
      ...request,
      terms: (current, total, now) => termsFor(services, current, payment, total, now),
    });
  if (placed.order.status !== "pending") return placed;
  return { ...placed, order: await startPayment(services, placed.order) };
}

/** An order that will wait for its money needs more rows than the shared transaction writes. */
async function placeAlone(
  services: PaymentServices,
  event: Event,
  request: Omit<OrderRequest, "terms">,
): Promise<Placed> {
  const stock = await services.inventory.stockOf(event);
  const result = await services.db.transaction({ idempotent: true, byIndex: true }, async (tx) => {
    const placed = await orRefusal(() => placeWithPayment(tx, services, stock, request));
    // This refusal must commit: it notes the total that the buyer has now seen.
    if (placed instanceof Refusal && placed.code !== "total_changed") throw placed;
    return placed;
  });
  if (result instanceof Refusal) throw result;
  return result;
}
