// Which of the ledger's entries are takings, and which of those are asked for.
import type { PendingQuery, Row } from "postgres";
import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { currencySchema } from "@/lib/platform/input.ts";
import { daySchema, inOrder } from "@/lib/reports/scope.ts";

/** Money that came or went. */
export const MONEY_MOVEMENTS = ["payment", "refund", "refund_failed", "dispute", "dispute_won"] as const;
/** Money that stayed, and came to pay for something else. Together they add up to nothing, but may change the tax. */
export const CREDIT_MOVEMENTS = ["credit_given", "credit_spent", "moved"] as const;
/** A sale or a refund, with its tax, for which no money came or went: what is owed on a gift card changed instead. */
export const GIFT_CARD_MOVEMENTS = ["gift_card_spent", "gift_card_refund"] as const;
export const MOVEMENTS = [...MONEY_MOVEMENTS, ...CREDIT_MOVEMENTS, ...GIFT_CARD_MOVEMENTS];

/** The names by which several movements are asked for at once. */
const GROUPS = { money: MONEY_MOVEMENTS, credit: CREDIT_MOVEMENTS, gift_cards: GIFT_CARD_MOVEMENTS };

export type Movement = typeof MOVEMENTS[number];

const FROM_THE_LIST = rule("Choose one from the list.");
const codeSchema = z.string().regex(/^[a-z_]{1,40}$/, FROM_THE_LIST);

export const bookQuerySchema = z.object({
  testMode: z.enum(["true", "false"], rule("Give true or false.")).optional()
    .describe("True for test sales, in place of real ones"),
  currency: currencySchema.optional().describe("This currency alone"),
});

const periodFields = {
  from: daySchema.describe("A date on the seller's clock. Without it, from the beginning"),
  to: daySchema.describe("Included"),
  ...bookQuerySchema.shape,
  show: z.guid(FROM_THE_LIST).optional().describe("The id of a show, for its money alone"),
};

export const takingsQuerySchema = z.object(periodFields).check(inOrder);

export const entryQuerySchema = z.object({
  ...periodFields,
  method: codeSchema.optional(),
  movement: z.enum([...MOVEMENTS, "money", "credit", "gift_cards"], FROM_THE_LIST).optional()
    .describe(
      "`money` is all that came or went, `credit` all that only moved between tickets, and `gift_cards` all that those paid or got",
    ),
  kind: codeSchema.optional(),
  taxPercent: z.string().regex(/^\d{1,3}(\.\d{1,20})?$/, rule("Give a rate such as 13.5.")).optional(),
  after: z.string().regex(/^[12]\d{3}-\d\d-\d\d_\d{1,15}$/, rule("This is not a page of this list."))
    .refine(
      (after) => daySchema.safeParse(after.slice(0, 10)).success,
      rule("This is not a page of this list."),
    )
    .optional().describe("The `next` of the previous page"),
}).check(inOrder);

export type BookQuery = z.output<typeof bookQuerySchema>;
export type TakingsQuery = z.output<typeof takingsQuerySchema>;
export type EntryQuery = z.output<typeof entryQuerySchema>;

export function movementsOf(asked: EntryQuery["movement"]): readonly Movement[] {
  if (asked === "money" || asked === "credit" || asked === "gift_cards") return GROUPS[asked];
  return asked ? [asked] : MOVEMENTS;
}

/** A condition on anything that has a `test_mode` and a `currency`. */
export function inBook(sql: Reader, { testMode, currency }: BookQuery): PendingQuery<Row[]> {
  return sql`test_mode = ${testMode === "true"} ${currency ? sql`and currency = ${currency}` : sql``}`;
}

/** A condition on `book_entries` or their sums. Money that was paid elsewhere and imported is never takings. */
export function selected(sql: Reader, query: EntryQuery): PendingQuery<Row[]> {
  const { from, to, show, method, movement, kind, taxPercent } = query;
  const movements = movementsOf(movement);
  return sql`${inBook(sql, query)} and method <> 'elsewhere' and movement = any(${[...movements]}::text[])
    ${from ? sql`and day >= ${from}::text::date` : sql``}
    ${to ? sql`and day <= ${to}::text::date` : sql``}
    ${show ? sql`and event_id = any(array(select id from events where show_id = ${show}))` : sql``}
    ${method ? sql`and method = ${method}` : sql``}
    ${kind ? sql`and kind = ${kind}` : sql``}
    ${taxPercent ? sql`and tax_percent = ${taxPercent}::text::numeric` : sql``}`;
}
