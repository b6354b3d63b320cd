import { type Message, msg } from "@/lib/i18n/message.ts";
import { FLAGS } from "@/lib/orders/flags.ts";
import type { Reader } from "@/lib/platform/database.ts";

export interface StuckOrder {
  reference: string;
  eventId: number | null;
  eventTitle: string;
  problem: Message;
  since: Date;
}

const PROBLEMS = {
  ...FLAGS,
  owed: msg("The buyer is owed money that could not be sent back."),
  refund_unsent: msg("A refund has not reached the payment provider."),
  overdue: msg("It is still pending after its deadline."),
  unanswered: msg("The provider has not said whether it was paid."),
};

const MAX_LISTED = 200;

/** Orders that will not come right by themselves, the oldest first. */
export async function stuckOrders(sql: Reader): Promise<StuckOrder[]> {
  const rows = await sql<(Omit<StuckOrder, "problem"> & { code: keyof typeof PROBLEMS })[]>`
    with problems (order_id, event_id, code, since, rank) as (
      select order_id, event_id, 'owed', null::timestamptz, 1 from debts where owed > 0
      union all
      select order_id, event_id, 'refund_unsent', created_at, 2 from refunds
      where status = 'queued' and created_at < now() - interval '15 minutes'
      union all
      select order_id, event_id, 'hand_back', created_at, 3 from refunds where status = 'to_hand_back'
      union all
      select id, event_id, 'overdue', pay_by, 4 from orders
      where status = 'pending' and not keep and pay_by < now() - interval '10 minutes'
      union all
      select order_id, null, 'unanswered', created_at, 5 from payment_requests
      where check_at is not null and state = 'open' and created_at < now() - interval '3 hours'
      union all
      select order_id, event_id, flag, null, 6 from order_parts where flag is not null
    )
    select o.reference, e.id as event_id, coalesce(e.title, '') as event_title, p.code,
      coalesce(p.since, o.created_at) as since
    from (select distinct on (order_id) * from problems order by order_id, rank) as p
    join orders o on o.id = p.order_id left join events e on e.id = coalesce(p.event_id, o.event_id)
    order by 5 limit ${MAX_LISTED}`;
  return rows.map(({ code, ...row }) => ({ ...row, problem: PROBLEMS[code] }));
}
