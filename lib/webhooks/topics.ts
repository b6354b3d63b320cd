import { NO_EVENT } from "@/lib/ledger/line.ts";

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
  "purchase.pending",
  "purchase.amended",
  "purchase.paid",
  "purchase.cancelled",
  "purchase.refunded",
  "purchase.refund_failed",
  "purchase.disputed",
  "purchase.dispute_won",
  "ticket.transferred",
  "ticket.checked_in",
  "event.changed",
  "event.cancelled",
];

/** Receivers of `order.*` count on an event, so what belongs to none has topics of its own. */
export function topicOfPart(topic: string, eventId: number): string {
  return eventId === NO_EVENT ? topic.replace(/^order\./, "purchase.") : topic;
}

/** A pattern is a topic in which `*` may stand for a part; `*` alone is every topic. */
export function matchesTopic(pattern: string, topic: string): boolean {
  const [wanted, parts] = [pattern.split("."), topic.split(".")];
  return pattern === "*" ||
    (wanted.length === parts.length && wanted.every((part, index) => part === "*" || part === parts[index]));
}
