import type { Event } from "@/lib/events/event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { type Order, soldTickets } from "@/lib/orders/order.ts";
import { includedTax, sum } from "@/lib/platform/money.ts";
import { listFees } from "@/lib/pricing/quote.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import type { Labelled, ReceiptSheet } from "./sheets.ts";

const PAID_BY: Record<string, Message> = {
  stripe: msg("Card"),
  offline: msg("Paid to the venue"),
  test: msg("Test payment"),
  cash: msg("Cash"),
  terminal: msg("Card, at the box office"),
  free: msg("Nothing to pay"),
};

/** "Stalls, row C, seat 12 (Student)". */
export function ticketName(ticket: Ticket): Message {
  const place = placeName(ticket);
  return ticket.priceName ? msg("{place} ({priceName})", { place, priceName: ticket.priceName }) : place;
}

/** Null until the order is paid. Test orders are numbered apart, so that they leave no gaps among real receipts. */
export function receiptSheet(
  order: Order,
  event: Event,
  { credited, movedOn }: { credited: number; movedOn: number },
  t: Translator,
): ReceiptSheet | null {
  if (order.receiptNumber === null || order.paidAt === null) return null;
  const money = (amount: number): string => t.money(amount, order.currency);
  const tickets = soldTickets(order);
  const discount = sum(tickets.map((ticket) => ticket.discount));
  const lines = tickets.map((
    ticket,
  ): Labelled => [t(ticketName(ticket)), money(ticket.price + ticket.discount)]);
  if (discount > 0) lines.push([t("Discount"), money(-discount)]);
  for (const fee of listFees(tickets)) lines.push([t.show(fee.name), money(fee.amount)]);

  const rate = new Intl.NumberFormat(t.locale, { style: "percent", maximumFractionDigits: 3 });
  const taxIn = (amount: number): Labelled[] =>
    order.taxPercent > 0
      ? [[
        t("Includes {rate} tax", { rate: rate.format(order.taxPercent / 100) }),
        money(includedTax(amount, order.taxPercent)),
      ]]
      : [];
  const notes = taxIn(order.total);
  if (credited > 0) notes.push([t("Paid with exchanged tickets"), money(credited)]);
  if (order.refunded > 0) notes.push([t("Refunded"), money(-order.refunded)]);
  // Otherwise two receipts would each show the same money, and its tax, as paid.
  if (movedOn > 0) notes.push([t("Credited in an exchange"), money(-movedOn)]);
  const kept = order.total - order.refunded - movedOn;
  if (kept < order.total) {
    notes.push([movedOn > 0 ? t("Total remaining") : t("Total after refunds"), money(kept)], ...taxIn(kept));
  }
  const payment = credited > 0 && credited === order.total ? msg("Exchange") : PAID_BY[order.method];
  const number = `${order.testMode ? "TEST-" : ""}${String(order.receiptNumber).padStart(6, "0")}`;
  const buyer = [order.name, order.email].filter(Boolean).join("\n");
  return {
    title: t("Receipt {number}", { number }),
    continued: t("Receipt {number}, continued", { number }),
    facts: [
      [t("Paid on"), t.time(order.paidAt, event.timeZone, "short")],
      [t("Order"), order.reference],
      [t("Payment"), payment ? t(payment) : order.method],
    ],
    buyer: buyer ? [t("Sold to"), buyer] : null,
    groups: [{
      heading: `${event.title}\n${t.time(event.startsAt, event.timeZone)} · ${event.venueName}`,
      lines,
    }],
    total: [t("Total"), money(order.total)],
    notes,
  };
}
