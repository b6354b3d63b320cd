import type { Check } from "./check.ts";

export const BOOK_CHECKS: Check[] = [{
  invariant: 3,
  rule: "the sums that the books keep are those of the ledger",
  query: `
    select format('event %s on %s: the kept sums are out by %s entries, %s in money, %s in tax and %s in shares',
      event_id, day, sum(entries), sum(amount), sum(tax), sum(share)) as finding
    from (
      select day, event_id, entries, amount, tax, share from ledger_sums
      union all
      select day, event_id, -1, -amount, -tax, -share from ledger where id <= (select last_entry from ledger_summed)
    ) as both_sides
    group by day, event_id having (sum(entries), sum(amount), sum(tax), sum(share)) <> (0, 0, 0, 0)`,
}];
