-- Every figure of the reports. It is one view so that one refresh sees one moment, at which the tickets
-- agree with the ledger. Each facet uses the columns that it needs:
--   category   valid tickets by category (label) and tax rate; amount is what was paid less what went back
--   sales      the same tickets by when they were paid for
--   arrivals   the same tickets by when they were checked in
--   ledger     money by kind of entry (label)
--   owed       money that should have gone back and has not
-- Times are quarter hours, which add up to any time zone's hours and days.
create materialized view report_figures as
with valid as (
  select o.event_id, o.test_mode, o.currency, o.tax_percent, t.category,
    date_bin('15 minutes', coalesce(o.paid_at, o.created_at), 'epoch') as sold_at,
    date_bin('15 minutes', t.admitted_at, 'epoch') as admitted_at,
    count(*) as tickets,
    sum(t.price + t.fee - t.refunded) as amount,
    -- A partial refund comes off the price before the fee.
    sum(least(t.fee, t.price + t.fee - t.refunded)) as fees
  from tickets t join orders o on o.id = t.order_id
  where t.status = 'valid'
  group by 1, 2, 3, 4, 5, 6, 7
)
select event_id, test_mode, currency, 'category' as facet, category as label, tax_percent,
  'epoch'::timestamptz as at, sum(tickets) as tickets,
  coalesce(sum(tickets) filter (where admitted_at is not null), 0) as admitted,
  sum(amount) as amount, sum(fees) as fees
from valid group by event_id, test_mode, currency, category, tax_percent
union all
select event_id, test_mode, currency, 'sales', '', 0, sold_at, sum(tickets), 0, sum(amount), 0
from valid group by event_id, test_mode, currency, sold_at
union all
select event_id, test_mode, currency, 'arrivals', '', 0, admitted_at, sum(tickets), 0, 0, 0
from valid where admitted_at is not null group by event_id, test_mode, currency, admitted_at
union all
select o.event_id, o.test_mode, o.currency, 'ledger', l.kind, 0, 'epoch', 0, 0, sum(l.amount), 0
from ledger l join orders o on o.id = l.order_id group by o.event_id, o.test_mode, o.currency, l.kind
union all
select event_id, test_mode, currency, 'owed', '', 0, 'epoch', 0, 0, sum(owed), 0
from orders where owed <> 0 group by event_id, test_mode, currency;

create unique index on report_figures (event_id, facet, test_mode, currency, label, tax_percent, at);

-- At most one row: the latest refresh.
create table report_refresh (
  id boolean primary key default true check (id),
  started_at timestamptz not null,
  duration_ms integer not null
);
