import {
  type History,
  type Hold,
  mayHaveHappened,
  type Order,
  type Purchase,
  type Violation,
  wasPaid,
} from "./history.ts";

function broken(rule: string, detail: string): Violation {
  return { invariant: 2, rule, detail };
}

/** What was acknowledged has lasted, and what was refused has not happened. */
export function* checkAcknowledged({ holds, purchases, closing }: History): Generator<Violation> {
  for (const { id } of holds.filter(wasLost)) yield broken("a granted hold lasts its time", id);
  const ordersByBuyer = Map.groupBy(closing.orders, ({ email }) => email);
  for (const purchase of purchases) {
    const orders = ordersByBuyer.get(purchase.email) ?? [];
    yield* checkOrders(purchase, orders);
    yield* checkTickets(purchase, orders);
  }
}

function wasLost({ endings, expiresAtMs }: Hold) {
  return !endings.some(mayHaveHappened) &&
    endings.some(({ code, answeredAtMs }) =>
      (code === "not_found" || code === "hold_expired") && answeredAtMs < expiresAtMs
    );
}

function* checkOrders({ email, checkouts, surrenders, sightings }: Purchase, orders: Order[]) {
  const exchanges = surrenders.filter((surrender) => surrender.kind === "exchange");
  const allowed = [checkouts, exchanges].filter((attempts) => attempts.some(mayHaveHappened)).length;
  if (orders.filter(wasPaid).length > allowed) {
    yield broken("a hold makes one sale at most, and a refused one none", email);
  }
  for (const { order: seen } of sightings) {
    const order = orders.find(({ id }) => id === seen.id);
    const kept = order && order.total === seen.total && order.refunded >= seen.refunded &&
      (wasPaid(order) || !wasPaid(seen));
    if (!kept) yield broken("an acknowledged order lasts", `${seen.reference} of ${email}`);
  }
}

function* checkTickets({ surrenders, sightings, scans }: Purchase, orders: Order[]) {
  const seenVoid = new Set([
    ...sightings.flatMap(({ order }) => order.tickets).filter(({ status, code }) => code && status === "void")
      .map(({ id }) => id),
  ]);
  for (const { reference, tickets } of orders.filter(wasPaid)) {
    for (const { id, status, checkedInAt } of tickets) {
      const detail = `ticket ${id} of ${reference}`;
      const asked = surrenders.filter(({ ticketIds }) => ticketIds.includes(id));
      // An exchange that was accepted may still be waiting for its payment.
      const refunds = asked.filter(({ kind, outcome }) => kind !== "exchange" && outcome === "done");
      if (status === "valid" && (refunds.length > 0 || seenVoid.has(id))) {
        yield broken("a ticket that was given up stays void", detail);
      }
      if (refunds.length > 1) yield broken("a ticket is refunded once", detail);
      if (status !== "valid" && !asked.some(mayHaveHappened)) {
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
