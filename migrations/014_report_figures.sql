-- Every figure of the reports. It is one view so that one refresh sees one moment, at which the tickets
-- agree with the ledger. Each facet uses the columns that it needs:
--   category   valid tickets by category (label), and their lines' worth and its tax by each line's rate
--   sales      the same by when they were paid for
--   arrivals   the same tickets by when they were checked in
--   ledger     money by kind of entry (label). A refund by hand counts from when it is accepted
--   owed       money that should have gone back and has not (label "owed"), or went back twice ("overpaid")
-- Times are quarter hours, which add up to any time zone's hours and days.
create materialized view report_figures as
with valid as (
  select t.event_id, o.test_mode, o.currency, l.tax_percent, t.category,
    date_bin('15 minutes', coalesce(o.paid_at, o.created_at), 'epoch') as sold_at,
    date_bin('15 minutes', t.admitted_at, 'epoch') as admitted_at,
    count(*) filter (where l.kind = 'ticket') as tickets,
    sum(l.worth) as amount,
    -- As the ledger has it: a line gives up its tax in proportion to its worth.
    sum(round(l.tax::numeric * l.worth / greatest(l.amount, 1))) as tax,
    coalesce(sum(l.worth) filter (where l.kind = 'fee'), 0) as fees
  from tickets t join orders o on o.id = t.order_id
  join lines l on (l.order_id, coalesce(l.parent, l.number)) = (t.order_id, t.line)
  where t.status = 'valid'
  group by 1, 2, 3, 4, 5, 6, 7
)
select event_id, test_mode, currency, 'category' as facet, category as label, tax_percent,
  'epoch'::timestamptz as at, sum(tickets) as tickets,
  coalesce(sum(tickets) filter (where admitted_at is not null), 0) as admitted,
  sum(amount) as amount, sum(fees) as fees, sum(tax) as tax
from valid group by event_id, test_mode, currency, category, tax_percent
union all
select event_id, test_mode, currency, 'sales', '', 0, sold_at, sum(tickets), 0, sum(amount), 0, 0
from valid group by event_id, test_mode, currency, sold_at
union all
select event_id, test_mode, currency, 'arrivals', '', 0, admitted_at, sum(tickets), 0, 0, 0, 0
from valid where admitted_at is not null group by event_id, test_mode, currency, admitted_at
union all
select l.event_id, o.test_mode, o.currency, 'ledger', replace(l.kind, 'refund_due', 'refund'), 0, 'epoch', 0, 0,
  sum(case when l.kind = 'refund_due' then l.share else l.amount end), 0, 0
from ledger l join orders o on o.id = l.order_id where l.kind <> 'handed_back' group by 1, 2, 3, 5
union all
select d.event_id, o.test_mode, o.currency, 'owed', case when d.owed > 0 then 'owed' else 'overpaid' end, 0, 'epoch',
  0, 0, abs(sum(d.owed)), 0, 0
from debts d join orders o on o.id = d.order_id group by 1, 2, 3, 5;

create unique index on report_figures (event_id, facet, test_mode, currency, label, tax_percent, at);
