import type { Database } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { readBooks } from "./close_days.ts";
import { MONEY_MOVEMENTS, type Movement, selected, type TakingsQuery } from "./selection.ts";
import { allSums, lastSummed } from "./sums.ts";

/** Money out is negative. The amount includes the tax. */
export interface Taxed {
  amount: number;
  tax: number;
}

/** One day's entries of one sort, added up. */
export interface Taking extends Taxed {
  date: string;
  currency: string;
  /** The way of paying; or "exchange" or "internal" where money only moved between lines. */
  method: string;
  movement: Movement;
  /** That of the line that it paid for, or "unallocated". */
  kind: string;
  taxPercent: number;
}

/** By the day that money moved, up to this moment. */
export function listTakings(db: Database, query: TakingsQuery): Promise<Taking[]> {
  return readBooks(db, async (tx) =>
    await tx<Taking[]>`
      select day::text as date, currency, method, movement, kind, tax_percent, sum(amount) as amount, sum(tax) as tax
      from ${allSums(tx, await lastSummed(tx))} where ${selected(tx, query)}
      group by day, currency, method, movement, kind, tax_percent having sum(amount) <> 0 or sum(tax) <> 0
      order by day, currency, method, movement, kind desc, tax_percent desc`);
}

export function addUp(items: Taxed[]): Taxed {
  return { amount: sum(items.map(({ amount }) => amount)), tax: sum(items.map(({ tax }) => tax)) };
}

/** Whether money came or went. */
export function isMoney({ movement }: Pick<Taking, "movement">): boolean {
  return MONEY_MOVEMENTS.some((each) => each === movement);
}
