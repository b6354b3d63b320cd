import { setTimeout as sleep } from "node:timers/promises";
import { parse } from "csv-parse/sync";
import { bodyOf, type Client } from "../support/client.ts";
import type { FakeStripe } from "../support/fake_stripe.ts";
import { CLERK, post } from "./caller.ts";
import { type Closing, type History, type ListedOrder, type Order, sum } from "./checker/history.ts";
import { type Bill, BOOKING_FEE, HOLD_SECONDS } from "./programme.ts";
import type { Renewal } from "./stories/seasons.ts";
import type { Town } from "./town.ts";
import type { World } from "./world.ts";

/** Longer than the jobs of a killed process wait to be taken over. */
const STUCK_MS = 60_000;
/** A seat list may be a second old. */
const SEAT_LIST_AGE_MS = 1_100;
const READERS = 8;

/** The page for a gift card that nobody paid is looked at ever less often, long after its order has ended. */
const PAYING =
  `(select count(*) from payment_requests r where turn is not null or check_at < now() + interval '10 s'
  or (check_at is not null and exists (select from tickets where order_id = r.order_id)))`;
const WORKING = `${PAYING} + (select count(*) from orders where status = 'pending')
  + (select count(*) from pgboss.job where state in ('created', 'retry', 'active') and start_after < now() + interval '1 hour')`;

/**
 * Waits until Usher has nothing left to do, and says whether that came about. The tables decide only when
 * the checker looks: work that is missing from them still shows as a violation.
 */
export async function settle(town: Town, bills: Bill[]) {
  const holdsEnd = sleep(HOLD_SECONDS * 1000 + SEAT_LIST_AGE_MS);
  await endLongWaits(town, bills);
  await runsOut(town.world, PAYING);
  // A payment that has lapsed may have given an offer back.
  await endLongWaits(town, bills);
  const [settled] = await Promise.all([runsOut(town.world, WORKING), holdsEnd, sleep(SEAT_LIST_AGE_MS)]);
  return settled;
}

async function runsOut({ cluster, stripe }: World, count: string) {
  let [least, leastAtMs, quiet] = [Infinity, Date.now(), 0];
  for (; Date.now() < leastAtMs + STUCK_MS; await sleep(400)) {
    const left = Number((await cluster.query(`select ${count} as left`))[0].left) + stripe.outbox.length;
    // Twice, since a webhook may be on its way.
    quiet = left === 0 ? quiet + 1 : 0;
    if (quiet === 2) return true;
    if (left < least) [least, leastAtMs] = [left, Date.now()];
  }
  return false;
}

/** Staff end what is meant to wait for hours or days. All else must end by itself. */
async function endLongWaits(town: Town, bills: Bill[]) {
  const caller = town.caller("closing time");
  const remove = (kind: string, path: string) => caller.send({ kind, method: "DELETE", path, ...CLERK });
  for (
    const { id, payment, tickets } of await caller.list<ListedOrder>("find orders", "/orders?status=pending")
  ) {
    // A gift card keeps no seat, so its page stays open.
    if (payment === "stripe" && tickets.length > 0) continue;
    await caller.send(post("cancel an unpaid order", `/orders/${id}/cancellation`, {}, CLERK));
  }
  for (const { nextSeason, studio } of bills) {
    for (
      const { id, status } of await caller.list<Renewal>("list renewals", `/seasons/${nextSeason}/renewals`)
    ) {
      if (status === "offered") await remove("decline a renewal", `/renewals/${id}`);
    }
    const path = `/events/${studio.slug}/waitlist/entries`;
    for (const { id, status } of await caller.list<{ id: string; status: string }>("list a waitlist", path)) {
      if (status !== "done") await remove("leave a waitlist", `${path}/${id}`);
    }
  }
}

export async function unfinishedWork({ cluster }: World) {
  const rows = await cluster.query(`
    select 'order ' || json_build_array(reference, status, pay_by - now(), payment_url is not null, r.state, r.turn,
      r.check_at - now(), r.asked_until - now(), now() - r.created_at) as work
    from orders o left join payment_requests r on r.order_id = o.id
    where status = 'pending' or check_at is not null or turn is not null
    union all
    select 'job ' || json_build_array(name, state, retry_count, start_after - now(), output)
    from pgboss.job where state in ('created', 'retry', 'active') limit 5`);
  return rows.map(({ work }) => `still unfinished: ${work}`);
}

