// What people do with tickets that they have paid for. Their requests race on purpose.
import { post } from "../caller.ts";
import { mayHaveHappened, type Order } from "../checker/history.ts";
import { allTickets, type Visit } from "../visit.ts";
import { scanSome } from "./door.ts";

export async function giveBack(visit: Visit, order: Order, tickets = visit.someTickets(order)) {
  await visit.dawdle();
  const staff = visit.random.percent(50);
  const kind = staff ? "refund" : "return";
  const call = post(`${kind} tickets`, `/orders/${order.id}/${kind}s`, { tickets }, { staff });
  if (await visit.surrender("refund", tickets, call)) visit.did(staff ? "refund of tickets" : "return");
}

export async function exchange(visit: Visit, order: Order, tickets = visit.someTickets(order)) {
  const { showId } = visit.nightOf(order.tickets.find(({ id }) => id === tickets[0])!.eventId);
  const dates = visit.bill.nights.filter((night) => night.showId === showId);
  const hold = await visit.hold(visit.random.pick(dates), tickets.length);
  if (!hold) return undefined;
  const call = post("exchange", `/orders/${order.id}/exchanges`, {
    tickets,
    holdId: hold.id,
    payment: "stripe",
  });
  const { attempts, order: pending } = await visit.order(call, [hold]);
  for (const attempt of attempts.filter(mayHaveHappened)) {
    visit.customer.surrenders.push({ ...attempt, kind: "exchange", ticketIds: tickets });
  }
  const paid = await visit.payOrNot(pending);
  if (paid) visit.did("exchange");
  return paid;
}

/** Exchanges, returns and scans of the same tickets, all at once. */
export async function changeMind(visit: Visit, order: Order) {
  const { random } = visit;
  await Promise.all([
    random.percent(60) &&
    exchange(visit, order).then((next) => next && random.percent(30) ? giveBack(visit, next) : undefined),
    ...[1, 2].map(() => random.percent(30) && giveBack(visit, order)),
    random.percent(30) && scanSome(visit, order),
  ]);
}

export async function buyAndChange(visit: Visit) {
  const order = await visit.buy();
  if (order) await changeMind(visit, order);
}

/** These tickets stay together, so that the checker need not know how an amount is spread over them. */
export async function complain(visit: Visit) {
  const order = await visit.buy();
  if (!order) return;
  async function askGoodwill({ id }: Order) {
    await visit.dawdle();
    const amount = visit.random.between(1, 999);
    const call = post("refund an amount", `/orders/${id}/refunds`, { amount }, { staff: true });
    const { attempt, body } = await visit.caller.send<Order>(call);
    visit.customer.goodwill.push({ ...attempt, amount });
    if (visit.saw(body)) visit.did("refund of an amount");
  }
  await Promise.all([
    askGoodwill(order),
    visit.random.percent(40) && askGoodwill(order),
    visit.random.percent(25) && giveBack(visit, order, allTickets(order)),
    visit.random.percent(25) && exchange(visit, order, allTickets(order)),
  ]);
}

export async function giveToFriend(visit: Visit) {
  const order = await visit.buy();
  if (!order) return;
  const tickets = visit.someTickets(order);
  const friend = { name: "A Friend", email: `friend-of-${visit.buyer.email}` };
  const call = post("transfer", `/orders/${order.id}/transfers`, { tickets, ...friend });
  const [sent] = await Promise.all([
    visit.surrender("replace", tickets, call),
    visit.random.percent(25) && giveBack(visit, order),
  ]);
  if (sent) visit.did("transfer");
}

export async function askForOtherSeats(visit: Visit) {
  const order = await visit.buy();
  if (!order) return;
  const tickets = visit.someTickets(order);
  const body = { tickets, best: { count: tickets.length } };
  const call = post("reseat", `/orders/${order.id}/reseatings`, body, { staff: true });
  if (await visit.surrender("replace", tickets, call)) visit.did("reseating");
}

/** Somebody who bought earlier, perhaps on another day, comes back. */
export async function regret({ town: { regrets }, random }: Visit) {
  if (regrets.length > 0) await regrets.splice(random.between(0, regrets.length - 1), 1)[0]();
}

export async function dispute(visit: Visit) {
  const { stripe } = visit.town.world;
  const order = await visit.buy();
  if (!order || stripe.refunded(order) > 0) return;
  const opened = stripe.dispute(order);
  await visit.dawdle();
  stripe.closeDispute(opened, visit.random.pick(["won", "lost"]));
}
