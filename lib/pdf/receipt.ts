import { itemsOf, ratesOf } from "@/lib/documents/items.ts";
import { standing } from "@/lib/documents/read_documents.ts";
import { CREDIT_REASONS, documentName, reasonText } from "@/lib/documents/wording.ts";
import { labelledTitle } from "@/lib/events/event.ts";
import { list, type Message, msg } from "@/lib/i18n/message.ts";
import { lossesOf, paymentsOf, totalOf } from "@/lib/ledger/balances.ts";
import { ofEvents } from "@/lib/orders/order.ts";
import {
  entriesThen,
  groupsOf,
  headOf,
  type Issued,
  labelled,
  netAndTaxRows,
  notesOf,
  type Row,
  type SheetBody,
  taxRows,
} from "./document_rows.ts";
import type { Labelled } from "./sheets.ts";

export { ticketName } from "./document_rows.ts";

const PAID_BY: Record<string, Message> = {
  stripe: msg("Card"),
  offline: msg("Paid to the venue"),
  test: msg("Test payment"),
  cash: msg("Cash"),
  gift_card: msg("Gift card"),
  terminal: msg("Card, at the box office"),
  free: msg("Nothing to pay"),
  exchange: msg("Exchange // a way of paying: with exchanged tickets"),
};

const LOSSES: [keyof ReturnType<typeof lossesOf>, Message][] = [
  ["neverPaid", CREDIT_REASONS.cancelled],
  ["refunded", CREDIT_REASONS.refund],
  ["disputed", CREDIT_REASONS.dispute],
  ["exchanged", CREDIT_REASONS.exchange],
];

export function receiptSheet(issued: Issued): SheetBody {
  const { t, document, order, seller, nights } = issued;
  const { reason, issuedAt } = document;
  const timeZone = reason === "before_upgrade" ? nights[0].timeZone : seller.timeZone;
  const facts: Labelled[] = [
    [t("Paid on"), t.time(issuedAt, timeZone, "short")],
    [t("Order"), order.reference],
    reason === "further" ? [t("Reason"), t(reasonText(document)!)] : [t("Payment"), methodsOf(issued)],
  ];
  const head = { ...headOf(issued, t("Sold to")), facts, payment: null };
  return { ...head, ...reason === "settles_invoice" ? settlement(issued, head.remark) : sale(issued) };
}

type Figures = Pick<SheetBody, "groups" | "total" | "notes">;

function sale(issued: Issued): Figures {
  const { t, document: { reason, billing } } = issued;
  const billed = itemsOf(issued);
  const items = reason === "before_upgrade"
    ? issued.order.lines.map((line) => ({ ...line, sold: line.amount }))
    : billed;
  const total = totalOf(items);
  return {
    groups: groupsOf(issued, items, false),
    total: labelled(issued, [t("Total"), total]),
    notes: notesOf(issued, [
      ...(billing ? netAndTaxRows : taxRows)(issued, ratesOf(items)),
      ...reason === "further" ? [] : paymentRows(issued, total),
      ...totalOf(billed) < total ? lossRows(issued) : [],
    ]),
  };
}

/** The invoice has the tax. To state it here too would make it owed twice. */
function settlement(issued: Issued, remark: string | null): Figures & Pick<SheetBody, "remark"> {
  const { t, document, earlier } = issued;
  const total = totalOf(document.lines);
  const lines = standing(earlier).map((each) =>
    labelled(issued, [t(documentName(each)), totalOf(each.lines)])
  );
  return {
    groups: [{ heading: t("In settlement of"), lines }],
    total: labelled(issued, [t("Total paid"), total]),
    notes: notesOf(issued, paymentRows(issued, total)),
    remark: remark ?? t("This confirms payment only. Any tax is shown on the invoice."),
  };
}

/** None for the usual one payment, which the head of the receipt names. */
function paymentRows(issued: Issued, total: number): Row[] {
  const { t } = issued;
  const payments = paymentsOf({ entries: entriesThen(issued) });
  if (payments.length === 1 && payments[0].method !== "exchange") return [];
  const rows = payments.map(({ method, amount }): Row => [
    method === "exchange"
      ? t("Paid with exchanged tickets")
      : t("Payment: {method}", { method: methodName(issued, method) }),
    amount,
  ]);
  const excess = totalOf(payments) - total;
  return excess > 0 ? [...rows, [t("Less what went to other seats, or back"), -excess]] : rows;
}

/** What had gone back before there were credit notes, night by night, and then what was left and its tax. */
function lossRows(issued: Issued): Row[] {
  const { t, nights, order } = issued;
  const items = itemsOf(issued);
  const lines = items.map((item) => ({ ...item, amount: item.sold, worth: item.amount }));
  const entries = entriesThen(issued);
  const rows = nights.flatMap((night) => {
    const own = [night.eventId];
    const losses = lossesOf({ lines: ofEvents(lines, own), entries: ofEvents(entries, own) });
    const name = nights.length > 1
      ? ` · ${labelledTitle(night)}, ${t.time(night.startsAt, night.timeZone, "short")}`
      : "";
    return LOSSES.filter(([kind]) => losses[kind] !== 0).map((
      [kind, label],
    ): Row => [t(label) + name, -losses[kind]]);
  });
  const kept = totalOf(items);
  const onlyRefunds = totalOf(order.lines) - kept === lossesOf({ lines, entries }).refunded;
  return [
    ...rows,
    [onlyRefunds ? t("Total after refunds") : t("Total remaining"), kept, true],
    ...taxRows(issued, ratesOf(items)),
  ];
}

function methodsOf(issued: Issued): string {
  const methods = new Set(paymentsOf({ entries: entriesThen(issued) }).map(({ method }) => method));
  if (methods.size === 0) methods.add("free");
  return issued.t.show(list([...methods].map((method) => methodName(issued, method))));
}

function methodName({ document }: Issued, method: string): Message | string {
  if (method === "offline" && document.reason === "settles_invoice") return msg("Bank transfer");
  return PAID_BY[method] ?? method;
}
