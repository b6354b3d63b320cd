import { rule } from "@/lib/i18n/message.ts";
import { z } from "zod";
import type { Billing } from "@/lib/orders/booking.ts";
import { phoneSchema } from "@/lib/orders/phone.ts";
import { emailSchema, lineSchema, textSchema, typedAddressSchema } from "@/lib/platform/input.ts";

const billingSchema = z.object({
  organisation: lineSchema.default(""),
  address: textSchema(500).default(""),
  taxNumber: lineSchema.default(""),
});

/** Somebody at the counter need give neither a name nor an address. */
export const buyerSchema = z.object({
  name: lineSchema.optional(),
  email: typedAddressSchema.refine(
    (text) => text === "" || emailSchema.safeParse(text).success,
    rule("Enter an email address such as name@example.org, or leave it empty."),
  ).optional(),
  phone: phoneSchema.optional(),
  note: textSchema(2000).optional().describe("For staff alone. The buyer never sees it"),
  billing: billingSchema.nullable().optional().describe("Whom an invoice is made out to"),
});

/** Three empty fields are no billing address. */
export function billingOf(billing: Billing | null | undefined): Billing | null {
  return billing && Object.values(billing).some(Boolean) ? billing : null;
}
