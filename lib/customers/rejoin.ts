// The only way back onto the mailing list after a withdrawal: a link that is mailed to the customer.
import { msg } from "@/lib/i18n/message.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import type { Database, Reader, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import { digest } from "@/lib/staff/digest.ts";
import { customerOfLink, recordConsent } from "./consent.ts";
import { type Customer, readCustomer } from "./customer.ts";

const LINK_DAYS = 7;

/** At most one a day, whoever asks. The caller has locked the customer. */
export async function mailRejoinLink(tx: Tx, { jobs, config }: Platform, customer: Customer): Promise<void> {
  const { id, email, language, news } = customer;
  if (news !== "withdrawn" || !email) return;
  const key = randomSecret();
  const { count } = await tx`
    insert into rejoin_links (key_hash, customer_id, email) select ${digest(key)}, ${id}, ${email}
    where not exists (
      select from rejoin_links where customer_id = ${id} and email = ${email} and created_at > now() - interval '1 day')`;
  if (count === 0) return;
  const values = { url: `${config.BASE_URL}/news/again/${key}`, days: LINK_DAYS };
  await jobs.enqueue(tx, MAIL_JOBS, [{ to: email, language, kind: "rejoin_link", values }]);
}

/** For the button on the page of a withdrawal link. */
export function askToRejoin(platform: Platform, linkKey: string): Promise<void> {
  return platform.db.transaction(
    { idempotent: true },
    async (tx) => await mailRejoinLink(tx, platform, await customerOfLink(tx, linkKey, { lock: true })),
  );
}

/** For those who ticked the box on an order since they withdrew. */
export async function mailThoseWhoAsked(platform: Platform): Promise<void> {
  const { db } = platform;
  const asked = await db.sql<{ id: number }[]>`
    select distinct c.id from consents a join customers c on c.id = a.customer_id
    where a.act = 'asked' and a.at > now() - interval '1 day' and c.news = 'withdrawn' and c.email <> ''
      and not exists (select from consents where customer_id = c.id and act = 'withdrew' and at > a.at)
      and not exists (select from rejoin_links where customer_id = c.id and created_at > a.at - interval '1 day')
    limit 100`;
  for (const { id } of asked) {
    await db.transaction({}, async (tx) => {
      const [customer] = await tx<Customer[]>`select * from customers where id = ${id} for no key update`;
      if (customer) await mailRejoinLink(tx, platform, customer);
    });
  }
}

/** It uses nothing up, as mail scanners open links too. A link is good only for the address that it went to. */
export async function customerOfRejoinLink(sql: Reader, key: string): Promise<Customer> {
  const [customer] = await sql<Customer[]>`
    select c.* from rejoin_links l join customers c on (c.id, c.email) = (l.customer_id, l.email)
    where key_hash = ${digest(key)} and l.created_at > now() - make_interval(days => ${LINK_DAYS})`;
  if (customer) return customer;
  throw new Refusal("gone", "link_ended", msg("That link has expired. Ask the box office for a new one."));
}

/** `wording` is what the page said. A repeat changes nothing. */
export function rejoin(db: Database, key: string, wording: string): Promise<void> {
  return db.transaction({ idempotent: true }, async (tx) => {
    await readCustomer(tx, (await customerOfRejoinLink(tx, key)).id, { lock: true });
    const customer = await customerOfRejoinLink(tx, key);
    if (customer.news !== "agreed") {
      await recordConsent(tx, customer, { act: "agreed", source: "link", wording });
    }
  });
}

export async function forgetOldRejoinLinks(sql: Reader): Promise<void> {
  await sql`delete from rejoin_links where created_at < now() - make_interval(days => ${LINK_DAYS})`;
}
