// The card orders that are waiting for a page to pay on, as the database keeps them.
import { KEEP_SECONDS } from "@/lib/payments/choices.ts";
import { postponeOrders } from "@/lib/orders/confirm_order.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Charge } from "@/lib/payments/provider.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { undoCheckout } from "./undo_checkout.ts";

/** An order that has had no page by then ends, since the provider must be down. */
const LONGEST_WAIT_SECONDS = 3_600;
/** How much longer than a timeout a process may have a turn, before it is taken for dead. */
const SPARE_SECONDS = 10;
/** A deadline that is this near the right one is not written again. */
const NEAR_ENOUGH_MS = 1_000;

export interface Turn extends Charge {
  orderId: string;
  paySeconds: number;
  waitedMs: number;
}

export interface OpenedPage {
  turn: Turn;
  sessionId: string;
  url: string;
}

/** How a turn ended. Without an address the order is no longer pending, or soon will not be. */
export interface PageOutcome {
  orderId: string;
  paymentUrl: string | null;
  payBy: Date | null;
}

/** The oldest that no process is asking for. */
export async function takeTurns(
  { db, config }: PaymentServices,
  method: string,
  count: number,
): Promise<Turn[]> {
  const [, turns] = await db.transaction({ byIndex: true }, (tx) =>
    Promise.all([
      // A bitmap scan would read and sort every turn, even those that have ended.
      tx`set local enable_bitmapscan = off`.execute(),
      tx<(Turn & { turn: number })[]>`
      update payment_requests r
      set asked_until = now() + make_interval(secs => ${config.OUTSIDE_TIMEOUT_MS / 1000 + SPARE_SECONDS})
      from orders o where o.id = r.order_id and r.id = any(array(
        select id from payment_requests
        where turn is not null and method = ${method} and coalesce(asked_until < now(), true)
        order by turn limit ${count} for update skip locked))
      returning r.id, r.order_id, r.turn, r.amount, r.description, r.return_url, r.pay_seconds, o.currency, o.reference,
        o.email, o.language, now() + make_interval(secs => r.pay_seconds) as pay_by,
        date_part('epoch', now() - r.created_at) * 1000 as waited_ms`.execute(),
    ]));
  return turns.sort((a, b) => a.turn - b.turn);
}

/** No page came of it this time, and it stays at the front. */
export async function keepTurn({ db }: PaymentServices, { id }: Turn): Promise<void> {
  await db.sql`update payment_requests set asked_until = null where id = ${id}`;
}

/** A session may exist, but nobody can pay on a page whose address was never given out. */
export async function giveUpPage(
  services: PaymentServices,
  { id, orderId }: Turn,
  rejection: string | null,
): Promise<PageOutcome> {
  const order = await getOrder(services.db, orderId);
  await services.db.transaction({ idempotent: true }, async (tx) => {
    await undoCheckout(tx, services, order, "payment_failed", ({ paymentUrl }) => !paymentUrl);
    await tx`update payment_requests set rejection = ${rejection} where id = ${id}`;
  });
  return { orderId, paymentUrl: null, payBy: null };
}

/**
 * Gives orders their pages, and starts their time to pay. Of two pages for one order, the first stands. One
 * for an amount that is no longer asked is left unused: its order goes on waiting, and has no outcome yet.
 */
export async function notePages(
  tx: Tx,
  services: PaymentServices,
  pages: OpenedPage[],
): Promise<(PageOutcome | undefined)[]> {
  const orderIds = pages.map(({ turn }) => turn.orderId);
  const rows = JSON.stringify(
    pages.map(({ turn, sessionId }) => ({ id: turn.id, session: sessionId, amount: turn.amount })),
  );
  const [orders, noted] = await Promise.all([
    lockWaiting(tx, orderIds),
    tx<{ orderId: string; sessionId: string }[]>`
      update payment_requests r set session_id = page.session, turn = null, asked_until = null,
        check_at = now() + make_interval(secs => least(${services.config.SWEEP_SECONDS}::int, r.pay_seconds))
      from json_to_recordset(${rows}::text::json) as page (id uuid, session text, amount bigint)
      where r.id = page.id and r.id = any(${
      pages.map(({ turn }) => turn.id)
    }::uuid[]) and r.session_id is null and r.amount = page.amount
      returning r.order_id, r.session_id`.execute(),
  ]);
  const ready = pages.filter(({ turn, sessionId }) =>
    orders.has(turn.orderId) && noted.some((row) => row.sessionId === sessionId)
  );
  const lost = await moveDeadlines(
    tx,
    services,
    ready.map(({ turn }) => [orders.get(turn.orderId)!, turn.paySeconds]),
  );
  const given = ready.filter(({ turn }) => !lost.has(turn.orderId)).map(({ turn, url }) => ({
    id: turn.orderId,
    url,
  }));
  const [, outcomes] = await Promise.all([
    tx`
      update orders o set payment_url = page.url
      from json_to_recordset(${JSON.stringify(given)}::text::json) as page (id uuid, url text)
      where o.id = page.id and o.id = any(${orderIds}::uuid[])`.execute(),
    readOutcomes(tx, orderIds),
  ]);
  return orderIds.map((orderId) =>
    outcomes.find((each) => each.orderId === orderId) ??
      (orders.has(orderId) ? undefined : { orderId, paymentUrl: null, payBy: null })
  );
}

