import type { Check } from "./check.ts";

export const DOCUMENT_CHECKS: Check[] = [
  {
    invariant: 3,
    rule: "an order's documents add up to what its lines are worth, and to the tax in that",
    query: `
    with listed as (
      select order_id, (item ->> 'line')::int as line, sum((item ->> 'amount')::bigint) as amount,
        sum((item ->> 'tax')::bigint) as tax
      from documents, jsonb_array_elements(lines) as item where coalesce(reason, '') <> 'settles_invoice' group by 1, 2
    ), documented as (
      select order_id, count(*) filter (where lines is null) as whole from documents group by 1
    )
    select format('order %s, line %s is worth %s, and its documents say %s', o.reference, l.number, l.worth,
      whole * l.amount + coalesce(x.amount, 0)) as finding
    from documented d join lines l using (order_id) join orders o on o.id = l.order_id
    left join listed x on (x.order_id, x.line) = (l.order_id, l.number)
    where whole * l.amount + coalesce(x.amount, 0) <> l.worth
      or abs((whole * l.tax + coalesce(x.tax, 0)) * l.amount::numeric - l.tax::numeric * l.worth) * 2 > l.amount`,
  },
  {
    invariant: 3,
    rule: "every paid order has a receipt",
    query: `
    select format('order %s has none', reference) as finding from orders o
    where paid_at is not null and channel <> 'import' and exists (select from lines where order_id = o.id)
      and not exists (select from documents where order_id = o.id and kind = 'receipt')`,
  },
  {
    invariant: 3,
    rule: "real documents are numbered without gaps",
    query: `
    select format('%s numbers %s to %s are on %s documents, and %s have none', s.kind, unbroken_from, last_number,
      count(d.number), count(d.kind) - count(d.number)) as finding
    from document_series s
    left join documents d on not d.test_mode and d.kind = s.kind and coalesce(d.number >= unbroken_from, s.confirmed)
    where not s.test_mode group by s.test_mode, s.kind
    having count(d.kind) <> last_number - unbroken_from + 1 or count(d.number) <> count(d.kind) or max(d.number) > last_number`,
  },
];
