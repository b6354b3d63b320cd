// Seeing a message to ticket holders before it goes.
import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import type { Draft } from "@/lib/mailings/draft.ts";
import { holdersOf } from "@/lib/mailings/holders.ts";
import { holdingsOf, readHeldTickets } from "@/lib/mailings/holdings.ts";
import { holdersWithoutAddress, type Unreached } from "@/lib/mailings/unreached.ts";
import { MAIL_JOBS, mailedEvent, type MailValues } from "@/lib/outbox/mail_jobs.ts";
import { storedEmailSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Mail } from "./mail.ts";
import { wordMailing } from "./mailing_wording.ts";
import { inLanguage } from "./short_mail.ts";

export const trialAddressSchema = z.object({
  to: storedEmailSchema.describe("The address of an active member of staff"),
});

export interface MailingPreview extends Pick<Mail, "subject" | "content"> {
  recipients: number;
  unreached: Unreached[];
}

const SAMPLE_REFERENCE = "ABC-123";

/** `name` is whom the mail greets. */
export async function previewMailing(
  platform: Platform,
  t: Translator,
  draft: Draft,
  name: string,
): Promise<MailingPreview> {
  const { recipients, values } = await sample(platform, draft, name);
  const unreached = await holdersWithoutAddress(platform.db.sql, draft.events.map(({ id }) => id));
  return { ...inLanguage(t, wordMailing(values)), recipients, unreached };
}

/** Mails the preview to a member of staff, ahead of any backlog. */
export async function sendTrialMail(
  platform: Platform,
  draft: Draft,
  to: string,
  language: string,
): Promise<void> {
  const { db, jobs } = platform;
  const [member] = await db.sql<{ name: string }[]>`select name from staff where email = ${to} and active`;
  if (!member) throw invalidField("to", msg("A test mail can go only to a member of staff."));
  const values = { ...(await sample(platform, draft, member.name)).values, isTrial: true };
  await db.transaction({}, (tx) => jobs.enqueue(tx, MAIL_JOBS, [{ to, language, kind: "mailing", values }]));
}

/** One recipient's nights and seats, without their name, their order or their link. */
async function sample(
  { config, db: { sql } }: Platform,
  { events, subject, body }: Draft,
  name: string,
): Promise<{ recipients: number; values: MailValues["mailing"] }> {
  const [first] = await sql<{ ticketIds: string[]; recipients: number }[]>`
    select ticket_ids, count(*) over () as recipients
    from (${holdersOf(sql, events.map(({ id }) => id))}) as holders where has_address limit 1`;
  const held = first
    ? holdingsOf(config, events, await readHeldTickets(sql, first.ticketIds))
    : [{ event: mailedEvent(events[0]), places: [] }];
  const url = `${config.BASE_URL}/my-tickets`;
  const holdings = held.map(({ event, places }) => ({ event, places, reference: SAMPLE_REFERENCE, url }));
  return { recipients: first?.recipients ?? 0, values: { subject, body, name, holdings } };
}
