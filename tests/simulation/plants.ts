/** A bug, as a change of one file, and the promise whose check must catch it. */
export interface Plant {
  bug: string;
  file: string;
  /** It occurs once in the file. */
  text: string;
  becomes: string;
  promise: string;
  rule: RegExp;
}

export const PLANTS: Record<string, Plant> = {
  "unlocked-seats": {
    bug: "Places are read without a lock",
    file: "lib/inventory/locked_places.ts",
    text: "order by id for update",
    becomes: "order by id",
    promise: "invariant 1",
    rule: /promised a seat/,
  },
  "early-answer": {
    bug: "A commit is acknowledged before it is on disk",
    file: "lib/platform/database.ts",
    text: 'synchronous_commit: "on"',
    becomes: 'synchronous_commit: "off"',
    promise: "invariant 2",
    rule: /./,
  },
  "double-refund": {
    bug: "Refunds go to Stripe without an idempotency key",
    file: "lib/payments/providers/stripe.ts",
    text: "stripe.refunds.create(params, { ...options, idempotencyKey })",
    becomes: "stripe.refunds.create(params, options)",
    promise: "invariant 3",
    rule: /./,
  },
  "lost-webhook": {
    bug: "An order for several nights is announced for its first only",
    file: "lib/outbox/topic_jobs.ts",
    text: "return [{ eventId, data }, ...others];",
    becomes: "return [{ eventId, data }];",
    promise: "invariant 5",
    rule: /has one webhook/,
  },
  "generous-card": {
    bug: "A gift card is charged a cent less than it pays",
    file: "lib/gift_cards/spend.ts",
    text: "amount: -amount,",
    becomes: "amount: 1 - amount,",
    promise: "invariant 6",
    rule: /less what it has paid/,
  },
  "backdated-refund": {
    bug: "A refund is dated on the day of its sale",
    file: "lib/ledger/post.ts",
    text: "(select business_day())",
    becomes: "coalesce((select min(day) from ledger where order_id = entry.o), business_day())",
    promise: "invariant 7",
    rule: /never change/,
  },
  "missing-fees": {
    bug: "The takings leave booking fees out",
    file: "lib/books/takings.ts",
    text: "where ${selected(tx, query)}",
    becomes: "where ${selected(tx, query)} and kind <> 'fee'",
    promise: "takings",
    rule: /plus the till/,
  },
  "partial-backup": {
    bug: "A backup leaves the door's scans out",
    file: "lib/backup/tables.ts",
    text: "and not relispartition",
    becomes: "and not relispartition and relname <> 'scans'",
    promise: "restore",
    rule: /same rows/,
  },
};