/** Of those of these orders whose turn has ended. */
export function readOutcomes(sql: Reader, orderIds: string[]): Promise<PageOutcome[]> {
  return sql<PageOutcome[]>`
    select o.id as order_id, o.payment_url, o.pay_by from orders o
    where o.id = any(${orderIds}::uuid[]) and (select turn is null from payment_requests where order_id = o.id)`
    .execute();
}

/** How many orders are before this one, or null if it is not waiting. */
export async function countAhead(sql: Reader, orderId: string): Promise<number | null> {
  const [row] = await sql<{ ahead: number }[]>`
    select (select count(*) from payment_requests where turn < own.turn) as ahead
    from payment_requests own where order_id = ${orderId} and turn is not null`;
  return row?.ahead ?? null;
}

/** Keeps the seats of those who wait. Says whether anybody does. */
export async function keepWaitingSeats(services: PaymentServices): Promise<boolean> {
  const waiting = await services.db.sql<{ id: string; due: boolean }[]>`
    select o.id, o.pay_by < now() + make_interval(secs => ${KEEP_SECONDS / 2})
      and r.created_at > now() - make_interval(secs => ${LONGEST_WAIT_SECONDS}) as due
    from payment_requests r join orders o on o.id = r.order_id where r.turn is not null
    order by due desc, o.pay_by limit 1000`;
  const ids = waiting.filter(({ due }) => due).map(({ id }) => id);
  if (ids.length > 0) {
    await services.db.transaction({ idempotent: true, byIndex: true }, async (tx) => {
      const orders = [...(await lockWaiting(tx, ids)).values()].filter(({ paymentUrl }) => !paymentUrl);
      await moveDeadlines(tx, services, orders.map((order) => [order, KEEP_SECONDS]));
    });
  }
  return waiting.length > 0;
}

interface WaitingOrder {
  id: string;
  payBy: Date;
  paymentUrl: string | null;
  /** For an exchange, when the performance that it gives up begins. */
  latest: Date | null;
}

/** Those that are still pending. */
async function lockWaiting(tx: Tx, ids: string[]): Promise<Map<string, WaitingOrder>> {
  const orders = await tx<(WaitingOrder & { status: string })[]>`
    select id, status, pay_by, payment_url, (
      select e.starts_at from exchanges x join tickets t on t.id = x.ticket_ids[1] join events e on e.id = t.event_id
      where x.order_id = o.id) as latest
    from orders o where id = any(${ids}::uuid[]) order by id for update`.execute();
  return new Map(orders.filter(({ status }) => status === "pending").map((order) => [order.id, order]));
}

/** Gives each order so many seconds from now. Returns those that had lost a seat. */
async function moveDeadlines(
  tx: Tx,
  services: PaymentServices,
  times: [WaitingOrder, seconds: number][],
): Promise<Set<string>> {
  const moves = times.flatMap(([order, seconds]) => {
    const atMs = Math.min(Date.now() + seconds * 1000, order.latest?.getTime() ?? Infinity);
    return Math.abs(atMs - order.payBy.getTime()) < NEAR_ENOUGH_MS
      ? []
      : [{ id: order.id, payBy: new Date(atMs) }];
  });
  const kept = await postponeOrders(tx, services, moves);
  return new Set(moves.filter((_, index) => !kept[index]).map(({ id }) => id));
}
