import type { Fragment } from "postgres";
import { z } from "zod";
import type { Reader } from "@/lib/platform/database.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { type Renewal, RENEWAL_STATUSES, renewalRows, type RenewalStatus } from "./renewal.ts";

const PAGE_SIZE = 100;

export const renewalQuery = z.object({
  q: lineSchema.optional().describe("Part of a name, an address, a phone number or an order's reference"),
  show: z.enum([...RENEWAL_STATUSES, "seats_unplaced", "no_address", ""]).optional().describe(
    "A status; or those with a seat that could not be offered; or those yet to answer whom no mail reaches",
  ),
  after: z.string().regex(/^\d{1,9}$/).optional().describe("The `next` of the previous page"),
});

export interface RenewalProgress {
  /** Seats, whatever has become of them since. */
  offered: number;
  unplaced: number;
  /** Subscribers. */
  total: number;
  toClaim: number;
  noAddress: number;
  byStatus: Record<RenewalStatus, number>;
  until: Date | null;
  /** A rehearsal with real subscribers. */
  silent: boolean;
}

/** Those who have yet to answer, and whom no mail reaches. */
function toRing(sql: Reader): Fragment {
  return sql`(email = '' and status in ('waiting', 'offered', 'unplaced'))`;
}

export async function renewalProgress(sql: Reader, seasonId: number): Promise<RenewalProgress> {
  const rows = await sql<(Omit<RenewalProgress, "byStatus"> & { status: RenewalStatus })[]>`
    select status, count(*) as total, count(*) filter (where waiting) as to_claim, max(until) as until,
      count(*) filter (where ${toRing(sql)}) as no_address, bool_or(silent) as silent,
      sum(jsonb_array_length(jsonb_path_query_array(seats, '$[*].heldId'))) as offered,
      sum(jsonb_array_length(jsonb_path_query_array(seats, '$[*].reason'))) as unplaced
    from ${renewalRows(sql)} where season_id = ${seasonId} group by status order by until desc`;
  const all = (figure: "offered" | "unplaced" | "total" | "toClaim" | "noAddress"): number =>
    rows.reduce((total, row) => total + row[figure], 0);
  const counts = RENEWAL_STATUSES.map((
    each,
  ) => [each, rows.find(({ status }) => status === each)?.total ?? 0]);
  return {
    offered: all("offered"),
    unplaced: all("unplaced"),
    total: all("total"),
    toClaim: all("toClaim"),
    noAddress: all("noAddress"),
    byStatus: Object.fromEntries(counts),
    until: rows[0]?.until ?? null,
    silent: rows.some(({ silent }) => silent),
  };
}

export async function isAnyRenewalOn(sql: Reader): Promise<boolean> {
  return (await sql`select from renewals where until > now() limit 1`).length > 0;
}

/** Of one season, or with null of all whose deadline has not passed. */
export async function listRenewals(
  sql: Reader,
  seasonId: number | null,
  { q = "", show = "", after }: z.output<typeof renewalQuery>,
): Promise<Paged<Renewal>> {
  const rows = await sql<Renewal[]>`
    select * from ${renewalRows(sql)}
    where ${seasonId === null ? sql`until > now()` : sql`season_id = ${seasonId}`} and number > ${
    Number(after ?? 0)
  }
      and strpos(lower(concat_ws(' ', name, email, phone, reference)), lower(${q})) > 0
      and case ${show}::text when '' then true when 'no_address' then ${toRing(sql)}
        when 'seats_unplaced' then jsonb_path_exists(seats, '$[*].reason') else status = ${show} end
    order by number limit ${PAGE_SIZE + 1}`;
  return toPage(rows, PAGE_SIZE, ({ number }) => String(number));
}
