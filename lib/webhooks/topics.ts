/** What an endpoint can subscribe to. */
export const TOPICS = [
  "order.pending",
  "order.amended",
  "order.paid",
  "order.cancelled",
  "order.refunded",
  "order.refund_failed",
  "order.disputed",
  "order.dispute_won",
  "order.reseated",
  "order.exchanged",
  "ticket.transferred",
  "ticket.checked_in",
  "event.changed",
  "event.cancelled",
];

/** A pattern is a topic in which `*` may stand for a part; `*` alone is every topic. */
export function matchesTopic(pattern: string, topic: string): boolean {
  const [wanted, parts] = [pattern.split("."), topic.split(".")];
  return pattern === "*" ||
    (wanted.length === parts.length && wanted.every((part, index) => part === "*" || part === parts[index]));
}
