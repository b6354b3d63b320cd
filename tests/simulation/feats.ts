import type { Entry, History } from "./checker/history.ts";
import type { Tally } from "./tally.ts";

/** What the actors do. Each counts only when its result was seen, and a long run must see them all. */
export const FEATS = [
  "order paid by card",
  "card paid around the deadline",
  "basket of several nights",
  "pick-your-own discount",
  "promo code",
  "add-on",
  "donation",
  "season ticket",
  "season pass at the door",
  "renewal",
  "renewal declined",
  "gift card bought online",
  "gift card sold at the counter",
  "gift card issued",
  "gift card spent",
  "refund as credit",
  "pay later",
  "counter sale",
  "refund handed back",
  "invoice paid",
  "invoice cancelled",
  "exchange",
  "return",
  "refund of tickets",
  "refund of an amount",
  "refund of a past day's sale",
  "transfer",
  "reseating",
  "bought from the waitlist",
  "bought through the waiting room",
  "dispute",
  "dispute won",
  "night cancelled",
  "order imported",
  "imported barcode at the door",
  "admission",
  "admission by an offline door",
  "past day read",
  "outgoing webhook",
] as const;

export type Feat = typeof FEATS[number];

/** Adds those that no actor is there to see. */
export function countAfterwards(feats: Tally, { closing, deliveries, pastDays }: History) {
  const entriesOf = [...Map.groupBy(closing.entries, ({ reference }) => reference).values()];
  const orders = (test: (entry: Entry, first: Entry) => boolean) =>
    entriesOf.filter((own) => own.some((entry) => test(entry, own[0]))).length;
  const counts: [Feat, number][] = [
    ["dispute", orders(({ movement }) => movement === "dispute")],
    ["dispute won", orders(({ movement }) => movement === "dispute_won")],
    [
      "refund of a past day's sale",
      orders(({ movement, date }, first) => movement === "refund" && date > first.date),
    ],
    ["night cancelled", closing.cancelledEventIds.length],
    ["past day read", pastDays.filter(({ takings }) => takings.length > 0).length],
    ["outgoing webhook", new Set(deliveries.map(({ id }) => id)).size],
  ];
  for (const [feat, count] of counts) feats.add(feat, count);
  for (const feat of FEATS) feats.add(feat, 0);
}
