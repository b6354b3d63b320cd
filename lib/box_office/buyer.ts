import { rule } from "@/lib/i18n/message.ts";
import { z } from "zod";
import { emailSchema, lineSchema, typedAddressSchema } from "@/lib/platform/input.ts";

/** Somebody at the counter need give neither a name nor an address. */
export const buyerSchema = z.object({
  name: lineSchema.optional(),
  email: typedAddressSchema.refine(
    (text) => text === "" || emailSchema.safeParse(text).success,
    rule("Enter an email address such as name@example.org, or leave it empty."),
  ).optional(),
});
