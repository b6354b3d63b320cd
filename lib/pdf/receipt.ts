import type { Event } from "@/lib/events/event.ts";
import { list, type Message, msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { lossesOf, paymentsOf, stillToPayBack } from "@/lib/ledger/balances.ts";
import { type Line, type RateTotal, totalsByRate, worthOf } from "@/lib/ledger/line.ts";
import { type Order, soldTickets, wantedEvents } from "@/lib/orders/order.ts";
import { partOf } from "@/lib/orders/parts.ts";
import { sum } from "@/lib/platform/money.ts";
import { listFees } from "@/lib/pricing/quote.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import type { Labelled, ReceiptSheet } from "./sheets.ts";

type Row = [label: string, amount: number, standsOut?: boolean];

interface Night {
  event: Event;
  part: Order;
}

const PAID_BY: Record<string, Message> = {
  stripe: msg("Card"),
  offline: msg("Paid to the venue"),
  test: msg("Test payment"),
  cash: msg("Cash"),
  terminal: msg("Card, at the box office"),
  free: msg("Nothing to pay"),
  exchange: msg("Exchange"),
};

const LOSSES: [keyof ReturnType<typeof lossesOf>, Message][] = [
  ["neverPaid", msg("Cancelled before payment")],
  ["refunded", msg("Refunded")],
  ["disputed", msg("Taken back in a dispute")],
  // Otherwise two receipts would each show the same money, and its tax, as paid.
  ["exchanged", msg("Credited in an exchange")],
];

/** "Stalls, row C, seat 12 (Student)". */
export function ticketName(ticket: Ticket): Message {
  const place = placeName(ticket);
  return ticket.priceName ? msg("{place} ({priceName})", { place, priceName: ticket.priceName }) : place;
}

/** Null until the order is paid. Test orders are numbered apart, so that they leave no gaps among real receipts. */
export function receiptSheet(order: Order, events: Event[], t: Translator): ReceiptSheet | null {
  if (order.receiptNumber === null || order.paidAt === null || wantedEvents(order).length === 0) return null;
  const nights = events.map((event) => ({ event, part: partOf(order, [event.id]) }));
  const labelled = ([label, amount]: Row): Labelled => [label, t.money(amount, order.currency)];
  const number = `${order.testMode ? "TEST-" : ""}${String(order.receiptNumber).padStart(6, "0")}`;
  const buyer = [order.name, order.email].filter(Boolean).join("\n");
  const rates = totalsByRate(order.lines);
  return {
    title: order.whole ? t("Receipt {number}", { number }) : t("Part of receipt {number}", { number }),
    continued: t("Receipt {number}, continued", { number }),
    facts: [
      [t("Paid on"), t.time(order.paidAt, events[0].timeZone, "short")],
      [t("Order"), order.reference],
      [t("Payment"), methodsOf(t, order)],
    ],
    buyer: buyer ? [t("Sold to"), buyer] : null,
    groups: nights.map(({ event, part }) => ({
      heading: `${event.title}\n${t.time(event.startsAt, event.timeZone)} · ${event.venueName}`,
      lines: soldRows(t, part, rates.length > 1).map(labelled),
    })),
    total: labelled([t("Total"), order.total]),
    notes: [
      ...taxRows(t, order, rates),
      ...paymentRows(t, order),
      ...lossRows(t, order, nights),
      ...unpaidRows(t, order),
    ].map((row) => ({ row: labelled(row), standsOut: row[2] ?? false })),
  };
}

/** One night's tickets, discount and fees. On a receipt with several rates, each says which is its own. */
function soldRows(t: Translator, part: Order, showRates: boolean): Row[] {
  const row = (kind: Line["kind"], label: Message, amount: number): Row => {
    const { taxPercent } = part.lines.find((line) => line.kind === kind)!;
    return [showRates ? `${t(label)} · ${percent(t, taxPercent)}` : t(label), amount];
  };
  const tickets = soldTickets(part);
  const discount = sum(tickets.map((ticket) => ticket.discount));
  return [
    ...tickets.map((ticket) => row("ticket", ticketName(ticket), ticket.price + ticket.discount)),
    ...discount > 0 ? [row("ticket", msg("Discount"), -discount)] : [],
    ...listFees(tickets).map((fee) => row("fee", fee.name, fee.amount)),
  ];
}

function taxRows(t: Translator, { currency }: Order, rates: RateTotal[]): Row[] {
  if (rates.every(({ taxPercent }) => taxPercent === 0)) return [];
  if (rates.length === 1) {
    return [[t("Includes {rate} tax", { rate: percent(t, rates[0].taxPercent) }), rates[0].tax]];
  }
  return rates.filter(({ amount }) => amount > 0).map(({ taxPercent, amount, tax }) => [
    t("Includes {rate} tax on sales of {amount}", {
      rate: percent(t, taxPercent),
      amount: t.money(amount, currency),
    }),
    tax,
  ]);
}

/** None for the usual one payment, which the head of the receipt names. */
function paymentRows(t: Translator, order: Order): Row[] {
  const payments = paymentsOf(order);
  if (payments.length === 1 && payments[0].method !== "exchange") return [];
  return payments.map(({ method, amount }) => [
    method === "exchange"
      ? t("Paid with exchanged tickets")
      : t("Payment: {method}", { method: PAID_BY[method] ?? method }),
    amount,
  ]);
}

/** What has gone back, night by night, and then what is left and the tax in it. */
function lossRows(t: Translator, order: Order, nights: Night[]): Row[] {
  const kept = worthOf(order.lines);
  if (kept === order.total) return [];
  const rows = nights.flatMap(({ event, part }) => {
    const losses = lossesOf(part);
    const night = nights.length > 1
      ? ` · ${event.title}, ${t.time(event.startsAt, event.timeZone, "short")}`
      : "";
    return LOSSES.filter(([kind]) => losses[kind] !== 0)
      .map(([kind, label]): Row => [t(label) + night, -losses[kind]]);
  });
  const onlyRefunds = order.total - kept === lossesOf(order).refunded;
  return [
    ...rows,
    [onlyRefunds ? t("Total after refunds") : t("Total remaining"), kept, true],
    ...taxRows(t, order, totalsByRate(order.lines, (line) => line.worth)),
  ];
}

function unpaidRows(t: Translator, order: Order): Row[] {
  const amount = stillToPayBack(order);
  return amount > 0 ? [[t("Still to be paid back"), amount, true]] : [];
}

function methodsOf(t: Translator, order: Order): string {
  const methods = new Set(paymentsOf(order).map(({ method }) => method));
  if (methods.size === 0) methods.add(order.method);
  return t.show(list([...methods].map((method) => PAID_BY[method] ?? method)));
}

function percent(t: Translator, taxPercent: number): string {
  return (taxPercent / 100).toLocaleString(t.locale, { style: "percent", maximumFractionDigits: 3 });
}
