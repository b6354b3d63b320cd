import type { PendingQuery, Row } from "postgres";
import type { Reader } from "@/lib/platform/database.ts";

/** One add-on at one rate of tax. `revenue` is what was paid less what went back, with its `tax`. */
export interface AddOnSold {
  name: string;
  taxPercent: number;
  count: number;
  revenue: number;
  tax: number;
}

/** `rest` follows FROM, and names `add_on_sales` or its latest copy, `add_on_figures`, as `f`. */
export async function sumAddOns(sql: Reader, rest: PendingQuery<Row[]>): Promise<AddOnSold[]> {
  return [
    ...await sql<AddOnSold[]>`
      select f.name, f.tax_percent, sum(f.count) as count, sum(f.revenue) as revenue, sum(f.tax) as tax from ${rest}
      group by 1, 2 having sum(f.count) > 0 or sum(f.revenue) > 0 order by 1, 2`,
  ];
}
