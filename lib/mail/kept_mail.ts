import { msg } from "@/lib/i18n/message.ts";
import type { Database } from "@/lib/platform/database.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import type { Mail, MailContent } from "./mail.ts";

export const KEPT_MAIL_DAYS = 30;
const PAGE_SIZE = 50;

export interface KeptMail {
  id: number;
  recipient: string;
  subject: string;
  content: MailContent;
  createdAt: Date;
}

/** The lock waits for an erasure in flight, after which only mail to a friend with a ticket is kept. */
export async function keepMail(
  { sql }: Database,
  { id, to, subject, content, orderId }: Mail,
): Promise<void> {
  const order = orderId ?? null;
  await sql`
    insert into kept_mail (message_id, recipient, subject, content, order_id)
    select ${id}, ${to}, ${subject}, ${JSON.stringify(content)}::text::jsonb, ${order}::uuid
    where ${order}::uuid is null or exists (
      select from orders o where id = ${order}::uuid
        and (email <> '' or exists (select from tickets where order_id = o.id and holder_email = ${to}))
      for share)
    on conflict do nothing`;
}

/** Newest first. An empty `to` means every address. */
export async function listKeptMail(
  { sql }: Database,
  to: string,
  after: number | null,
): Promise<Paged<KeptMail>> {
  const rows = await sql<KeptMail[]>`
    select id, recipient, subject, content, created_at from kept_mail
    where ${to ? sql`recipient = ${to}` : sql`true`} and ${after ? sql`id < ${after}` : sql`true`}
    order by id desc limit ${PAGE_SIZE + 1}`;
  return toPage(rows, PAGE_SIZE, (last) => String(last.id));
}

export async function getKeptMail({ sql }: Database, id: number): Promise<KeptMail> {
  const [mail] = await sql<KeptMail[]>`
    select id, recipient, subject, content, created_at from kept_mail where id = ${id}`;
  if (!mail) throw notFound(msg("There is no such mail."));
  return mail;
}

export async function forgetOldMail({ sql }: Database): Promise<void> {
  await sql`
    delete from kept_mail where id in (
      select id from kept_mail where created_at < now() - make_interval(days => ${KEPT_MAIL_DAYS}::int)
      limit 20000 for update skip locked)`;
}
