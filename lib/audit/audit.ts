import { BOOK_CHECKS } from "./book_checks.ts";
import type { Check } from "./check.ts";
import { DOCUMENT_CHECKS } from "./document_checks.ts";
import { GIFT_CARD_CHECKS } from "./gift_card_checks.ts";
import { MONEY_CHECKS } from "./money_checks.ts";
import type { Database, Tx } from "@/lib/platform/database.ts";

/** `findings` is empty if the rule holds. They name orders by reference, since ids are secrets. */
export interface CheckResult {
  invariant: number;
  rule: string;
  findings: string[];
}

const MAX_FINDINGS = 10;

const LIVE_HOLD_PLACES = `
  select h.id as hold_id, h.event_id, unnest(h.place_ids) as place_id from holds h
  where h.order_id is null and h.expires_at > clock_timestamp()`;

const CHECKS: Check[] = [
  {
    invariant: 1,
    rule: "no place has two owners",
    query: `
    select format('event %s, place %s has %s owners', event_id, place_id, count(*)) as finding from (
      select event_id, place_id from tickets where status = 'valid'
      union all
      select t.event_id, t.place_id from tickets t join orders o on o.id = t.order_id
      where t.status = 'pending' and (o.keep or o.pay_by > clock_timestamp())
      union all
      select event_id, place_id from (${LIVE_HOLD_PLACES}) as held
    ) as owners group by event_id, place_id having count(*) > 1`,
  },
  {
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
  },
  {
    invariant: 1,
    rule: "a live hold has all of its places",
    query: `
    select format('event %s, place %s is missing from its hold', h.event_id, h.place_id) as finding
    from (${LIVE_HOLD_PLACES}) as h left join places p on (p.event_id, p.id) = (h.event_id, h.place_id)
    where p.state is distinct from 'held' or p.owner is distinct from h.hold_id`,
  },
  {
    invariant: 1,
    rule: "an event that has changed plans has the places of its plan, and no others",
    query: `
    select format('event %s, place %s is %s', coalesce(p.event_id, n.event_id), coalesce(p.id, n.id),
      case when p.id is null then 'in its plan but cannot be sold' else 'not in its plan' end) as finding
    from (
      select e.id as event_id, place_ids(e.plan_id) as id
      from events e join plans on plans.id = e.plan_id where source_id is not null
    ) as n
    full join (
      select p.event_id, p.id
      from events e join plans on plans.id = e.plan_id join places p on p.event_id = e.id where source_id is not null
    ) as p on (p.event_id, p.id) = (n.event_id, n.id)
    where p.id is null or n.id is null`,
  },
  ...MONEY_CHECKS,
  ...DOCUMENT_CHECKS,
  ...BOOK_CHECKS,
  {
    invariant: 4,
    rule: "every held place belongs to a hold or a pending order that ends with it",
    query: `
    select format('event %s, place %s is held until %s', p.event_id, p.id, p.held_until) as finding from places p
    left join holds h on h.id = p.owner and h.order_id is null
    left join orders o on o.id = p.owner and o.status = 'pending'
    where p.held_until > clock_timestamp() and not coalesce(o.keep, false)
      and not exists (
        select from holds f where f.id = any(coalesce(o.hold_ids, array[h.id])) and f.firm and f.expires_at >= p.held_until)
      and (p.held_until > coalesce(h.expires_at, o.pay_by, '-infinity') + interval '1 second'
        or (o.due_on is null and p.held_until > now() + interval '1 year'))`,
  },
  {
    invariant: 4,
    rule: "no pending order is long past its deadline, unless it is a booking that staff keep",
    query: `
    select format('order %s has been overdue since %s', reference, pay_by) as finding from orders
    where status = 'pending' and (pay_by is null or pay_by < now() - interval '1 hour')
      and not (keep and due_on is not null)`,
  },
  {
    invariant: 4,
    rule: "a booking that staff keep has all of its places",
    query: `
    select format('order %s has lost place %s of event %s', o.reference, t.place_id, t.event_id) as finding
    from orders o join tickets t on t.order_id = o.id
    left join places p on (p.event_id, p.id, p.owner) = (t.event_id, t.place_id, o.id)
    where o.status = 'pending' and o.keep and t.status = 'pending'
      and coalesce(p.held_until < now() + interval '10 years', true)`,
  },
  ...GIFT_CARD_CHECKS,
];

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
