// Whether the venue sells gift cards, and on what terms.
import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { currencySchema } from "@/lib/platform/input.ts";
import { currencyExponent } from "@/lib/platform/money.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { cardAmountSchema } from "./card.ts";

export const CARD_SALES_CACHE = "gift card sales";

const MAX_SUGGESTIONS = 6;
const USUAL_AMOUNTS = [25, 50, 100];

export const cardSalesSchema = z.object({
  onSale: z.boolean().describe("Whether buyers can buy one online"),
  testMode: z.boolean().describe("Cards that are bought are then test cards, and no money moves"),
  currency: currencySchema,
  amounts: z.array(cardAmountSchema)
    .min(1, rule("Give at least one amount."))
    .max(MAX_SUGGESTIONS, rule("Give at most {limit} amounts.", { limit: MAX_SUGGESTIONS }))
    .describe("Those that are suggested"),
});

export interface CardSales extends z.output<typeof cardSalesSchema> {
  /** Some card exists, so a buyer may have one to spend. */
  inUse: boolean;
}

/** It may take a connection, so call it before a transaction, not inside one. */
export function getCardSales({ db, cache }: Pick<Platform, "db" | "cache">): Promise<CardSales> {
  return cache.get(CARD_SALES_CACHE, { ttlMs: 60_000 }, async () => {
    const [{ amounts, ...sales }] = await db.sql<
      (Omit<CardSales, "amounts"> & { amounts: number[] | null })[]
    >`
      select coalesce(on_sale, false) as on_sale, coalesce(test_mode, false) as test_mode,
        coalesce(s.currency, d.currency) as currency, amounts,
        exists (select from gift_cards) as in_use
      from seller_defaults() d left join gift_card_sales s on true`;
    const unit = 10 ** currencyExponent(sales.currency);
    return { ...sales, amounts: amounts ?? USUAL_AMOUNTS.map((amount) => amount * unit) };
  });
}

export function saveCardSales(
  { db, cache }: Pick<Platform, "db" | "cache">,
  actor: Actor,
  { onSale, testMode, currency, amounts }: z.output<typeof cardSalesSchema>,
): Promise<void> {
  const sorted = [...new Set(amounts)].sort((a, b) => a - b);
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    await tx`
      insert into gift_card_sales (on_sale, test_mode, currency, amounts)
      values (${onSale}, ${testMode}, ${currency}, ${sorted}::int[])
      on conflict (id) do update set on_sale = excluded.on_sale, test_mode = excluded.test_mode,
        currency = excluded.currency, amounts = excluded.amounts`;
    // Every page links to the cards while they are on sale, and any page may be cached.
    await cache.drop(tx, "");
  });
}
