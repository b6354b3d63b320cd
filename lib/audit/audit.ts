import type { Database, Tx } from "@/lib/platform/database.ts";

/** `findings` is empty if the rule holds. They name orders by reference, since ids are secrets. */
export interface CheckResult {
  invariant: number;
  rule: string;
  findings: string[];
}

interface Check {
  invariant: number;
  rule: string;
  /** Selects one column, `finding`. It must share no code with what writes the tables. */
  query: string;
}

const MAX_FINDINGS = 10;

const LIVE_HOLD_PLACES = `
  select h.id as hold_id, h.event_id, unnest(h.place_ids) as place_id from holds h
  where h.order_id is null and h.expires_at > clock_timestamp()`;

const CHECKS: Check[] = [{
  invariant: 1,
  rule: "no place has two owners",
  query: `
    select format('event %s, place %s has %s owners', event_id, place_id, count(*)) as finding from (
      select event_id, place_id from tickets where status = 'valid'
      union all
      select t.event_id, t.place_id from tickets t join orders o on o.id = t.order_id
      where t.status = 'pending' and o.pay_by > clock_timestamp()
      union all
      select event_id, place_id from (${LIVE_HOLD_PLACES}) as held
    ) as owners group by event_id, place_id having count(*) > 1`,
}, {
  invariant: 1,
  rule: "sold places and valid tickets match",
  query: `
    select format('event %s, place %s is %s', coalesce(p.event_id, t.event_id), coalesce(p.id, t.place_id),
      case when p.id is null then 'on a valid ticket but not sold to its order' else 'sold with no valid ticket' end
    ) as finding
    from (select * from places where state = 'sold') as p
    full join (select * from tickets where status = 'valid') as t
      on (t.event_id, t.place_id, t.order_id) = (p.event_id, p.id, p.owner)
    where p.id is null or t.id is null`,
}, {
  invariant: 1,
  rule: "a live hold has all of its places",
  query: `
    select format('event %s, place %s is missing from its hold', h.event_id, h.place_id) as finding
    from (${LIVE_HOLD_PLACES}) as h left join places p on (p.event_id, p.id) = (h.event_id, h.place_id)
    where p.state is distinct from 'held' or p.owner is distinct from h.hold_id`,
}, {
  invariant: 3,
  rule: "each order's ledger equals what its buyer still has",
  query: `
    select format('order %s: the ledger has %s, the buyer %s', reference, coalesce(kept, 0),
      coalesce(worth, 0) + owed) as finding
    from orders o
    left join (select order_id, sum(amount) as kept from ledger group by 1) as l on l.order_id = o.id
    left join (
      select order_id, sum(price + fee - refunded) as worth from tickets where status = 'valid' group by 1
    ) as t on t.order_id = o.id
    where coalesce(kept, 0) <> coalesce(worth, 0) + owed`,
}, {
  invariant: 3,
  rule: "each order's refunded amount is what its ledger has given back",
  query: `
    select format('order %s: the ledger has refunded %s, the order %s', reference, coalesce(back, 0), refunded) as finding
    from orders o left join (
      select order_id, -sum(amount) as back from ledger
      where kind in ('refund', 'refund_failed', 'provider_refund', 'provider_refund_failed') group by 1
    ) as l on l.order_id = o.id
    where coalesce(back, 0) <> refunded`,
}, {
  invariant: 3,
  rule: "every refund in the ledger has gone, or is on its way, to the buyer",
  query: `
    select format('order %s: %s left the ledger as refunds, and %s was sent', reference, sum(booked), sum(sent)) as finding
    from (
      select order_id, -amount as booked, 0 as sent from ledger where kind in ('refund', 'refund_failed')
      union all
      select order_id, 0, amount from refunds where status <> 'failed'
    ) as moves join orders o on o.id = order_id group by reference having sum(booked) <> sum(sent)`,
}, {
  invariant: 3,
  rule: "money that moves between orders is neither made nor lost",
  query: `
    select format('a %s payment of order %s is out by %s', l.provider, min(reference), sum(amount)) as finding
    from ledger l join orders o on o.id = l.order_id
    where kind !~ '^(payment|(provider_)?refund(_failed)?|dispute(_won)?)$'
    group by l.provider, payment_ref having sum(amount) <> 0
      -- Going live deletes test orders, and with them one side of an exchange between two dates.
      and not bool_or(exists (
        select from exchanges x where o.id in (x.order_id, x.from_order_id) and num_nulls(x.order_id, x.from_order_id) > 0))`,
}, {
  invariant: 3,
  rule: "each order's total is the sum of its tickets",
  query: `
    select format('order %s: the total is %s, its tickets %s', reference, total, coalesce(sold, 0)) as finding
    from orders o left join (
      select order_id, sum(price + fee) as sold from tickets where replaces is null group by 1
    ) as t on t.order_id = o.id
    where coalesce(sold, 0) <> total`,
}, {
  invariant: 3,
  rule: "only paid orders have valid tickets",
  query: `
    select format('order %s is %s and has a %s ticket', o.reference, o.status, t.status) as finding
    from tickets t join orders o on o.id = t.order_id
    where (t.status = 'valid' and o.status <> 'paid') or (t.status = 'pending' and o.status <> 'pending')`,
}, {
  invariant: 4,
  rule: "every held place belongs to a hold or a pending order that ends with it",
  query: `
    select format('event %s, place %s is held until %s', p.event_id, p.id, p.held_until) as finding from places p
    left join holds h on h.id = p.owner and h.order_id is null
    left join orders o on o.id = p.owner and o.status = 'pending'
    where p.held_until > clock_timestamp()
      and (p.held_until > coalesce(h.expires_at, o.pay_by, '-infinity') + interval '1 second'
        or p.held_until > now() + interval '1 year')`,
}, {
  invariant: 4,
  rule: "no pending order is long past its deadline",
  query: `
    select format('order %s has been overdue since %s', reference, pay_by) as finding from orders
    where status = 'pending' and (pay_by is null or pay_by < now() - interval '1 hour')`,
}];

/** Checks the invariants from the tables as they are at one moment, so it can run while selling. */
export function audit(db: Database): Promise<CheckResult[]> {
  return db.transaction({ snapshot: true, statementTimeoutMs: 0 }, async (tx) => {
    const results: CheckResult[] = [];
    for (const check of CHECKS) results.push(await runCheck(tx, check));
    return results;
  });
}

async function runCheck(tx: Tx, { invariant, rule, query }: Check): Promise<CheckResult> {
  const rows = await tx.unsafe<{ finding: string }[]>(`with found as materialized (${query})
    select finding from found limit ${MAX_FINDINGS}`);
  return { invariant, rule, findings: rows.map((row) => row.finding) };
}
