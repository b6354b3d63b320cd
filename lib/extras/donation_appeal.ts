// Whether and how buyers are asked for a donation. The API takes one either way.
import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { Actor, Reader } from "@/lib/platform/database.ts";
import { amountSchema, lineSchema, MAX_INTEGER, textSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { staleVersion } from "@/lib/platform/refusal.ts";

export const MAX_SUGGESTIONS = 4;

const CACHE_KEY = "donation appeal";

export const appealSchema = z.object({
  asking: z.boolean(rule("Give true or false.")).describe("The checkout and the counter ask for a donation"),
  heading: lineSchema.default("").describe("If empty, Usher's own"),
  message: textSchema(500).default(""),
  amounts: z.array(amountSchema.min(1, rule("Give an amount above zero."))).max(MAX_SUGGESTIONS).default([])
    .describe("Suggested, in the seller's currency"),
  version: z.int().min(0).max(MAX_INTEGER).describe("0 until it has first been saved"),
});

export interface Appeal extends z.output<typeof appealSchema> {
  /** Of `amounts`. A sale in any other suggests none. */
  currency: string;
}

export async function readAppeal(sql: Reader): Promise<Appeal> {
  const [appeal] = await sql<Appeal[]>`
    select coalesce(asking, false) as asking, coalesce(heading, '') as heading, coalesce(message, '') as message,
      to_json(coalesce(amounts, '{}')) as amounts, coalesce(a.currency, seller.currency) as currency,
      coalesce(version, 0) as version
    from seller_defaults() as seller left join donation_appeal a on true`;
  return appeal;
}

/** Null if a sale in this currency is to ask for nothing. It reads the cache, so call it before a transaction. */
export async function appealFor({ cache, db }: Platform, currency: string): Promise<Appeal | null> {
  const appeal = await cache.get(CACHE_KEY, { ttlMs: 60_000 }, () => readAppeal(db.sql));
  if (!appeal.asking) return null;
  return appeal.currency === currency ? appeal : { ...appeal, currency, amounts: [] };
}

export function saveAppeal(
  { cache, db }: Platform,
  actor: Actor,
  { asking, heading, message, amounts, version }: z.output<typeof appealSchema>,
): Promise<Appeal> {
  const suggested = [...new Set(amounts)].sort((a, b) => a - b);
  return db.transaction({ actor }, async (tx) => {
    const { count } = await tx`
      insert into donation_appeal as old (asking, heading, message, amounts, currency, version)
      select ${asking}, ${heading}, ${message}, ${suggested}::int[], currency, 1 from seller_defaults()
      on conflict (id) do update set asking = excluded.asking, heading = excluded.heading, message = excluded.message,
        amounts = excluded.amounts, currency = excluded.currency, version = old.version + 1
      where old.version = ${version}`;
    if (count === 0) throw staleVersion();
    await cache.drop(tx, CACHE_KEY);
    return await readAppeal(tx);
  });
}
