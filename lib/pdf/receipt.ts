import type { Event } from "@/lib/events/event.ts";
import type { Exchanged } from "@/lib/ledger/ledger.ts";
import { type Order, soldTickets } from "@/lib/orders/order.ts";
import { formatMoney, includedTax, sum } from "@/lib/platform/money.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { listFees } from "@/lib/pricing/quote.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";
import type { Labelled, ReceiptSheet } from "./sheets.ts";

const PAID_BY: Record<string, string> = {
  stripe: "Card",
  offline: "Paid to the venue",
  test: "Test payment",
  cash: "Cash",
  terminal: "Card, at the box office",
  free: "Nothing to pay",
};

/** "Stalls, row C, seat 12 (Student)". */
export function ticketLabel(ticket: Ticket): string {
  return placeLabel(ticket) + (ticket.priceName && ` (${ticket.priceName})`);
}

/** Null until the order is paid. Test orders are numbered apart, so that they leave no gaps among real receipts. */
export function receiptSheet(
  order: Order,
  event: Event,
  { credited, movedOn }: Exchanged,
  locale: string,
): ReceiptSheet | null {
  if (order.receiptNumber === null || order.paidAt === null) return null;
  const money = (amount: number): string => formatMoney(amount, order.currency, locale);
  const tickets = soldTickets(order);
  const discount = sum(tickets.map((ticket) => ticket.discount));
  const lines = tickets.map((
    ticket,
  ): Labelled => [ticketLabel(ticket), money(ticket.price + ticket.discount)]);
  if (discount > 0) lines.push(["Discount", money(-discount)]);
  for (const fee of listFees(tickets)) lines.push([fee.name, money(fee.amount)]);

  const rate = new Intl.NumberFormat(locale, { style: "percent", maximumFractionDigits: 3 });
  const taxIn = (amount: number): Labelled[] =>
    order.taxPercent > 0
      ? [[
        `Includes ${rate.format(order.taxPercent / 100)} tax`,
        money(includedTax(amount, order.taxPercent)),
      ]]
      : [];
  const notes = taxIn(order.total);
  if (credited > 0) notes.push(["Paid with exchanged tickets", money(credited)]);
  if (order.refunded > 0) notes.push(["Refunded", money(-order.refunded)]);
  // Otherwise two receipts would each show the same money, and its tax, as paid.
  if (movedOn > 0) notes.push(["Credited in an exchange", money(-movedOn)]);
  const kept = order.total - order.refunded - movedOn;
  if (kept < order.total) {
    notes.push([movedOn > 0 ? "Total remaining" : "Total after refunds", money(kept)], ...taxIn(kept));
  }
  const payment = credited > 0 && credited === order.total ? "Exchange" : PAID_BY[order.provider];
  return {
    title: `Receipt ${order.testMode ? "TEST-" : ""}${String(order.receiptNumber).padStart(6, "0")}`,
    facts: [
      ["Paid on", formatTime(order.paidAt, event.timeZone, locale, "short")],
      ["Order", order.reference],
      ["Payment", payment ?? order.provider.replaceAll("_", " ")],
    ],
    buyer: [order.name, order.email].filter(Boolean).join("\n"),
    subject: `${event.title}\n${formatTime(event.startsAt, event.timeZone, locale)} · ${event.venueName}`,
    lines,
    total: ["Total", money(order.total)],
    notes,
  };
}
