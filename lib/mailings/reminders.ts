import type { Event } from "@/lib/events/event.ts";
import { shareEvents } from "@/lib/orders/read_order.ts";
import { MAILING_JOBS } from "@/lib/outbox/mailing_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { getTicketSettings, type TicketSettings } from "@/lib/tickets/ticket_settings.ts";
import { recordMailing } from "./record.ts";

/** Nothing is scheduled ahead, so a change of date or of the setting needs no rescheduling. */
export function isTimeToRemind(settings: TicketSettings, { status, startsAt }: Event): boolean {
  const hoursLeft = (startsAt.getTime() - Date.now()) / 3_600_000;
  return settings.reminders && status !== "cancelled" && hoursLeft > 0 && hoursLeft <= settings.reminderHours;
}

/** Starts a mailing for each performance whose time has come, to whoever holds valid tickets at this moment. */
export async function sendReminders(platform: Platform): Promise<void> {
  const settings = await getTicketSettings(platform);
  if (!settings.reminders) return;
  const { sql } = platform.db;
  const horizon = sql`now() + make_interval(hours => ${settings.reminderHours})`;
  // A start that moves only a little is told by the mail about the change, and earns no second reminder.
  await sql`
    delete from reminders r using events e
    where e.id = r.event_id and (e.test_mode <> r.test_mode or (e.starts_at <> r.starts_at and e.starts_at > ${horizon}))`;
  const due = await sql<{ id: number }[]>`
    select id from events e
    where starts_at > now() and starts_at <= ${horizon} and status <> 'cancelled' and not demo
      and not exists (select from reminders where event_id = e.id)
    order by starts_at`;
  for (const { id } of due) await remind(platform, settings, id);
}

function remind({ db, jobs }: Platform, settings: TicketSettings, eventId: number): Promise<void> {
  return db.transaction(
    { actor: { label: "reminders" }, idempotent: true, statementTimeoutMs: 60_000 },
    async (tx) => {
      const event = (await shareEvents(tx, [eventId])).get(eventId);
      if (!event || !isTimeToRemind(settings, event)) return;
      // Of processes that come together, this lets one through.
      const { count } = await tx`
      insert into reminders (event_id, starts_at, test_mode)
      select id, starts_at, test_mode from events where id = ${eventId} on conflict do nothing`;
      const mailingId = count > 0 && await recordMailing(tx, { kind: "reminder", events: [event] });
      if (mailingId) await jobs.enqueue(tx, MAILING_JOBS, [{ mailingId }]);
    },
  );
}
