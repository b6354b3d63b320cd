import type { Tx } from "@/lib/platform/database.ts";

/** Replaces the figures of these events. */
export async function countFigures(tx: Tx, ids: number[]): Promise<void> {
  await tx`delete from report_figures where event_id = any(${ids}::int[])`;
  await tx`
    insert into report_figures
    with paid as (
      select t.event_id, o.test_mode, o.currency, coalesce(o.paid_at, o.created_at) as sold_at, t.category, t.admitted_at,
        l.kind = 'ticket' as is_ticket, l.kind, l.tax_percent, l.tax, l.amount,
        case when o.status = 'pending' then 0 else l.worth end as paid
      from tickets t join orders o on o.id = t.order_id
      join lines l on (l.order_id, coalesce(l.parent, l.number)) = (t.order_id, t.line)
      where t.status = 'valid' and t.event_id = any(${ids}::int[])
      union all
      -- Only in these few orders is a line's money not simply the worth of a valid ticket.
      select l.event_id, o.test_mode, o.currency, coalesce(o.paid_at, o.created_at), t.category, null,
        false, l.kind, l.tax_percent, l.tax, l.amount, s.shares
      from (
        select order_id, line, sum(share) as shares from ledger
        where event_id = any(${ids}::int[])
          and order_id in (select id from orders where status = 'pending' union select order_id from ledger where kind = 'kept')
        group by 1, 2 having sum(share) > 0
      ) s join orders o on o.id = s.order_id join lines l on (l.order_id, l.number) = (s.order_id, s.line),
      lateral (
        select category, status from tickets where order_id = l.order_id and line = coalesce(l.parent, l.number)
        order by status = 'void', replaces is null, id limit 1
      ) t
      where o.status = 'pending' or t.status = 'void'
    ), counted as (
      select event_id, test_mode, currency, tax_percent, category,
        date_bin('15 minutes', sold_at, 'epoch') as sold_at,
        date_bin('15 minutes', admitted_at, 'epoch') as admitted_at,
        count(*) filter (where is_ticket) as tickets,
        sum(paid) as amount,
        -- As the ledger has it: a line's money has its tax in proportion.
        sum(round(tax::numeric * paid / greatest(amount, 1))) as tax,
        coalesce(sum(paid) filter (where kind = 'fee'), 0) as fees
      from paid group by 1, 2, 3, 4, 5, 6, 7
    )
    select event_id, test_mode, currency, 'category' as facet, category as label, tax_percent,
      'epoch'::timestamptz as at, sum(tickets) as tickets,
      coalesce(sum(tickets) filter (where admitted_at is not null), 0) as admitted,
      sum(amount) as amount, sum(fees) as fees, sum(tax) as tax
    from counted group by event_id, test_mode, currency, category, tax_percent
    union all
    select event_id, test_mode, currency, 'sales', '', 0, sold_at, sum(tickets), 0, sum(amount), 0, 0
    from counted group by event_id, test_mode, currency, sold_at
    union all
    select event_id, test_mode, currency, 'arrivals', '', 0, admitted_at, sum(tickets), 0, 0, 0, 0
    from counted where admitted_at is not null group by event_id, test_mode, currency, admitted_at
    union all
    select l.event_id, o.test_mode, o.currency, 'ledger', replace(l.kind, 'refund_due', 'refund'), 0, 'epoch', 0, 0,
      sum(case when l.kind = 'refund_due' then l.share else l.amount end), 0, 0
    from ledger l join orders o on o.id = l.order_id
    where l.kind <> 'handed_back' and l.event_id = any(${ids}::int[]) group by 1, 2, 3, 5
    union all
    select d.event_id, o.test_mode, o.currency, 'owed', case when d.owed > 0 then 'owed' else 'overpaid' end, 0, 'epoch',
      0, 0, abs(sum(d.owed)), 0, 0
    from debts d join orders o on o.id = d.order_id where d.event_id = any(${ids}::int[]) group by 1, 2, 3, 5`;
  await tx`delete from add_on_figures where event_id = any(${ids}::int[])`;
  await tx`insert into add_on_figures select * from add_on_sales where event_id = any(${ids}::int[])`;
}
