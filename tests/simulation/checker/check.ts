import { checkAcknowledged } from "./acknowledged.ts";
import { checkGiftCards } from "./gift_cards.ts";
import { type Account, breach, type History, type Violation } from "./history.ts";
import { checkMail, checkWebhooks } from "./messages.ts";
import { checkMoney } from "./money.ts";
import { checkSeats } from "./seats.ts";
import { checkPastDays, checkTakings } from "./takings.ts";

const RULES: ((history: History, accounts: Account[]) => Iterable<Violation>)[] = [
  checkSeats,
  checkAcknowledged,
  checkMoney,
  checkEndings,
  checkMail,
  checkWebhooks,
  checkGiftCards,
  checkPastDays,
  checkTakings,
];

/** Judges a settled system. Nothing in this folder imports from outside it, or reads the database. */
export function check(history: History): Violation[] {
  const ordersOf = Map.groupBy(history.closing.orders, ({ name }) => name);
  const entriesOf = Map.groupBy(history.closing.entries, ({ reference }) => reference);
  const accounts = history.customers.map((customer) => {
    const orders = ordersOf.get(customer.name) ?? [];
    return {
      ...customer,
      orders,
      entries: orders.flatMap(({ reference }) => entriesOf.get(reference) ?? []),
    };
  });
  return RULES.flatMap((rules) => [...rules(history, accounts)]);
}

function* checkEndings({ closing }: History): Generator<Violation> {
  const broken = breach(4);
  for (const { eventId, id } of closing.seats.filter((seat) => seat.status === "held")) {
    yield broken("every hold ends", `seat ${eventId}/${id}`);
  }
  for (const { reference } of closing.orders.filter((order) => order.status === "pending")) {
    yield broken("every pending order ends", reference);
  }
}
