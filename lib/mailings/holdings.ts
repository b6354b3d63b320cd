// What a recipient holds, read when their mail is sent.
import type { Event } from "@/lib/events/event.ts";
import { mailedEvent, type MailedHolding, mailedPlace } from "@/lib/outbox/mail_jobs.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";

/** A ticket, with whoever holds it. */
export interface HeldTicket extends Labelled {
  /** The id that it was asked for by. */
  askedId: string;
  eventId: number;
  orderId: string;
  reference: string;
  language: string;
  isVoid: boolean;
  isValid: boolean;
  holderKey: string | null;
  transferId: string | null;
  name: string;
  email: string;
}

/** Each as it is now: one whose seat has changed gives way to its stand-in. The latest order comes first. */
export function readHeldTickets(sql: Reader, ids: string[]): Promise<HeldTicket[]> {
  return sql<HeldTicket[]>`
    select was.id as asked_id, t.event_id, t.order_id, o.reference, o.language, t.section, t."row", t.number,
      t.status = 'void' as is_void, t.status = 'valid' as is_valid, t.holder_key, t.transfer_id,
      case when t.holder_key is null then o.name else coalesce(t.holder_name, '') end as name,
      case when t.holder_key is null then o.email else coalesce(t.holder_email, '') end as email
    from tickets was join orders o on o.id = was.order_id
    join tickets t on t.id = case when was.status <> 'void' then was.id else coalesce((
      select id from tickets where order_id = was.order_id and line = was.line and status <> 'void'
        and holder_email is not distinct from was.holder_email), was.id) end
    where was.id = any(${ids}::uuid[]) order by o.number desc, t.place_id`.execute();
}

/**
 * One person's tickets, night by night in the order of `events`. What a friend was passed has a link of its own,
 * and tells nothing of the order that it came from.
 */
export function holdingsOf({ BASE_URL }: Config, events: Event[], tickets: HeldTicket[]): MailedHolding[] {
  return events.flatMap((event) => {
    const own = tickets.filter(({ eventId }) => eventId === event.id);
    return [...Map.groupBy(own, (ticket) => ticket.transferId ?? ticket.holderKey ?? ticket.orderId).values()]
      .map((group) => {
        const { holderKey, orderId, reference, isVoid } = group.find((ticket) => !ticket.isVoid) ?? group[0];
        return {
          event: mailedEvent(event),
          places: group.filter((ticket) => !ticket.isVoid).map(mailedPlace),
          reference: holderKey ? null : reference,
          url: !holderKey
            ? `${BASE_URL}/orders/${orderId}`
            : isVoid
            ? null
            : `${BASE_URL}/tickets/${holderKey}`,
        };
      });
  });
}
