import { msg } from "@/lib/i18n/message.ts";
import { z } from "zod";
import type { Order } from "@/lib/orders/order.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { emailSchema } from "@/lib/platform/input.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import { digest } from "@/lib/staff/digest.ts";
import { countAttempt } from "@/lib/staff/throttle.ts";

/** How long a link works, and how long its list then stays open. */
export const LINK_MINUTES = 30;
const LINKS_AN_HOUR = 5;
const MAX_LISTED = 500;

export const lookUpSchema = z.object({ email: emailSchema });

/** One night of an order of the address, or a ticket that was given to it. */
export interface Holding {
  path: string;
  title: string;
  venueName: string;
  startsAt: Date;
  timeZone: string;
  cancelled: boolean;
  /** Null for a transferred ticket, whose holder learns nothing of the order. */
  reference: string | null;
  status: Order["status"];
  tickets: number;
}

/** Mails a link if the address has anything to list. The caller cannot tell whether it has. */
export async function mailTicketLink(
  { db, jobs, config }: Platform,
  email: string,
  client: string,
  language: string,
): Promise<void> {
  await countAttempt(db, [
    { key: `my tickets from ${client}`, attempts: Math.ceil(config.WRITES_PER_MINUTE / 20), minutes: 60 },
    { key: `my tickets of ${email}`, attempts: LINKS_AN_HOUR, minutes: 60 },
  ]);
  const key = randomSecret();
  await db.transaction({}, async (tx) => {
    // Saved for a stranger too, so that both answers wait for a commit.
    await tx`
      insert into ticket_links (key_hash, email, expires_at)
      values (${digest(key)}, ${email}, now() + make_interval(mins => ${LINK_MINUTES}))`;
    if ((await listHoldings(tx, email, 1)).length === 0) return;
    const values = { url: `${config.BASE_URL}/my-tickets/${key}`, minutes: LINK_MINUTES };
    await jobs.enqueue(tx, MAIL_JOBS, [{ to: email, language, kind: "my_tickets_link", values }]);
  });
}

/** Refuses a link that this browser cannot use. It uses nothing up, as mail scanners open links too. */
export async function checkTicketLink(sql: Reader, key: string, browser: string): Promise<void> {
  const links = await sql`
    select from ticket_links where key_hash = ${digest(key)} and expires_at > now()
      and coalesce(browser_hash = ${digest(browser)}, true)`;
  if (links.length === 0) throw linkEnded();
}

/** Ties the link to one browser, known by a secret in its cookie. For that browser a repeat is harmless. */
export async function useTicketLink(sql: Reader, key: string, browser: string): Promise<void> {
  const { count } = await sql`
    update ticket_links set browser_hash = ${digest(browser)},
      expires_at = now() + make_interval(mins => ${LINK_MINUTES})
    where key_hash = ${digest(key)} and expires_at > now() and browser_hash is null`;
  if (count === 0) await checkTicketLink(sql, key, browser);
}

/** The address whose link this browser used last, while its list is open. */
export async function provenAddress(sql: Reader, browser: string): Promise<string | undefined> {
  const [link] = await sql<{ email: string }[]>`
    select email from ticket_links where browser_hash = ${digest(browser)} and expires_at > now()
    order by expires_at desc limit 1`;
  return link?.email;
}

export async function closeTicketLinks(sql: Reader, browser: string): Promise<void> {
  await sql`delete from ticket_links where browser_hash = ${digest(browser)}`;
}

/** Latest performance first. Orders that ended without any money having come are left out. */
export function listHoldings(sql: Reader, email: string, limit = MAX_LISTED): Promise<Holding[]> {
  return sql<Holding[]>`
    select path, e.title, v.name as venue_name, e.starts_at, e.time_zone, e.status = 'cancelled' as cancelled,
      reference, own.status, tickets
    from (
      select '/orders/' || id as path, p.event_id, reference, p.status,
        (select count(*) from tickets where order_id = o.id and event_id = p.event_id and status <> 'void' and holder_key is null) as tickets
      from orders o join order_parts p on p.order_id = o.id where email = ${email} and p.status not in ('cancelled', 'dropped')
      union all
      select '/tickets/' || min(holder_key::text), event_id, null, 'paid', count(*) from tickets
      where holder_email = ${email} and holder_key is not null and status = 'valid'
      group by event_id, coalesce(transfer_id, id)
    ) as own join events e on e.id = own.event_id join venues v on v.id = e.venue_id
    order by e.starts_at desc, tickets, path limit ${limit}`;
}

function linkEnded(): Refusal {
  return new Refusal(
    "gone",
    "link_ended",
    msg("That link has been used or has expired. Ask for a new one below."),
  );
}
