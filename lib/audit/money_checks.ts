import type { Check } from "./check.ts";

const PAYMENT = `format('the %s payment of order %s', p.method,
  (select reference from orders where id = any(p.order_ids) order by number limit 1))`;

export const MONEY_CHECKS: Check[] = [{
  invariant: 3,
  rule: "for each payment, what came in less what went back is what it pays for plus what is owed on it",
  query: `
    select format('%s: %s came and %s went back, but it pays for %s and owes %s', ${PAYMENT},
      p.amount, coalesce(back, 0), coalesce(shares, 0), p.owed) as finding
    from payments p
    left join (select payment_id, sum(share) as shares from ledger group by 1) as l on l.payment_id = p.id
    left join (
      select payment_id, sum(amount) as back from (
        select payment_id, amount from refunds where status in ('queued', 'sent', 'done')
        union all
        select payment_id, amount from reversals where not undone
      ) as went group by 1
    ) as b on b.payment_id = p.id
    where not p.incomplete and p.amount - coalesce(back, 0) <> coalesce(shares, 0) + p.owed`,
}, {
  invariant: 3,
  rule: "each payment's entries add up to it, and what moves between its lines is neither made nor lost",
  query: `
    select format('%s has %s in and %s owed; the ledger has %s in, %s owed and %s lost on the way',
      coalesce(${PAYMENT}, 'a missing payment'), p.amount, p.owed, came, l.owed, moved) as finding
    from payments p full join (
      select payment_id, coalesce(sum(amount) filter (where kind = 'payment'), 0) as came, sum(amount - share) as owed,
        coalesce(sum(amount) filter (where kind in ('exchange', 'offset', 'moved', 'kept')), 0) as moved,
        array_agg(order_id) as order_ids
      from ledger group by 1
    ) as l on l.payment_id = p.id
    where l.owed is distinct from p.owed or not l.order_ids <@ p.order_ids
      or (not p.incomplete and (came <> p.amount or moved <> 0))`,
}, {
  invariant: 3,
  rule: "no payment is owed to one order while it is short in another",
  query: `
    select format('%s is owed %s in one place and short %s in another', ${PAYMENT}, most, -least) as finding
    from payments p join (
      select payment_id, max(owed) as most, min(owed) as least from (
        select payment_id, sum(amount - share) as owed from ledger
        where kind not in ('refund_due', 'handed_back') group by payment_id, order_id, event_id
      ) as parts group by 1
    ) as d on d.payment_id = p.id where most > 0 and least < 0`,
}, {
  invariant: 3,
  rule: "a refund that waits to be handed back is owed in the ledger",
  query: `
    select format('order %s: %s waits to be handed back, and the ledger has %s', reference, sum(waits), sum(booked)) as finding
    from (
      select order_id, amount as waits, 0 as booked from refunds where status = 'to_hand_back' and payment_id is not null
      union all
      select order_id, 0, amount - share from ledger where kind in ('refund_due', 'handed_back') and source is not null
    ) as both_sides join orders o on o.id = order_id group by reference having sum(waits) <> sum(booked)`,
}, {
  invariant: 3,
  rule: "for each line, the payments' shares and what is still due add up to its worth",
  query: `
    select format('order %s, line %s is worth %s, and its payments'' shares are %s', o.reference,
      coalesce(l.number, s.line), l.worth, coalesce(s.shares, 0)) as finding
    from lines l full join (
      select order_id, line, sum(share) as shares, min(share) as least from (
        select order_id, line, sum(share) as share from ledger where line is not null group by 1, 2, payment_id
      ) as by_payment group by 1, 2
    ) as s on (s.order_id, s.line) = (l.order_id, l.number)
    join orders o on o.id = coalesce(l.order_id, s.order_id)
    where l.worth is null or s.least < 0 or coalesce(s.shares, 0) > l.worth
      or (coalesce(s.shares, 0) < l.worth and o.status <> 'pending')`,
}, {
  invariant: 3,
  rule: "a line has at most one live ticket, and without it is worth only what staff kept of its money",
  query: `
    select format('order %s, line %s is worth %s and has %s live tickets', o.reference, l.number, l.worth,
      coalesce(t.live, 0)) as finding
    from lines l join orders o on o.id = l.order_id left join (
      select order_id, line, count(*) as live from tickets where status <> 'void' group by 1, 2
    ) as t on (t.order_id, t.line) = (l.order_id, coalesce(l.parent, l.number))
    where t.live > 1 or (t.live is null and (l.kind in ('ticket', 'fee') or l.void_reason is not null)
      and l.worth > 0 and l.worth > (
      select coalesce(sum(share), 0) from ledger
      where (order_id, line) = (l.order_id, l.number) and kind = 'kept' and share > 0))`,
}, {
  invariant: 3,
  rule: "a line is worth no more than it was sold at, and what it has lost of an offer's discount",
  query: `
    select format('order %s, line %s was sold at %s and is worth %s', o.reference, l.number, l.amount, l.worth) as finding
    from lines l join orders o on o.id = l.order_id where l.worth > l.amount + coalesce((l.offer ->> 'lost')::bigint, 0)`,
}, {
  invariant: 3,
  rule:
    "a line without a ticket lives no longer than its part, and an add-on no longer than its night's tickets",
  query: `
    select format('order %s, line %s (%s) is live in a part that is %s', o.reference, l.number, l.kind,
      coalesce(p.status, 'missing')) as finding
    from lines l join orders o on o.id = l.order_id left join order_parts p on (p.order_id, p.event_id) = (o.id, l.event_id)
    where l.kind not in ('ticket', 'fee') and l.void_reason is null and (
      coalesce(p.status not in ('pending', 'paid') or p.status <> o.status, true) or (l.kind = 'add_on') <> exists (
        select from tickets where order_id = o.id and event_id = l.event_id and status <> 'void'))`,
}, {
  invariant: 3,
  rule: "each order's total is the sum of its lines",
  query: `
    select format('order %s: the total is %s, its lines %s', reference, total, coalesce(sold, 0)) as finding
    from orders o left join (select order_id, sum(amount) as sold from lines group by 1) as l on l.order_id = o.id
    where sold is distinct from total`,
}, {
  invariant: 3,
  rule: "only paid orders, and bookings whose tickets staff issued, have valid tickets",
  query: `
    select format('order %s is %s and has a %s ticket', o.reference, o.status, t.status) as finding
    from tickets t join orders o on o.id = t.order_id join order_parts p on (p.order_id, p.event_id) = (o.id, t.event_id)
    where t.status <> 'void' and (p.status <> o.status or t.status is distinct from case
      when o.status = 'paid' or (o.status = 'pending' and o.issued_at is not null) then 'valid'
      when o.status = 'pending' then 'pending' end)`,
}];
