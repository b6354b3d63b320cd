import { type Event, salesState } from "@/lib/events/event.ts";
import { selectEvents } from "@/lib/events/find_event.ts";
import { readShow } from "@/lib/events/find_show.ts";
import { MAIL_JOBS, mailedEvent, type MailJob } from "@/lib/outbox/mail_jobs.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { SaleAlert } from "./alerts.ts";

/** Alerts share a queue with sign-in links and waitlist offers, which must not wait behind thousands of them. */
const MOST_QUEUED = 200;

/** Tells those whose dates are on sale, as far as the queue has room, and forgets them. */
export async function sendDueAlerts(platform: Platform): Promise<void> {
  const { db } = platform;
  const awaited = await selectEvents(
    db.sql,
    db.sql`where e.show_id in (select show_id from sale_alerts where confirmed_at is not null)
      and e.status = 'on_sale' and coalesce(e.sales_open_at <= now(), true)
      and coalesce(e.sales_close_at, e.starts_at) > now()
      order by e.starts_at, e.id`,
  );
  const open = awaited.filter((event) => salesState(event) === "open");
  for (const dates of Map.groupBy(open, ({ showId }) => showId).values()) {
    await db.transaction({}, (tx) => sendForShow(tx, platform, dates));
  }
}

async function sendForShow(tx: Tx, { jobs, config }: Platform, open: Event[]): Promise<void> {
  const { showId } = open[0];
  // Two processes could otherwise share out one person's dates, and each send a mail.
  const [{ isOurs, queued }] = await tx<{ isOurs: boolean; queued: number }[]>`
    select pg_try_advisory_xact_lock(hashtextextended('sale alerts', 0)) as is_ours,
      (select count(*) from pgboss.job where name = ${MAIL_JOBS.name} and state < 'active') as queued`;
  if (!isOurs || queued >= MOST_QUEUED) return;
  const due = await tx<SaleAlert[]>`
    with due as (
      select id, email, confirmed_at from sale_alerts
      where show_id = ${showId} and confirmed_at is not null
        and coalesce(event_id = any(${open.map(({ id }) => id)}::int[]), true)
    ), first as (
      select email from due group by email order by min(confirmed_at) limit ${MOST_QUEUED - queued}
    )
    delete from sale_alerts where id in (select id from due join first using (email)) returning *`;
  if (due.length === 0) return;
  const show = await readShow(tx, showId);
  const mails = [...Map.groupBy(due, ({ email }) => email)].map(([to, alerts]): MailJob => {
    const dates = open.filter(({ id }) => alerts.some(({ eventId }) => (eventId ?? id) === id));
    const anyDate = dates.length > 1;
    const values = {
      event: mailedEvent(anyDate ? { ...dates[0], title: show.title } : dates[0]),
      anyDate,
      url: config.BASE_URL + (anyDate ? `/shows/${show.slug}` : `/events/${dates[0].slug}`),
    };
    return { to, language: alerts[0].language, kind: "sale_alert", values };
  });
  await jobs.enqueue(tx, MAIL_JOBS, mails);
}
