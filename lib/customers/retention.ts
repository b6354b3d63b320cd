import type { PendingQuery, Row } from "postgres";
import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor, Database, Reader } from "@/lib/platform/database.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { catchUpFully, catchUpNow } from "./catch_up.ts";
import { eraseLocked } from "./erase.ts";
import { lockCustomers } from "./keys.ts";
import { lockPerson } from "./lock_person.ts";

const MAX_MONTHS = 240;
const AT_ONCE = 200;
const MONTHS_RULE = rule("Give a number of months from 1 to {most}.", { most: MAX_MONTHS });

/** Its name in the audit log. */
const RETENTION: Actor = { label: "retention period" };

export const retentionSchema = z.object({
  months: z.int(MONTHS_RULE).min(1, MONTHS_RULE).max(MAX_MONTHS, MONTHS_RULE).nullable()
    .describe("Null keeps customers until staff erase them"),
});

export async function readRetention(sql: Reader): Promise<number | null> {
  const [state] = await sql<
    { months: number | null }[]
  >`select retention_months as months from customer_state`;
  return state.months;
}

export function setRetention(db: Database, actor: Actor, months: number | null): Promise<void> {
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const { count } = await tx`
      update customer_state set retention_months = ${months} where retention_months is distinct from ${months}::int`;
    if (count === 0) return;
    await recordAct(tx, {
      action: months ? "set" : "ended",
      kind: "retention",
      subject: String(months ?? ""),
    });
  });
}

/** How many customers a period of this length would erase now. */
export async function countLapsed(db: Database, months: number): Promise<number> {
  await catchUpFully(db);
  const [{ count }] = await db.sql<{ count: number }[]>`
    select count(*) from customers c where ${hasLapsed(db.sql, months)}`;
  return count;
}

/** Erases those whose time is up for as long as `mayGoOn`, and tells whether some may be left. */
export async function eraseLapsed(
  services: InventoryServices,
  mayGoOn = (): boolean => true,
): Promise<boolean> {
  const { db } = services;
  const months = await readRetention(db.sql);
  if (months === null) return false;
  // An order that is not linked yet may be what keeps its customer.
  if (!await catchUpNow(db)) return true;
  const lapsed = await db.sql<{ id: number }[]>`
    select id from customers c where ${hasLapsed(db.sql, months)} limit ${AT_ONCE}`;
  for (const { id } of lapsed) {
    if (!mayGoOn() || !await catchUpNow(db)) return true;
    await db.transaction({ actor: RETENTION }, async (tx) => {
      await lockCustomers(tx);
      if (await readRetention(tx) !== months) return;
      if ((await tx`select from customers where id = ${id}`).length === 0) return;
      const data = await lockPerson(tx, { customerId: id });
      const still = await tx`select from customers c where id = ${id} and ${hasLapsed(tx, months)}`;
      if (still.length > 0) await eraseLocked(tx, services, data);
    });
  }
  return lapsed.length === AT_ONCE;
}

/** The customer `c` has had nothing to do with the venue for so long, and neither side owes the other. */
function hasLapsed(sql: Reader, months: number): PendingQuery<Row[]> {
  const since = (): PendingQuery<Row[]> => sql`now() - make_interval(months => ${months})`;
  return sql`c.created_at < ${since()}
    and not exists (
      select from consents where customer_id = c.id and act = 'agreed' and coalesce(at, recorded_at) >= ${since()})
    and not exists (
      select from customer_orders l join orders o on o.id = l.order_id
      join order_parts p on p.order_id = o.id left join events e on e.id = p.event_id
      where l.customer_id = c.id and (greatest(o.created_at, e.starts_at) >= ${since()} or o.status = 'pending'
        or p.flag is not null or (select sum(amount - share) from ledger where order_id = o.id) <> 0))
    and not exists (
      select from customer_keys k where k.customer_id = c.id and k.kind = 'email' and k.key in (
        select email from (
          select event_id, holder_email as email from tickets where holder_email is not null
          union all select event_id, email from waitlist
          union all select d.id, email from sale_alerts join events d using (show_id)
        ) as awaited join events e on e.id = event_id where e.starts_at >= ${since()}))
    and not exists (
      select from customer_keys k join orders o on o.email = k.key
      where k.customer_id = c.id and k.kind = 'email' and o.created_at >= ${since()})`;
}
