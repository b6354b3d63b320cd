import { type History, sum, type Violation, wasPaid } from "./history.ts";

function broken(rule: string, detail: string): Violation {
  return { invariant: 5, rule, detail };
}

/** A mail may come many times, but under one id. A repeat lists the tickets as they are by then. */
export function* checkMail({ mail, closing }: History): Generator<Violation> {
  const messages = [];
  for (const [messageId, copies] of Map.groupBy(mail, ({ messageId }) => messageId)) {
    const [first, ...repeats] = copies.map(({ to, text }) => ({
      to,
      confirms: /Thank you for your order|Your exchange is made/.test(text),
      orderId: /\/orders\/([\w-]+)/.exec(text)?.[1],
      refund: Number(/refunding\s+€(\d+\.\d\d)/.exec(text)?.[1].replace(".", "") ?? 0),
    }));
    if (repeats.some((repeat) => JSON.stringify(repeat) !== JSON.stringify(first))) {
      yield broken("an id names one message", messageId);
    }
    messages.push(first);
  }

  const byOrder = Map.groupBy(messages, ({ orderId }) => orderId);
  for (const order of closing.orders) {
    const own = byOrder.get(order.id)?.filter(({ to }) => to === order.email) ?? [];
    byOrder.delete(order.id);
    const confirmations = own.filter(({ confirms }) => confirms).length;
    if (confirmations !== (wasPaid(order) ? 1 : 0)) {
      yield broken(
        "a paid order has one confirmation, and any other none",
        `${order.reference}: ${confirmations}`,
      );
    }
    const told = sum(
      own.map(({ refund }) => refund),
    );
    if (told !== order.refunded) {
      yield broken("refund mails add up to the refunds", `${order.reference}: ${told} of ${order.refunded}`);
    }
  }
  for (const [orderId] of byOrder) {
    yield broken("no mail tells of an order that does not exist", `${orderId}`);
  }
}
