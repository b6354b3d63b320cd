import { z } from "zod";
import { codesSchema } from "@/lib/gift_cards/codes.ts";
import { rule } from "@/lib/i18n/message.ts";
import { eventIdOfHold } from "@/lib/inventory/hold.ts";
import { newsWording } from "@/lib/orders/news.ts";
import { phoneSchema } from "@/lib/orders/phone.ts";
import { termsFor } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { newId } from "@/lib/platform/ids.ts";
import { emailSchema, integerIdSchema, lineSchema, nameSchema, textSchema } from "@/lib/platform/input.ts";
import { MAX_HOLDS } from "./basket.ts";
import type { Placed } from "./place_orders.ts";
import { extrasSchema } from "./price_extras.ts";
import { startPayment } from "./start_payment.ts";
import { submitOrder } from "./submit_order.ts";

const concessionSchema = z.object({
  holdId: z.string().max(36).optional().describe("Needed where several of the holds have this seat id"),
  seatId: integerIdSchema,
  name: lineSchema,
});

export const checkoutSchema = z.object({
  name: nameSchema,
  email: emailSchema,
  phone: phoneSchema.optional(),
  marketing: z.boolean(rule("Give true or false.")).optional().describe("True if the buyer asked for news"),
  marketingWording: textSchema(1000).optional().describe("The words that they agreed to, if not Usher's own"),
  payment: lineSchema.optional().describe(
    "test, test_decline, stripe or offline; not needed for a free order",
  ),
  promoCode: lineSchema.optional(),
  giftCards: codesSchema.optional().describe(
    "They pay first, in this order, and `payment` is only for the rest",
  ),
  expectedDue: z.int().min(0).optional().describe("What the buyer saw was left to pay after the gift cards"),
  concessions: z.array(concessionSchema).max(200 * MAX_HOLDS).optional(),
  ...extrasSchema.shape,
  expectedTotal: z.int().min(0).optional().describe("The total that the buyer saw"),
  language: z.string().max(35).optional().describe(
    "Such as de, for the order's mail. By default from Accept-Language. One that is not offered becomes the main one",
  ),
});

export const holdIdsSchema = z.array(z.string().max(36), rule("Give the ids of the holds."))
  .min(1, rule("Give the ids of the holds."))
  .max(MAX_HOLDS, rule("A basket may have at most {limit} holds.", { limit: MAX_HOLDS }))
  .refine((ids) => new Set(ids).size === ids.length, rule("Name each hold once."));

export const basketCheckoutSchema = checkoutSchema.extend({ holds: holdIdsSchema });

export type CheckoutInput = z.output<typeof checkoutSchema>;

/** Undefined unless the buyer asked for news. */
export function agreedWording(
  { languages }: PaymentServices,
  { marketing, marketingWording }: Pick<CheckoutInput, "marketing" | "marketingWording">,
  language: string,
): string | undefined {
  return marketing ? marketingWording || newsWording(languages, language) : undefined;
}

/**
 * Turns holds into one order, all or nothing. A repeat gives the same order, and the same page to pay on.
 * `language` is the request's, for an input that names none.
 */
export async function checkOut(
  services: PaymentServices,
  holdIds: string[],
  input: CheckoutInput,
  language: string,
): Promise<Placed> {
  const spoken = services.languages.choose(input.language || language);
  const placed = await submitOrder(services, {
    ...input,
    orderId: newId(eventIdOfHold(holdIds[0])),
    holdIds,
    language: spoken,
    newsWording: agreedWording(services, input, spoken),
    channel: "web",
    terms: (events, due, now) => termsFor(services, events, input.payment, due, now),
  });
  if (placed.order.status !== "pending") return placed;
  return { ...placed, order: await startPayment(services, placed.order) };
}
