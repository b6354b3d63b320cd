import {
  type Account,
  breach,
  type History,
  type Hold,
  mayHaveHappened,
  type Violation,
  wasPaid,
} from "./history.ts";

const broken = breach(2);

/** What was acknowledged has lasted, and what was refused has not happened. */
export function* checkAcknowledged({ holds, closing }: History, accounts: Account[]): Generator<Violation> {
  const cancelled = new Set(closing.cancelledEventIds);
  for (const hold of holds.filter(wasLost)) {
    if (!hold.eventIds.some((id) => cancelled.has(id))) {
      yield broken("a granted hold lasts its time", hold.id);
    }
  }
  const names = new Set(accounts.map(({ name }) => name));
  for (const { name, reference } of closing.orders) {
    if (!names.has(name)) yield broken("every order has a customer who asked for it", reference);
  }
  for (const account of accounts) {
    yield* checkOrders(account);
    yield* checkTickets(account, cancelled);
  }
}

function wasLost({ endings, expiresAtMs }: Hold) {
  return !endings.some(mayHaveHappened) &&
    endings.some(({ code, answeredAtMs }) =>
      (code === "not_found" || code === "hold_expired") && answeredAtMs < expiresAtMs
    );
}

function* checkOrders({ name, sales, sightings, orders }: Account) {
  if (orders.filter(wasPaid).length > sales.filter((attempts) => attempts.some(mayHaveHappened)).length) {
    yield broken("a request makes one sale at most, and a refused one none", name);
  }
  for (const { order: seen } of sightings) {
    const order = orders.find(({ id }) => id === seen.id);
    const kept = order && order.total === seen.total && order.refunded >= seen.refunded &&
      (wasPaid(order) || !wasPaid(seen)) &&
      seen.tickets.every(({ id }) => order.tickets.some((ticket) => ticket.id === id));
    if (!kept) yield broken("an acknowledged order lasts", `${seen.reference} of ${name}`);
  }
}

function* checkTickets({ surrenders, sightings, scans, orders }: Account, cancelled: Set<number>) {
  const seenVoid = new Set(
    sightings.flatMap(({ order }) => order.tickets).filter(({ status, code }) => code && status === "void")
      .map(({ id }) => id),
  );
  for (const { reference, tickets } of orders.filter(wasPaid)) {
    for (const { id, eventId, status, checkedInAt } of tickets) {
      const detail = `ticket ${id} of ${reference}`;
      const asked = surrenders.filter(({ ticketIds }) => ticketIds.includes(id));
      // An exchange that was accepted may still be waiting for its payment.
      const given = asked.filter(({ kind, outcome }) => kind !== "exchange" && outcome === "done");
      if (status === "valid" && (given.length > 0 || seenVoid.has(id))) {
        yield broken("a ticket that was given up stays void", detail);
      }
      if (given.length > 1) yield broken("a ticket is given up once", detail);
      if (cancelled.has(eventId)) {
        if (status !== "void") yield broken("a cancelled night has no tickets", detail);
      } else if (status !== "valid" && !asked.some(mayHaveHappened)) {
        yield broken("a ticket stays valid until it is given up", detail);
      }
      const tried = scans.filter(({ ticketId }) => ticketId === id);
      const admissions = tried.filter(({ outcome }) => outcome === "done").length;
      if (admissions > 1) yield broken("a ticket admits once", detail);
      if (checkedInAt ? !tried.some(mayHaveHappened) : admissions > 0) {
        yield broken("a check-in is recorded if, and only if, it was made", detail);
      }
    }
  }
}
