import { msg } from "@/lib/i18n/message.ts";
import { z } from "zod";
import type { Reader } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { emailSchema } from "@/lib/platform/input.ts";
import { notFound } from "@/lib/platform/refusal.ts";

export const personSchema = z.object({
  email: emailSchema.optional(),
  orderId: z.string().max(36).optional().describe(
    "Its buyer. This also reaches a name that came with no address",
  ),
}).refine(({ email, orderId }) => !email !== !orderId, "Give either an email address or an order.");

export type Person = z.output<typeof personSchema>;

/** Where one person appears. */
export interface PersonalData {
  /** Empty if they gave none. */
  email: string;
  orders: { id: string; reference: string; name: string }[];
  /** Tickets that somebody transferred to them. */
  gifts: { id: string; orderId: string; name: string }[];
  waitlistEntries: { id: string; holdId: string | null }[];
  /** Their tickets for events that have not begun, about which they can no longer be told. */
  ticketsToCome: number;
}

export async function findPersonalData(sql: Reader, person: Person): Promise<PersonalData> {
  const email = person.email ?? await emailOfOrder(sql, person.orderId!);
  // Sales at the counter share the empty address, and are not one person's.
  const address = email || null;
  const orders = await sql<PersonalData["orders"]>`
    select id, reference, name from orders
    where email = ${address}::text or id = ${person.orderId ?? null}::uuid order by id`;
  const gifts = await sql<PersonalData["gifts"]>`
    select id, order_id, coalesce(holder_name, '') as name from tickets where holder_email = ${address}::text`;
  const waitlistEntries = await sql<PersonalData["waitlistEntries"]>`
    select id, hold_id from waitlist where email = ${address}::text`;
  const [{ count }] = await sql<{ count: number }[]>`
    select count(*) from tickets t join events e on e.id = t.event_id
    where t.status <> 'void' and e.starts_at > now() and (t.holder_email = ${address}::text
      or (t.order_id = any(${orders.map(({ id }) => id)}::uuid[]) and t.holder_key is null))`;
  return { email, orders, gifts, waitlistEntries, ticketsToCome: count };
}

async function emailOfOrder(sql: Reader, id: string): Promise<string> {
  const [order] = isUuid(id) ? await sql<{ email: string }[]>`select email from orders where id = ${id}` : [];
  if (!order) throw notFound(msg("There is no such order."));
  return order.email;
}
