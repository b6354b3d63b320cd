import { breach, type History, type ListedOrder, sum, type Violation, wasPaid } from "./history.ts";

const broken = breach(5);

export function* checkMail({ mail, closing, charges }: History): Generator<Violation> {
  const messages = yield* distinct(mail, ({ messageId }) => messageId);
  const byOrder = Map.groupBy(messages, ({ orderId }) => orderId);
  const friends = Map.groupBy(messages.filter(({ passesOn }) => passesOn), ({ to }) => to);
  for (const order of closing.orders) {
    const own = byOrder.get(order.id)?.filter(({ to }) => to === order.email) ?? [];
    byOrder.delete(order.id);
    const confirmations = own.filter(({ confirms }) => confirms).length;
    if (confirmations !== (isAnnounced(order) && order.email ? 1 : 0)) {
      yield broken(
        "a paid order has one confirmation, and any other none",
        `${order.reference}: ${confirmations}`,
      );
    }
    const told = sum(own.map(({ refund }) => refund));
    // A refund that meets a dispute fails after its mail has gone.
    if (order.email && told !== order.refunded && !charges.get(order.reference)?.disputed) {
      yield broken("refund mails add up to the refunds", `${order.reference}: ${told} of ${order.refunded}`);
    }
    for (const email of new Set(order.tickets.flatMap(({ holder }) => holder?.email ?? []))) {
      if (friends.get(email)?.length !== 1) yield broken("a transfer has one mail to the friend", email);
      friends.delete(email);
    }
  }
  byOrder.delete(undefined);
  for (const [id] of byOrder) yield broken("no mail tells of an order that does not exist", `${id}`);
  for (const [email] of friends) yield broken("no mail tells of a transfer that was not made", email);
}

export function* checkWebhooks({ deliveries, closing, charges }: History): Generator<Violation> {
  const messages = yield* distinct(deliveries, ({ id }) => id);
  for (const { id } of messages.filter(({ signed }) => !signed)) yield broken("a webhook is signed", id);
  const byOrder = Map.groupBy(messages, ({ orderId }) => orderId);
  for (const order of closing.orders) {
    const own = byOrder.get(order.id) ?? [];
    byOrder.delete(order.id);
    const about = (pattern: RegExp) => own.filter(({ topic }) => pattern.test(topic));
    const paid = about(/^order\.paid/).map(({ eventId }) => eventId);
    for (const eventId of new Set(order.tickets.map(({ eventId }) => eventId))) {
      const count = paid.filter((id) => id === eventId).length;
      // A night may have been cancelled before the rest of its order was paid.
      const mayLack = closing.cancelledEventIds.includes(eventId) && count === 0;
      if (count === (isAnnounced(order) ? 1 : 0) || mayLack) continue;
      yield broken(
        "each night of a paid order has one webhook, and any other none",
        `${order.reference}: ${count}`,
      );
    }
    const told = sum(about(/\.refunded$/).map(({ amount = 0 }) => amount));
    if (told !== order.refunded && !charges.get(order.reference)?.disputed) {
      yield broken(
        "refund webhooks add up to the refunds",
        `${order.reference}: ${told} of ${order.refunded}`,
      );
    }
    for (const { id, checkedInAt } of order.tickets) {
      const count = about(/checked_in$/).filter(({ ticketId }) => ticketId === id).length;
      if (count === (checkedInAt ? 1 : 0)) continue;
      yield broken("an admission has one webhook", `ticket ${id} of ${order.reference}: ${count}`);
    }
  }
  byOrder.delete(undefined);
  for (const [id] of byOrder) yield broken("no webhook tells of an order that does not exist", `${id}`);
}

function isAnnounced(order: ListedOrder) {
  return wasPaid(order) && order.channel !== "import";
}

/** A message may come many times, but under one id. */
function* distinct<Message>(received: Message[], idOf: (message: Message) => string) {
  const messages = [];
  for (const [id, [first, ...repeats]] of Map.groupBy(received, idOf)) {
    if (repeats.some((repeat) => JSON.stringify(repeat) !== JSON.stringify(first))) {
      yield broken("an id names one message", id);
    }
    messages.push(first);
  }
  return messages;
}
