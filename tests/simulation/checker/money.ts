import {
  type Account,
  breach,
  type Charge,
  type Customer,
  type History,
  type ListedOrder,
  sum,
  totalOf,
  type Violation,
  wasPaid,
} from "./history.ts";

const broken = breach(3);
const NO_CHARGE: Charge = { charged: 0, refunded: 0, kept: 0, disputed: false };
export const TILL_METHODS = ["cash", "terminal", "offline"];

/** The ledger must agree with those who saw the money move, and with what each order still has for it. */
export function* checkMoney({ closing, charges }: History, accounts: Account[]): Generator<Violation> {
  for (const account of accounts) {
    const { name, orders, entries, till } = account;
    const chargeOf = ({ reference }: ListedOrder) => charges.get(reference) ?? NO_CHARGE;
    const booked = (method: string) => totalOf(entries.filter((entry) => entry.method === method));
    const who = `${name}, ${orders.map(({ reference }) => reference).join(" ")}`;

    // After an exchange a refund goes back to the first order's card, so a customer's orders count together.
    const kept = sum(orders.map((order) => chargeOf(order).kept));
    if (booked("stripe") !== kept) {
      yield broken("a card's entries add up to what Stripe kept", `${who}: ${booked("stripe")}, not ${kept}`);
    }
    for (const method of TILL_METHODS) {
      const counted = totalOf(till.filter((note) => note.method === method));
      if (booked(method) === counted) continue;
      yield broken("the counter's entries add up to its till", `${who}: ${booked(method)}, not ${counted}`);
    }
    if (booked("exchange") + booked("internal") !== 0) {
      yield broken("money that moves between lines is neither made nor lost", who);
    }
    for (const order of orders) {
      const elsewhere = order.channel === "import" ? order.total : 0;
      const held = totalOf(entries.filter(({ reference }) => reference === order.reference)) + elsewhere;
      const worths = possibleWorths(account, order, chargeOf(order));
      if (worths.includes(held - order.owed)) continue;
      yield broken(
        "what came in less what went back is what the buyer has, plus what they are owed",
        `${order.reference} of ${name}: ${held} held, ${order.owed} owed, worth ${worths.join(" or ")}`,
      );
    }
  }
  const references = new Set(closing.orders.map(({ reference }) => reference));
  for (const [reference, { charged }] of charges) {
    if (charged > 0 && !references.has(reference)) {
      yield broken("every charge belongs to an order", reference);
    }
  }
}

/** A customer who disputes a payment does nothing else with their order. */
function possibleWorths(customer: Customer, order: ListedOrder, { charged, refunded, kept }: Charge) {
  const tickets = order.tickets.filter(({ status }) => status === "valid");
  const extras = wasPaid(order) ? order.extras.filter((line) => !line.void) : [];
  const worth = sum(tickets.map(({ price }) => price + customer.fee)) + totalOf(extras);
  const chargedBack = charged - refunded - kept;
  // Money that went back twice, by a refund and then a dispute, is the seller's loss.
  if (tickets.length === 0) return [worth + Math.min(kept, 0)];
  const isFirst = order.id === customer.sightings[0]?.order.id;
  return (isFirst ? possibleGoodwill(customer) : [0]).map((goodwill) => worth - chargedBack - goodwill);
}

/** Each refund whose outcome is unknown happened once or not at all. */
function possibleGoodwill({ goodwill }: Customer) {
  let totals = [0];
  for (const { outcome, amount } of goodwill) {
    const more = totals.map((total) => total + amount);
    if (outcome !== "refused") totals = outcome === "done" ? more : [...totals, ...more];
  }
  return totals;
}
