import { documentsOf } from "@/lib/documents/read_documents.ts";
import { numberText } from "@/lib/documents/document.ts";
import { isExtra } from "@/lib/ledger/line.ts";
import type { Order } from "@/lib/orders/order.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import type { Actor, Database, Reader } from "@/lib/platform/database.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { catchUpFully } from "./catch_up.ts";
import { type CustomerFile, readCustomerFile } from "./customer_file.ts";
import { findPersonalData } from "./personal_data.ts";

/** It has no ticket's code and no link, so that a copy which goes astray opens nothing. */
export interface CustomerExport {
  customer: CustomerFile;
  orders: object[];
  transferredTickets: object[];
  waitlistEntries: object[];
  renewals: object[];
  saleAlerts: object[];
  /** Mail that Usher kept because it could not send it. */
  keptMail: object[];
  networkAddresses: string[];
}

/** All that erasing them would reach, as of one moment. */
export async function exportCustomer(db: Database, actor: Actor, id: number): Promise<CustomerExport> {
  await catchUpFully(db);
  const held = await db.transaction({ snapshot: true }, async (tx) => {
    const { emails, orders } = await findPersonalData(tx, { customerId: id });
    const orderIds = orders.map(({ id }) => id);
    const exported: object[] = [];
    for (const order of (await readOrders(tx, orderIds)).sort((a, b) => a.number - b.number)) {
      exported.push(await exportOrder(tx, order));
    }
    const clients = await tx<{ client: string }[]>`
      select client from holds where client <> ''
        and id in (select unnest(hold_ids) from orders where id = any(${orderIds}::uuid[]))
      union select unpaid_client from order_parts where unpaid_client <> '' and order_id = any(${orderIds}::uuid[])`;
    return {
      customer: await readCustomerFile(tx, id),
      orders: exported,
      transferredTickets: await tx`
        select e.title, e.starts_at, section, "row", number, t.status, holder_name, holder_email, admitted_at
        from tickets t join events e on e.id = t.event_id where holder_email = any(${emails}::text[]) order by t.id`,
      waitlistEntries: await tx`
        select e.title, e.starts_at, email, party_size, w.status, w.created_at
        from waitlist w join events e on e.id = w.event_id where email = any(${emails}::text[]) order by w.created_at`,
      saleAlerts: await tx`
        select s.title, e.starts_at, email, asked_at, confirmed_at
        from sale_alerts a join shows s on s.id = a.show_id left join events e on e.id = a.event_id
        where email = any(${emails}::text[]) order by asked_at`,
      renewals: await tx`
        select s.title, seats, until, declined_at from renewals r join seasons s on s.id = r.season_id
        where order_id = any(${orderIds}::uuid[]) order by number`,
      keptMail: await tx`
        select recipient, subject, content -> 'paragraphs' as paragraphs, created_at from kept_mail
        where recipient = any(${emails}::text[]) order by id`,
      networkAddresses: clients.map(({ client }) => client),
    };
  });
  await db.transaction(
    { actor },
    (tx) => recordAct(tx, { action: "exported", kind: "customer", subject: String(id) }),
  );
  return held;
}

/** A friend's name on a ticket that was given away is the friend's, and is left out. */
async function exportOrder(sql: Reader, order: Order): Promise<object> {
  const { reference, createdAt, status, channel, name, email, phone, note, billing, language } = order;
  const { importedAs, newsWording, currency, total, refunded } = order;
  const events = await sql<{ id: number; title: string; startsAt: Date }[]>`
    select id, title, starts_at from events where id = any(${order.eventIds}::int[])`;
  return {
    ...{ reference, createdAt, status, channel, name, email, phone, note, billing, language },
    ...{ importedAs, newsWording, currency, total, refunded },
    tickets: order.tickets.map(({ eventId, section, row, number, priceName, price, status, ...ticket }) => {
      const { title, startsAt } = events.find(({ id }) => id === eventId)!;
      const givenAway = ticket.holderKey !== null;
      const admittedAt = givenAway ? null : ticket.admittedAt;
      return { title, startsAt, section, row, number, priceName, price, status, givenAway, admittedAt };
    }),
    giftCards: await sql`
      select id as number, amount, recipient, message from gift_cards where order_id = ${order.id} order by id`,
    extras: order.lines.filter(isExtra).map(({ kind, name, amount, voidReason }) => ({
      kind,
      name,
      amount,
      voidReason,
    })),
    money: order.entries.filter(({ amount }) => amount !== 0)
      .map(({ createdAt, kind, method, amount }) => ({ at: createdAt, kind, method, amount })),
    documents: (await documentsOf(sql, order)).map((document) => {
      const { kind, issuedAt, name, email, billing } = document;
      return { number: numberText(document), kind, issuedAt, name, email, billing };
    }),
  };
}