/** Why jobs were given up. No fault of a run lasts long enough to excuse one. */
export async function deadLetters({ cluster }: World) {
  const jobs = await cluster.query("select name, output::text from pgboss.job where state = 'failed'");
  return jobs.map(({ name, output }) => `a job in ${name} was given up: ${output}`);
}

export async function readClosing(staff: Client, bills: Bill[]): Promise<Closing> {
  const read = async (path: string) => bodyOf(await staff.staffApi("GET", path), 200);
  async function list<Item>(path: string) {
    const items: Item[] = [];
    for (let page = await read(path);; page = await read(`${path}?after=${page.next}`)) {
      items.push(...page.items);
      if (!page.next) return items;
    }
  }
  const debts: { reference: string; amount: number }[] = (await read("/owed")).refunds;
  const owed = new Map(debts.map(({ reference, amount }) => [reference, amount]));
  /** The list says all that there is to say of most orders. */
  async function complete(order: ListedOrder): Promise<ListedOrder> {
    const hasOnlyTickets = order.total === sum(order.tickets.map(({ price }) => price + BOOKING_FEE));
    const { lines, tickets }: Pick<Order, "lines" | "tickets"> = hasOnlyTickets && order.status !== "refunded"
      ? { lines: [], tickets: [] }
      : await read(`/orders/${order.id}`);
    return {
      ...order,
      owed: owed.get(order.reference) ?? 0,
      tickets: order.tickets.map((ticket) => ({
        ...ticket,
        code: tickets.find(({ id }) => id === ticket.id)?.code,
      })),
      extras: lines.filter(({ kind }) => kind !== "ticket" && kind !== "fee"),
    };
  }
  async function readNight({ id: eventId, slug }: Bill["gala"]) {
    const seats = await list<{ id: number; status: string }>(`/events/${slug}/seats`);
    const { status } = await read(`/events/${slug}`);
    return { eventId, status, seats: seats.map(({ id, status }) => ({ eventId, id, status })) };
  }
  const [orders, nights, giftCards, entries, { items: takings }] = await Promise.all([
    list<ListedOrder>("/orders").then((orders) => inTurns(orders, complete)),
    inTurns(
      bills.flatMap(({ nights, doomed, gala, studio }) => [...nights, doomed, gala, studio]),
      readNight,
    ),
    list<{ id: number }>("/gift-cards").then((cards) =>
      inTurns(cards, ({ id }) => read(`/gift-cards/${id}`))
    ),
    readEntries(staff),
    read("/takings"),
  ]);
  const cancelledEventIds = nights.filter(({ status }) => status === "cancelled").map(({ eventId }) =>
    eventId
  );
  return {
    orders,
    seats: nights.flatMap(({ seats }) => seats),
    cancelledEventIds,
    takings,
    entries,
    giftCards,
  };
}

async function readEntries(staff: Client): Promise<Closing["entries"]> {
  const file = await staff.staffApi("GET", "/takings/entries.csv");
  bodyOf(file, 200);
  const cents = (text: string) => Number(text.replace(".", ""));
  return parse<Record<string, string>>(file.text, { columns: true, bom: true }).map((row) => ({
    ...{ date: row.date, method: row.method, movement: row.movement, kind: row.kind, reference: row.order },
    ...{ taxPercent: Number(row.tax_percent), amount: cents(row.amount), tax: cents(row.tax) },
  }));
}

async function inTurns<Item, Result>(items: Item[], work: (item: Item) => Promise<Result>) {
  const results: Result[] = [];
  const queue = items.entries();
  await Promise.all(Array.from({ length: READERS }, async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  }));
  return results;
}

export function readCharges(stripe: FakeStripe): History["charges"] {
  const disputed = new Set(
    stripe.disputes.map((each) => stripe.findSession(each.payment_intent)!.client_reference_id),
  );
  return new Map(stripe.sessions.map(({ client_reference_id: reference }) => {
    const order = { reference };
    const amounts = {
      charged: stripe.charged(order),
      refunded: stripe.refunded(order),
      kept: stripe.kept(order),
    };
    return [reference, { ...amounts, disputed: disputed.has(reference) }];
  }));
}
