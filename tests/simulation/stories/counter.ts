// Clerks count what they take and hand back by themselves, as a till does.
import { CLERK, post } from "../caller.ts";
import type { Order } from "../checker/history.ts";
import { YEAR } from "../programme.ts";
import { allTickets, type Visit } from "../visit.ts";

async function sell(visit: Visit, terms: object) {
  const body = { name: visit.buyer.name, best: { count: visit.partySize() }, ...terms };
  return (await visit.order(
    post("sell at the counter", `/events/${visit.someNight().slug}/sales`, body, CLERK),
  )).order;
}

export async function buyAtCounter(visit: Visit) {
  const { random } = visit;
  const method = random.pick(["cash", "terminal"]);
  const order = await sell(visit, {
    payment: method,
    email: random.percent(30) ? visit.buyer.email : undefined,
  });
  if (!order) return;
  visit.customer.till.push({ method, amount: order.total });
  visit.did("counter sale");
  if (!random.percent(8)) return;
  visit.town.regrets.push(async () => {
    const tickets = visit.someTickets(order);
    await visit.surrender(
      "refund",
      tickets,
      post("refund tickets", `/orders/${order.id}/refunds`, { tickets }, CLERK),
    );
    await handBack(visit, order);
  });
}

/** A school books on invoice with a deposit, may get its tickets first, and then pays or calls it off. */
export async function bookOnInvoice(visit: Visit) {
  const { random, caller } = visit;
  const deposit = { method: "cash", amount: random.between(100, 2_000) };
  const terms = {
    payment: "invoice",
    dueOn: `${YEAR}-01-31`,
    billing: { organisation: "Hill School" },
    deposit,
  };
  const order = await sell(visit, { ...terms, email: visit.buyer.email });
  if (!order) return;
  visit.customer.till.push(deposit);
  if (random.percent(40)) {
    const issue = post("issue unpaid tickets", `/orders/${order.id}/issuance`, {}, CLERK);
    visit.saw((await caller.send<Order>(issue)).body);
  }
  if (random.percent(70)) {
    const paid = await visit.recordPayment(order, "offline", order.total - deposit.amount);
    if (paid?.status === "paid") visit.did("invoice paid");
    return;
  }
  const cancel = post("cancel an unpaid order", `/orders/${order.id}/cancellation`, {}, CLERK);
  await visit.surrender("refund", allTickets(order), cancel);
  if ((await visit.read(order))?.status === "cancelled") visit.did("invoice cancelled");
  await handBack(visit, order);
}

async function handBack(visit: Visit, order: Order) {
  type Refund = { id: string; status: string; amount: number; payment: string };
  for (
    const { id, status, amount, payment } of await visit.caller.list<Refund>(
      "list refunds",
      `/orders/${order.id}/refunds`,
    )
  ) {
    if (status !== "to_hand_back") continue;
    visit.customer.till.push({ method: payment, amount: -amount });
    const call = post("hand back", `/orders/${order.id}/handbacks`, { refund: id }, CLERK);
    if ((await visit.caller.send(call)).attempt.outcome === "done") visit.did("refund handed back");
  }
}
