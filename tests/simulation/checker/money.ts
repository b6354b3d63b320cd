import {
  type History,
  type Order,
  type Purchase,
  sum,
  type Ticket,
  type Violation,
  wasPaid,
} from "./history.ts";

export function* checkMoney(history: History): Generator<Violation> {
  const { purchases, closing, cards } = history;
  const ordersByBuyer = Map.groupBy(closing.orders, ({ email }) => email);
  for (const purchase of purchases) {
    const orders = ordersByBuyer.get(purchase.email) ?? [];
    const detail = `${purchase.email}: ${orders.map(({ reference }) => reference).join(", ")}`;
    if (!possibleGoodwill(purchase).some((goodwill) => balances(history, purchase, orders, goodwill))) {
      yield { invariant: 3, rule: "money taken less money returned is what the buyer has", detail };
    }
    // After an exchange a refund goes back to the first order's card, so the buyer's orders count together.
    const promised = orders.some(({ payment }) => payment === "test") ? [] : orders;
    const sent = sum(orders.map(({ reference }) => cards.get(reference)?.refunded ?? 0));
    if (sent !== sum(promised.map(({ refunded }) => refunded))) {
      yield { invariant: 3, rule: "Stripe refunded what the orders say", detail: `${detail}: ${sent}` };
    }
  }
  const references = new Set(closing.orders.map(({ reference }) => reference));
  for (const [reference, { charged }] of cards) {
    if (charged === 0 || references.has(reference)) continue;
    yield { invariant: 3, rule: "every charge belongs to an order", detail: reference };
  }
}

/** Each refund whose outcome is unknown happened once or not at all. */
function possibleGoodwill({ goodwill }: Purchase) {
  let totals = [0];
  for (const { outcome, amount } of goodwill) {
    const more = totals.map((total) => total + amount);
    if (outcome !== "refused") totals = outcome === "done" ? more : [...totals, ...more];
  }
  return totals;
}

function balances(
  { bookingFee, closing, cards }: History,
  buyer: Purchase,
  orders: Order[],
  goodwill: number,
) {
  const firstId = buyer.sightings[0]?.order.id;
  const worth = (order: Order, which: (ticket: Ticket) => boolean) => {
    const tickets = order.tickets.filter(which);
    const less = order.id === firstId && tickets.length > 0 ? goodwill : 0;
    return sum(tickets.map(({ price }) => price + bookingFee)) - less;
  };
  const creditFrom = (order: Order) => worth(order, ({ id }) => closing.exchangedTicketIds.has(id));
  const source = orders.find((order) => creditFrom(order) > 0);
  const target = source && orders.find((order) => order !== source && wasPaid(order));
  const moved = source && target ? Math.min(creditFrom(source), target.total) : 0;

  return orders.every((order) => {
    const credit = order === target ? moved : order === source ? -moved : 0;
    // The test provider keeps no books: it takes what is due.
    const taken = order.payment === "test" && wasPaid(order)
      ? order.total - Math.max(credit, 0)
      : cards.get(order.reference)?.charged ?? 0;
    return taken + credit - order.refunded === worth(order, ({ status }) => status === "valid");
  });
}
