// The holders whom mail cannot reach, for staff to ring.
import type { PendingQuery, Row } from "postgres";
import type { Reader } from "@/lib/platform/database.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";
import { heldTickets } from "./holders.ts";

/** A buyer, or a friend who was given a ticket, whose phone number is never known. */
export interface Unreached {
  reference: string;
  name: string;
  phone: string;
  reason: "no_address" | "failed";
  /** As they were held then. */
  places: (Labelled & { eventId: number })[];
}

/** Those whom a mail sent now would miss. */
export function holdersWithoutAddress(sql: Reader, eventIds: number[]): Promise<Unreached[]> {
  return describe(
    sql,
    sql`select id, 'no_address' as reason from (${heldTickets(sql, eventIds)}) as held where email = ''`,
  );
}

/** Those whom a mailing missed, as far as they held tickets for `eventIds`. */
export function listUnreached(sql: Reader, mailingId: string, eventIds: number[]): Promise<Unreached[]> {
  return describe(
    sql,
    sql`
      select t.id, r.state as reason
      from mailing_recipients r cross join unnest(r.ticket_ids) as held (id) join tickets t on t.id = held.id
      where r.mailing_id = ${mailingId} and r.state in ('no_address', 'failed')
        and t.event_id = any(${eventIds}::int[])`,
  );
}

/** Those with a phone number come first, by name. */
function describe(sql: Reader, tickets: PendingQuery<Row[]>): Promise<Unreached[]> {
  return sql<Unreached[]>`
    select * from (
      select o.reference, missed.reason,
        case when t.holder_key is null then o.name else coalesce(t.holder_name, '') end as name,
        case when t.holder_key is null then o.phone else '' end as phone,
        json_agg(json_build_object('eventId', t.event_id, 'section', t.section, 'row', t."row", 'number', t.number)
          order by t.event_id, t.place_id) as places
      from (${tickets}) as missed join tickets t on t.id = missed.id join orders o on o.id = t.order_id
      group by 1, 2, 3, 4
    ) as people order by phone = '', name = '', lower(name), reference`.execute();
}
