import { isValidBIC, isValidIBAN } from "ibantools";
import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { currencySchema, lineSchema, textSchema, timeZoneSchema } from "@/lib/platform/input.ts";

/** What a SEPA transfer has room for. */
export const MAX_HOLDER_LENGTH = 70;

export const sellerSchema = z.object({
  currency: currencySchema.describe("What a new event starts with"),
  timeZone: timeZoneSchema.describe(
    "The seller's clock, for takings and documents. A new event starts with it",
  ),
  accountHolder: lineSchema
    .max(MAX_HOLDER_LENGTH, rule("Use at most {maxLength} characters.", { maxLength: MAX_HOLDER_LENGTH }))
    .describe("If empty, the venue's name"),
  iban: lineSchema.overwrite((text) => text.toUpperCase().replace(/^IBAN:?|[\s-]/g, ""))
    .refine((iban) => !iban || isValidIBAN(iban), rule("This is not a valid IBAN. Check it for a slip.")),
  bic: lineSchema.overwrite((text) => text.toUpperCase().replace(/\s/g, ""))
    .refine((bic) => !bic || isValidBIC(bic), rule("Give a BIC of 8 or 11 characters, or leave this empty.")),
  bankDetails: textSchema(300).describe("Free text, such as a sort code and an account number"),
});

/** The seller's currency, clock and bank account. */
export type Seller = z.output<typeof sellerSchema>;

/** `chosen` is false while the currency and the clock are only those of the first event. */
export async function readSeller(sql: Reader): Promise<Seller & { chosen: boolean }> {
  const [seller] = await sql<(Seller & { chosen: boolean })[]>`
    select d.currency, d.time_zone, coalesce(account_holder, '') as account_holder, coalesce(iban, '') as iban,
      coalesce(bic, '') as bic, coalesce(bank_details, '') as bank_details, s.id is not null as chosen
    from seller_defaults() d left join seller s on true`;
  return seller;
}

/** Changes the fields that are given. Documents already issued keep what they show. */
export async function saveSeller(tx: Tx, given: Partial<Seller>): Promise<void> {
  const changes = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  if (Object.keys(changes).length === 0) return;
  const { currency, timeZone } = await readSeller(tx);
  await tx`
    insert into seller ${tx({ currency, timeZone, ...changes })} on conflict (id) do update set ${
    tx(changes)
  }`;
}
