import { eraseMessages } from "./erase_messages.ts";
import { eraseFromDocuments } from "@/lib/documents/erase_buyer.ts";
import { lockHolds } from "@/lib/inventory/hold.ts";
import { endHold } from "@/lib/inventory/hold_changes.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { catchUpFully } from "./catch_up.ts";
import { lockPerson, offerIds, touchedOrderIds } from "./lock_person.ts";
import type { Person, PersonalData } from "./personal_data.ts";

/** How many of each had the person's name or address. */
export interface Erased {
  orders: number;
  transferredTickets: number;
  waitlistEntries: number;
}

/**
 * Removes a person's record, and their name, contact details, network address and staff's notes from everything
 * that Usher keeps, apart from whom an invoice was made out to. Their orders, tickets, documents and ledger entries
 * stay, so the accounts do not change and the tickets still scan.
 */
export async function erasePerson(
  services: InventoryServices,
  actor: Actor,
  person: Person,
): Promise<Erased> {
  await catchUpFully(services.db);
  return await services.db.transaction(
    { actor },
    async (tx) => await eraseLocked(tx, services, await lockPerson(tx, person)),
  );
}

/** `data` comes from `lockPerson`. */
export async function eraseLocked(tx: Tx, services: InventoryServices, data: PersonalData): Promise<Erased> {
  const { customer, emails, orders, transferred, waitlistEntries } = data;
  const orderIds = orders.map(({ id }) => id);
  await leaveWaitlists(tx, services, data);
  await forgetClients(tx, orderIds);
  await eraseMentions(tx, data, touchedOrderIds(data));
  await tx`
    update orders set name = '', email = '', phone = '', note = '', billing = null, news_wording = null,
      version = version + 1
    where id = any(${orderIds}::uuid[])`;
  await tx`update gift_cards set recipient = '', message = '' where order_id = any(${orderIds}::uuid[])`;
  await tx`update order_parts set unpaid_client = null where order_id = any(${orderIds}::uuid[])`;
  await tx`update tickets set holder_name = '', holder_email = '' where holder_email = any(${emails}::text[])`;
  await tx`
    delete from idempotency_keys
    where result::text like any (${orderIds.map((id) => `%${id}%`)}::text[])
      and result::text ~ '"(name|email)"'`;
  const quoted = emails.map((email) => JSON.stringify(email));
  const typed = [...quoted, ...customer ? [`"customerid":"${customer.id}"`] : []];
  await tx`
    update open_sales set typed = default
    where exists (select from unnest(${typed}::text[]) as mark where strpos(lower(typed), mark) > 0)`;
  await tx`
    delete from import_uploads where stage = 'preview'
      and exists (select from unnest(${quoted}::text[]) as mark where strpos(lower(result::text), mark) > 0)`;
  await tx`delete from ticket_links where email = any(${emails}::text[])`;
  for (const email of emails.length > 0 ? emails : [""]) {
    await eraseFromDocuments(tx, { email, orderIds });
    await eraseMessages(tx, { email, orderIds });
  }
  await eraseRecord(tx, data, orderIds);

  const erased = {
    orders: orders.length,
    transferredTickets: transferred.length,
    waitlistEntries: waitlistEntries.length,
  };
  const subject = orders.slice(0, 10).map((order) => order.reference).join(", ");
  await recordAct(tx, { action: "erased", kind: "personal data", subject, details: erased });
  return erased;
}

async function eraseRecord(tx: Tx, { customer, emails }: PersonalData, orderIds: string[]): Promise<void> {
  await tx`delete from customer_orders where order_id = any(${orderIds}::uuid[])`;
  if (!customer) return;
  await tx`
    with gone as (delete from customers where id = ${customer.id} returning news)
    insert into withdrawn_addresses
    select address_digest(email) from gone, unnest(${emails}::text[]) as email where news = 'withdrawn'
    on conflict do nothing`;
}

async function leaveWaitlists(
  tx: Tx,
  { inventory }: InventoryServices,
  data: PersonalData,
): Promise<void> {
  const offers = await lockHolds(tx, offerIds(data));
  for (const offer of offers.values()) if (!offer.orderId) await endHold(tx, inventory, offer);
  const ids = data.waitlistEntries.map(({ id }) => id);
  await tx`delete from waitlist where id = any(${ids}::uuid[])`;
  await tx`delete from sale_alerts where id = any(${ids}::uuid[])`;
}

/** The network address on the holds that became these orders, on their abandoned holds and in the waiting room. */
async function forgetClients(tx: Tx, orderIds: string[]): Promise<void> {
  await tx`
    with own as (
      select id, event_id, client, pass_id from holds
      where id in (select unnest(hold_ids) from orders where id = any(${orderIds}::uuid[]))
    ), queued as (
      update queue_entries set client = '' where id in (select pass_id from own)
    )
    update holds set client = null
    where id = any(array(
      select id from own union
      select h.id from holds h join own using (event_id, client) where h.order_id is null and h.expires_at < now()))`;
}

/**
 * Mails between the two sides of a transfer name the other side, and a mail about an order may have gone
 * to an address since corrected. One that has yet to go still must, so it only loses the name.
 */
async function eraseMentions(
  tx: Tx,
  { emails, orders, transferred }: PersonalData,
  touchedIds: string[],
): Promise<void> {
  const marks = orders.flatMap(({ id, reference }) => [`%${id}%`, `%${reference}%`]);
  await tx`delete from kept_mail where content::text like any (${marks}::text[])`;
  await tx`
    delete from pgboss.job where name = ${MAIL_JOBS.name} and data::text like any (${marks}::text[])`;

  const others = tx`
    select email from orders where id = any(${touchedIds}::uuid[])
    union select holder_email from tickets where order_id = any(${touchedIds}::uuid[])`;
  for (
    const mention of new Set(
      [...emails, ...[...orders, ...transferred].map(({ name }) => name)].filter(Boolean),
    )
  ) {
    await tx`
      delete from kept_mail where recipient in (${others}) and order_id is null
        and strpos(subject || content::text, btrim(to_json(${mention}::text)::text, '"')) > 0`;
    await tx`
      update pgboss.job set data = data || jsonb_build_object(
        'subject', replace(data ->> 'subject', ${mention}::text, '…'),
        'paragraphs', array(
          select replace(line, ${mention}::text, '…') from jsonb_array_elements_text(data -> 'paragraphs') as line))
      where name = ${MAIL_JOBS.name} and data ->> 'to' in (${others}) and data ? 'paragraphs'`;
    await tx`
      update pgboss.job set data = jsonb_set(data, '{values}', (data -> 'values') || (
        select coalesce(jsonb_object_agg(key, '…'::text), '{}') from jsonb_each_text(data -> 'values')
        where key in ('name', 'from', 'email') and value = ${mention}::text))
      where name = ${MAIL_JOBS.name} and data ->> 'to' in (${others}) and data ? 'values'`;
  }
}
