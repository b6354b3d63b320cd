// What invoices, receipts and credit notes say alike.
import { type Document, type DocumentKind, numberText } from "@/lib/documents/document.ts";
import { type Item, ratesOf } from "@/lib/documents/items.ts";
import type { BilledSeat } from "@/lib/documents/read_documents.ts";
import type { EventVersion, SellerVersion } from "@/lib/documents/versions.ts";
import { documentName } from "@/lib/documents/wording.ts";
import { labelledTitle } from "@/lib/events/event.ts";
import { type Message, money, msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { isExtra, NO_EVENT, type RateTotal } from "@/lib/ledger/line.ts";
import { extraName } from "@/lib/orders/extra_lines.ts";
import type { Order } from "@/lib/orders/order.ts";
import { seasonDates } from "@/lib/orders/season_wording.ts";
import { sum } from "@/lib/platform/money.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { splitSeasons } from "./season_rows.ts";
import type { DocumentSheet, Labelled } from "./sheets.ts";

/** A document with all that it refers to. Of `order`, a sheet may use only what cannot change. */
export interface Issued {
  t: Translator;
  document: Document;
  /** Those of its order that came before it. */
  earlier: Document[];
  order: Order;
  seller: SellerVersion;
  nights: EventVersion[];
  /** By the number of the ticket's line. */
  seats: Map<number, BilledSeat>;
}

export type Row = [label: string, amount: number, standsOut?: boolean];

export type SheetBody = Omit<DocumentSheet, "seller" | "testBanner">;

const PART_OF: Record<DocumentKind, (number: string) => Message> = {
  receipt: (number) => msg("Part of receipt {number}", { number }),
  invoice: (number) => msg("Part of invoice {number}", { number }),
  credit_note: (number) => msg("Part of credit note {number}", { number }),
};

/** "Stalls, row C, seat 12 (Student)". */
export function ticketName(ticket: Omit<BilledSeat, "line">): Message {
  const place = placeName(ticket);
  return ticket.priceName ? msg("{place} ({priceName})", { place, priceName: ticket.priceName }) : place;
}

/** The title and the buyer. */
export function headOf(
  { t, document, order }: Issued,
  buyerLabel: string,
): Pick<SheetBody, "title" | "continued" | "buyer" | "remark"> {
  const { kind, billing, name, email } = document;
  const number = numberText(document);
  const title = t(documentName(document));
  const buyer = [
    billing?.organisation,
    name,
    billing?.address,
    billing?.taxNumber && t("Tax number: {taxNumber}", { taxNumber: billing.taxNumber }),
    !billing && email,
  ].filter(Boolean).join("\n");
  return {
    title: order.whole || !number ? title : t(PART_OF[kind](number)),
    continued: t("{title}, continued", { title }),
    buyer: buyer ? [buyerLabel, buyer] : null,
    remark: number
      ? null
      : t("This is not yet a tax document. Download it again later to have it with its number."),
  };
}

export function dateOf({ t, document, seller }: Issued): string {
  return t.time(document.issuedAt, seller.timeZone, "date");
}

/** Each season, and then night by night. `counted` gives "40 × Child" instead of each seat. */
export function groupsOf(issued: Issued, items: Item[], counted: boolean): SheetBody["groups"] {
  const { t, nights } = issued;
  const showRates = ratesOf(items).length > 1;
  const headings = new Map(nights.map((night) => [
    night.eventId,
    `${labelledTitle(night)}\n${t.time(night.startsAt, night.timeZone)} · ${night.venueName}`,
  ])).set(NO_EVENT, nights.length > 0 ? t("Also in this order") : t("Your order"));
  const { seasons, rest } = splitSeasons(items);
  return [
    ...seasons.map(({ title, eventIds, items }) => {
      const own = nights.filter(({ eventId }) => eventIds.includes(eventId));
      return { heading: `${t("{title} (season ticket)", { title })}\n${t(seasonDates(own))}`, items };
    }),
    ...[...headings].map(([id, heading]) => ({
      heading,
      items: rest.filter(({ eventId }) => eventId === id),
    })),
  ].map(({ heading, items }) => ({
    heading,
    lines: nightRows(issued, items, counted)
      .map(([label, amount, { taxPercent }]) =>
        labelled(issued, [showRates ? `${t(label)} · ${percent(t, taxPercent)}` : t(label), amount])
      ),
  })).filter(({ lines }) => lines.length > 0);
}

type ItemRow = [label: Message, amount: number, like: Item];

/** Tickets that are billed in full are shown at their price, with the discount apart. */
function nightRows({ seats, order }: Issued, items: Item[], counted: boolean): ItemRow[] {
  const [tickets, fees] = ["ticket", "fee"].map((kind) => items.filter((item) => item.kind === kind));
  const inFull = tickets.every(({ amount, sold }) => amount === sold);
  const priceOf = (item: Item): number => item.amount + (inFull ? item.discount : 0);
  const discount = inFull ? sum(tickets.map((item) => item.discount)) : 0;
  const countedRows = (
    own: Item[],
    nameOf: (item: Item) => Message | string,
    each: typeof priceOf,
  ): ItemRow[] =>
    [...Map.groupBy(own, (item) => JSON.stringify([nameOf(item), each(item), item.taxPercent])).values()].map(
      (alike) => [
        msg("{count, number} × {name} at {price}", {
          count: alike.length,
          name: nameOf(alike[0]),
          price: money(Math.abs(each(alike[0])), order.currency),
        }),
        sum(alike.map(each)),
        alike[0],
      ],
    );
  const rows: ItemRow[] = counted
    ? countedRows(tickets, ({ number }) => seats.get(number)?.priceName || msg("Ticket"), priceOf)
    : tickets.map((item) => [
      seats.has(item.number) ? ticketName(seats.get(item.number)!) : msg("Ticket"),
      priceOf(item),
      item,
    ]);
  if (discount > 0) rows.push([msg("Discount"), -discount, tickets[0]]);
  if (totalOf(fees) !== 0) {
    if (counted) rows.push(...countedRows(fees, () => msg("Booking fee"), ({ amount }) => amount));
    else rows.push([msg("Booking fee"), totalOf(fees), fees[0]]);
  }
  const extras = items.filter(isExtra);
  return [
    ...rows,
    ...countedRows(extras.filter(({ kind }) => kind === "add_on"), extraName, ({ amount }) => amount),
    ...extras.filter(({ kind }) => kind !== "add_on").map((
      item,
    ): ItemRow => [extraName(item), item.amount, item]),
  ];
}

export function taxRows({ t, order }: Issued, rates: RateTotal[]): Row[] {
  if (rates.every(({ taxPercent }) => taxPercent === 0)) return [];
  if (rates.length === 1) {
    return [[t("Includes {rate} tax", { rate: percent(t, rates[0].taxPercent) }), rates[0].tax]];
  }
  return rates.filter(({ amount }) => amount !== 0).map(({ taxPercent, amount, tax }) => [
    t("Includes {rate} tax on sales of {amount}", {
      rate: percent(t, taxPercent),
      amount: t.money(amount, order.currency),
    }),
    tax,
  ]);
}

/** With the amount before tax at each rate, which a buyer who reclaims the tax needs. */
export function netAndTaxRows({ t }: Issued, rates: RateTotal[]): Row[] {
  if (rates.every(({ taxPercent }) => taxPercent === 0)) return [];
  return rates.filter(({ amount }) => amount !== 0).flatMap(({ taxPercent, amount, tax }): Row[] => {
    const rate = percent(t, taxPercent);
    return [[t("Amount before {rate} tax", { rate }), amount - tax], [t("Tax at {rate}", { rate }), tax]];
  });
}

export function labelled({ t, order }: Pick<Issued, "t" | "order">, [label, amount]: Row): Labelled {
  // Adding zero turns a negative zero into the ordinary one.
  return [label, t.money(amount + 0, order.currency)];
}

export function notesOf(issued: Pick<Issued, "t" | "order">, rows: Row[]): SheetBody["notes"] {
  return rows.map((row) => ({ row: labelled(issued, row), standsOut: row[2] ?? false }));
}

/** The order's entries when the document was issued. */
export function entriesThen(
  { order, document: { lastEntry } }: Pick<Issued, "order" | "document">,
): Order["entries"] {
  return lastEntry === null ? order.entries : order.entries.filter(({ id }) => id! <= lastEntry);
}

function percent(t: Translator, taxPercent: number): string {
  return (taxPercent / 100).toLocaleString(t.locale, { style: "percent", maximumFractionDigits: 3 });
}
