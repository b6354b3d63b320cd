import { z } from "zod";
import { type Event, salesState } from "@/lib/events/event.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import { msg } from "@/lib/i18n/message.ts";
import { MAIL_JOBS, mailedEvent } from "@/lib/outbox/mail_jobs.ts";
import { emailSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { countAttempt } from "@/lib/staff/throttle.ts";
import { CONFIRM_HOURS } from "./alerts.ts";

const MAILS_AN_HOUR = 5;
const MAILS_A_DAY = 10;

export const saleAlertSchema = z.object({
  email: emailSchema,
  anyDate: z.boolean().default(false).describe("For whichever date of the event's show opens first"),
});

/** Why nobody can ask to be told of this event's sales, or null. */
export function whyNoAlert(event: Event): Refusal | null {
  const state = salesState(event);
  if (state === "not_yet") return null;
  return state === "open"
    ? new Refusal("conflict", "already_on_sale", msg("Tickets are on sale now."))
    : notOnSale(state);
}

/** Mails the address a link, which has to be followed. The caller cannot tell whether it had asked before. */
export async function askForAlert(
  { db, jobs, config }: Platform,
  event: Event,
  { email, anyDate }: z.output<typeof saleAlertSchema>,
  { client, language }: { client: string; language: string },
): Promise<void> {
  const refusal = whyNoAlert(event);
  if (refusal) throw refusal;
  // ada+1@ and ada+2@ fill the same inbox.
  const inbox = email.replace(/\+[^@]*@/, "@");
  await countAttempt(db, [
    { key: `alerts from ${client}`, attempts: Math.ceil(config.WRITES_PER_MINUTE / 20), minutes: 60 },
    { key: `alerts this hour for ${inbox}`, attempts: MAILS_AN_HOUR, minutes: 60 },
    { key: `alerts today for ${inbox}`, attempts: MAILS_A_DAY, minutes: 1440 },
  ]);
  await db.transaction({}, async (tx) => {
    // A confirmed one stays as it is: anyone can type its address.
    const [{ id }] = await tx<{ id: string }[]>`
      insert into sale_alerts as old (show_id, event_id, email, language)
      values (${event.showId}, ${anyDate ? null : event.id}, ${email}, ${language})
      on conflict (show_id, email, coalesce(event_id, 0)) do update set asked_at = now(),
        language = case when old.confirmed_at is null then excluded.language else old.language end
      returning id`;
    const values = {
      event: mailedEvent(event),
      anyDate,
      hours: CONFIRM_HOURS,
      url: `${config.BASE_URL}/alerts/${id}`,
    };
    await jobs.enqueue(tx, MAIL_JOBS, [{ to: email, language, kind: "sale_alert_confirm", values }]);
  });
}
