import { record } from "@/lib/ledger/ledger.ts";
import { lockOrder, type Order } from "@/lib/orders/order.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { type PaymentServices, providerNamed } from "@/lib/payments/payments.ts";
import type { RefundsHint, ReversalNews } from "@/lib/payments/provider.ts";
import { receivePayment } from "@/lib/checkout/receive_payment.ts";
import { devalueTickets, refundable, validTickets } from "./return_money.ts";
import { settleRefund } from "./send_refund.ts";

/** What one order lost, and how much of that came off its tickets rather than what it owed. */
interface Share {
  orderId: string;
  amount: number;
  offTickets: number;
}

/** An order that has, or once had, money of the payment. */
interface Holder {
  orderId: string;
  amount: number;
}

const STILL_VALID = "Valid tickets still admit. Refunding them voids them, and sends no money twice.";

const EFFECTS = {
  refund: {
    taken: {
      kind: "provider_refund",
      flag: `Refunded at the payment provider. ${STILL_VALID}`,
    },
    undone: { kind: "provider_refund_failed", flag: "A refund made at the payment provider failed." },
  },
  dispute: {
    taken: {
      kind: "dispute",
      flag: `The buyer has disputed the payment, and the bank has taken the money back. ${STILL_VALID}`,
    },
    undone: { kind: "dispute_won", flag: "The dispute was won, and the money is back." },
  },
};

/** Acts on news of a refund or a dispute. Tickets stay valid: whether they should is for staff to judge. */
export async function receiveReversal(
  services: PaymentServices,
  provider: string,
  news: ReversalNews | RefundsHint,
): Promise<void> {
  if (!news.paymentRef) return;
  if (news.kind !== "refunds_changed" && await settleRefund(services, news)) return;
  if (!await isOurs(services, provider, news.paymentRef)) return;
  if (news.kind !== "refunds_changed") {
    return await services.db.transaction(
      { idempotent: true },
      (tx) => applyReversal(tx, services, provider, news),
    );
  }
  for (const refund of await providerNamed(services, provider).listRefunds(news.paymentRef)) {
    await receiveReversal(services, provider, refund);
  }
}

/** The news may have overtaken that of the payment itself, which must enter the ledger first. */
async function isOurs(services: PaymentServices, provider: string, paymentRef: string): Promise<boolean> {
  const isKnown = async (): Promise<boolean> =>
    (await holdersOf(services.db.sql, provider, paymentRef)).length > 0;
  if (await isKnown()) return true;
  const payment = await providerNamed(services, provider).findPayment(paymentRef);
  if (payment) await receivePayment(services, provider, payment);
  return await isKnown();
}

/** An exchange moves a payment's money to other orders. The order that it first paid comes last. */
function holdersOf(sql: Reader, provider: string, paymentRef: string): Promise<Holder[]> {
  return sql<Holder[]>`
    select order_id, sum(amount) as amount from ledger
    where payment_ref = ${paymentRef} and provider = ${provider} and provider <> 'test'
    group by order_id order by min(id) desc`;
}

async function applyReversal(
  tx: Tx,
  services: PaymentServices,
  provider: string,
  news: ReversalNews,
): Promise<void> {
  const orders = new Map<string, Order>();
  const seen = await holdersOf(tx, provider, news.paymentRef);
  for (const id of seen.map(({ orderId }) => orderId).sort()) orders.set(id, await lockOrder(tx, id));
  const holders = await holdersOf(tx, provider, news.paymentRef);
  if (holders.length !== seen.length) throw new Error("An exchange moved the payment meanwhile.");

  const [earlier] = await tx<{ shares: Share[]; undone: boolean }[]>`
    select shares, undone from reversals where provider = ${provider} and id = ${news.id}`;
  const undone = news.state === "undone";
  if (earlier && (earlier.undone || !undone)) return;
  // News of a won dispute may come before news of the dispute, and then no money need move.
  const shares = earlier?.shares ?? (undone ? [] : shareOut(news.amount, holders, orders));
  await tx`
    insert into reversals (provider, id, shares, undone)
    values (${provider}, ${news.id}, ${JSON.stringify(shares)}::text::jsonb, ${undone})
    on conflict (provider, id) do update set undone = true`;
  for (const share of shares) {
    const order = orders.get(share.orderId);
    if (order) await moveShare(tx, services, order, provider, news, undone ? undoing(order, share) : share);
  }
}

/** What the buyer was owed goes first, then the tickets' worth. Any more leaves the buyer owing us. */
function shareOut(total: number, holders: Holder[], orders: Map<string, Order>): Share[] {
  let rest = total;
  return holders.map(({ orderId, amount: held }, index) => {
    const order = orders.get(orderId)!;
    const amount = index === holders.length - 1 ? rest : clamp(held, rest);
    rest -= amount;
    return { orderId, amount, offTickets: clamp(amount - Math.max(0, order.owed), refundable(order)) };
  }).filter((share) => share.amount > 0);
}

/** Tickets that were voided meanwhile cannot take their worth back, so that part is owed to the buyer. */
function undoing(order: Order, { orderId, amount, offTickets }: Share): Share {
  const room = sum(validTickets(order).map((ticket) => ticket.refunded));
  const restored = clamp(amount + Math.min(0, order.owed), Math.min(offTickets, room));
  return { orderId, amount: -amount, offTickets: -restored };
}

async function moveShare(
  tx: Tx,
  { jobs }: PaymentServices,
  order: Order,
  provider: string,
  news: ReversalNews,
  { orderId, amount, offTickets }: Share,
): Promise<void> {
  const { eventId } = order;
  const { kind, flag } = EFFECTS[news.kind][amount > 0 ? "taken" : "undone"];
  await record(tx, [{ eventId, orderId, kind, provider, paymentRef: news.paymentRef, amount: -amount }]);
  await devalueTickets(tx, order, offTickets);
  await tx`
    update orders set owed = owed - ${amount - offTickets}, flag = ${flag}, version = version + 1,
      refunded = refunded + ${news.kind === "refund" ? amount : 0}
    where id = ${orderId}`;
  const topics = news.kind === "refund"
    ? ["order.refunded", "order.refund_failed"]
    : ["order.disputed", "order.dispute_won"];
  const data = { amount: Math.abs(amount), reason: "provider" };
  await jobs.enqueue(tx, TOPIC_JOBS, [{ topic: topics[amount > 0 ? 0 : 1], eventId, orderId, data }]);
}

function clamp(amount: number, max: number): number {
  return Math.max(0, Math.min(amount, max));
}
