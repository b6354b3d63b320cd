-- Add-ons are the venue's own trade, so reports and settlements show them beside an event's revenue, not in it.
create view add_on_sales as
select l.event_id, o.test_mode, o.currency, l.name, l.tax_percent,
  count(*) filter (where l.void_reason is null and (o.paid_at is not null or o.issued_at is not null)) as count,
  sum(paid.shares)::bigint as revenue, sum(tax_in(l, paid.shares))::bigint as tax
from lines l join orders o on o.id = l.order_id, lateral (
  select coalesce(sum(share), 0) as shares from ledger where order_id = l.order_id and line = l.number
) as paid
where l.add_on_id is not null group by 1, 2, 3, 4, 5;

-- Refreshed with `report_figures`.
create materialized view add_on_figures as select * from add_on_sales;
create unique index on add_on_figures (event_id, test_mode, currency, name, tax_percent);
