import assert from "node:assert/strict";
import { postponeOrder } from "@/lib/orders/confirm_order.ts";
import { getOrder, lockOrder } from "@/lib/orders/read_order.ts";
import { eventually } from "@/tests/support/eventually.ts";
import type { FakeStripe } from "@/tests/support/fake_stripe.ts";
import type { House } from "@/tests/support/house.ts";

interface Identified {
  id: string;
}

/** Nothing happens by itself in such a house: the test runs each sweep. */
export const NO_SWEEPS = { SWEEP_SECONDS: "600" };

export const BY_CARD = { payment: "stripe" };

/** A card order whose payment Usher has heard of. */
export async function buyByCard(
  house: House,
  stripe: FakeStripe,
  event: { slug: string },
  seats: number[],
  fields = {},
) {
  const order = await house.buy(event, seats, { ...BY_CARD, ...fields });
  stripe.pay(order);
  await deliverAll(house, stripe);
  return await house.order(order);
}

/** Delivers the waiting webhooks, and waits for the jobs that they start. */
export async function deliverAll(house: House, stripe: FakeStripe, events = stripe.outbox.splice(0)) {
  assert.equal((await stripe.deliver(house, events)).failures, 0);
  await jobsDone(house, "reversals");
}

export function jobsDone(house: House, queue: string) {
  return eventually(async () =>
    (await house.sql`
      select from pgboss.job where name = ${queue} and state < 'completed' and start_after < now() + interval '1 hour'`)
      .length === 0
  );
}

/** Moves a pending order's deadline, and its hold's, into the past. */
export function passDeadline(house: House, { id }: Identified, agoSeconds = 1) {
  const past = new Date(Date.now() - agoSeconds * 1000);
  return house.services.db.transaction({}, async (tx) => {
    await tx`update holds set expires_at = ${past} where order_id = ${id}`;
    assert(await postponeOrder(tx, house.services, await lockOrder(tx, id), past));
    await tx`update payment_requests set check_at = now() where order_id = ${id} and check_at is not null`;
  });
}

export function stored(house: House, { id }: Identified) {
  return getOrder(house.services.db, id);
}

/** Each movement of money, added up over its lines. */
export async function ledgerOf(house: House, { id }: Identified) {
  const rows = await house.sql`
    select kind, sum(amount) as amount from ledger where order_id = ${id}
    group by kind, payment_id, source, created_at order by min(id)`;
  return rows.map(({ kind, amount }) => `${kind} ${amount}`);
}

/** The topics that were queued for mail and webhooks. */
export async function noticesOf(house: House, { id }: Identified) {
  const rows = await house.sql`
    select data->>'topic' as topic from pgboss.job where name = 'notices' and data->>'orderId' = ${id} order by 1`;
  return rows.map(({ topic }) => topic);
}

export function tryRefund(house: House, { id }: Identified, body: object, key?: string) {
  return house.staffApi("POST", `/orders/${id}/refunds`, body, {
    headers: key ? { "idempotency-key": key } : {},
  });
}

export function times<T>(count: number, work: (index: number) => Promise<T>) {
  return Promise.all(Array.from({ length: count }, (_, index) => work(index)));
}

export function countOf(answers: { status: number }[], status: number) {
  return answers.filter((answer) => answer.status === status).length;
}

/** Uses up the turns of a pace for an hour, or gives them back. */
export function block(house: House, name: string, blocked = true) {
  return house.sql`
    insert into paces (name, next_at) values (${name}, now() + ${blocked ? "1 hour" : "0"}::text::interval)
    on conflict (name) do update set next_at = excluded.next_at`;
}
