import { totalOf } from "@/lib/ledger/balances.ts";
import type { Line, RateTotal } from "@/lib/ledger/line.ts";
import { sum } from "@/lib/platform/money.ts";
import type { Document } from "./document.ts";

/** A line with the amount and the tax that one document has of it. `sold` is its whole amount. */
export interface Item extends Line {
  sold: number;
}

export function itemsOf({ order, document }: { order: { lines: Line[] }; document: Document }): Item[] {
  const lines = new Map(order.lines.map((line) => [line.number, line]));
  return document.lines.map(({ line, amount, tax }) => (
    { ...lines.get(line)!, amount, tax, sold: lines.get(line)!.amount }
  ));
}

/** The highest rate first. */
export function ratesOf(items: RateTotal[]): RateTotal[] {
  return [...Map.groupBy(items, (item) => item.taxPercent)]
    .map(([taxPercent, own]) => ({ taxPercent, amount: totalOf(own), tax: sum(own.map(({ tax }) => tax)) }))
    .sort((a, b) => b.taxPercent - a.taxPercent);
}
