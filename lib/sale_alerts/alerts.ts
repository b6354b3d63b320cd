import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { notFound } from "@/lib/platform/refusal.ts";

/** Somebody's wish for a mail when sales open. */
export interface SaleAlert {
  id: string;
  showId: string;
  /** Null for whichever date of the show opens first. */
  eventId: number | null;
  email: string;
  language: string;
  confirmedAt: Date | null;
}

/** How long an alert waits for its mailed link to be followed. */
export const CONFIRM_HOURS = 48;

export async function getAlert(sql: Reader, id: string): Promise<SaleAlert> {
  const [alert] = isUuid(id)
    ? await sql<SaleAlert[]>`
      select * from sale_alerts
      where id = ${id} and (confirmed_at is not null or asked_at > now() - make_interval(hours => ${CONFIRM_HOURS}))`
    : [];
  if (alert) return alert;
  throw notFound(
    msg("This link has run out: sales have opened, or the request was withdrawn or not confirmed in time."),
  );
}

/** A repeat is harmless. */
export async function confirmAlert(sql: Reader, { id }: SaleAlert): Promise<void> {
  await sql`update sale_alerts set confirmed_at = now() where id = ${id} and confirmed_at is null`;
}

export async function withdrawAlert(sql: Reader, { id }: SaleAlert): Promise<void> {
  await sql`delete from sale_alerts where id = ${id}`;
}

/** How many people get a mail if this date is the next to open. */
export async function countAlerts(sql: Reader, { id, showId }: Event): Promise<number> {
  const [{ count }] = await sql<{ count: number }[]>`
    select count(distinct email) from sale_alerts
    where show_id = ${showId} and coalesce(event_id = ${id}, true) and confirmed_at is not null`;
  return count;
}

/** Those that were never confirmed, and those whose dates are past or cancelled. */
export async function forgetOldAlerts(sql: Reader): Promise<void> {
  await sql`
    delete from sale_alerts a
    where (confirmed_at is null and asked_at < now() - make_interval(hours => ${CONFIRM_HOURS}))
      or not exists (
        select from events e where e.show_id = a.show_id and coalesce(e.id = a.event_id, true)
          and e.status <> 'cancelled' and greatest(e.starts_at, e.sales_close_at) > now())`;
}
