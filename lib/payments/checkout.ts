import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import type { Terms } from "@/lib/orders/draft_order.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import type { Placed } from "@/lib/orders/place_orders.ts";
import { submitOrder } from "@/lib/orders/submit_order.ts";
import { eventIdOf, newId } from "@/lib/platform/ids.ts";
import { emailSchema, integerIdSchema, lineSchema, nameSchema } from "@/lib/platform/input.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";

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

export interface PaymentChoice {
  /** The value of `payment`. */
  name: string;
  label: string;
  hint: string;
}

/** The ways in which a buyer may pay for this event. */
export function paymentChoices(_services: OrderServices, event: Event): PaymentChoice[] {
  return !event.testMode ? [] : [
    { name: "test", label: "Test payment", hint: "No money moves." },
    { name: "test_decline", label: "Test a declined card", hint: "See what a refused buyer sees." },
  ];
}

export async function checkOut(
  services: OrderServices,
  holdId: string,
  input: CheckoutInput,
): Promise<Placed> {
  const event = await getEventById(services, eventIdOf(holdId, "hold"));
  const terms = (event: Event, total: number): Terms => {
    if (total === 0) return { provider: "free" };
    if (!paymentChoices(services, event).some(({ name }) => name === input.payment)) {
      throw invalidField("payment", "Choose one of this event's ways to pay.", "payment_unavailable");
    }
    if (input.payment === "test") return { provider: "test" };
    throw new Refusal("declined", "payment_declined", "The payment was declined. Your seats are still held.");
  };
  return await submitOrder(services, event, {
    ...input,
    orderId: newId(event.id),
    holdId,
    channel: "web",
    terms,
  });
}
